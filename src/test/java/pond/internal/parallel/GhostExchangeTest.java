package pond.internal.parallel;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GhostExchangeTest {
  /** Some have ranks thinner than the ghosts are deep, and the last two several blocks a rank. */
  @ParameterizedTest
  @CsvSource({
    "1, true, 1 1 1",
    "1, true, 2 5",
    "2, true, 7",
    "3, false, 10",
    "5, false, 5",
    "4, true, 1 13",
    "6, true, 3 2",
    "6, true, 7 10",
    "3, false, 4 3 11",
    "8, true, 2 3 4",
    "12, false, 10 7 8",
    "3, true, 100 70 90",
    "2, true, 9000 3",
    "3, false, 5 1100 2"
  })
  void ghostsHoldTheCellsThatTheyAre(int count, boolean periodic, String grid) {
    int[] cells = Arrays.stream(grid.split(" ")).mapToInt(Integer::parseInt).toArray();
    ThreadRanks.run(
            count,
            world -> {
              LabelledMesh mesh = new LabelledMesh(new Ranks(world), periodic, cells);
              mesh.exchange();
              return mesh;
            })
        .forEach(LabelledMesh::verify);
  }
}
