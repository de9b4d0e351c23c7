package pond.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionTest {
  @ParameterizedTest
  @CsvSource({"13 1 1, 4", "4 59 1, 19", "40 31 1, 10", "7 8 10, 12", "50 50 11, 7", "3 2 1, 6"})
  void everyCellHasOneRankThatKnowsIt(String cells, int ranks) {
    Box grid = box(cells);
    Partition partition = Partition.best(grid, ranks).orElseThrow();
    long total = 0;
    for (int rank = 0; rank < ranks; rank++) {
      Box own = partition.cellsOf(rank);
      total += own.cells();
      assertTrue(own.size(0) <= partition.widestRow() && own.size(0) >= partition.widestRow() - 1);
      for (int row = 0; row < own.rows(); row++) {
        for (int i = own.x0(); i < own.x1(); i++) {
          assertEquals(rank, partition.rankOf(i, own.rowJ(row), own.rowK(row)));
        }
      }
    }
    assertEquals(grid.cells(), total);
  }

  /** A square is cut across x a quarter as often as across y, and a cube likewise. */
  @ParameterizedTest
  @CsvSource({
    "1000 1000 1, 2, 1 2 1",
    "1000 1000 1, 100, 5 20 1",
    "4000 5 1, 6, 6 1 1",
    "100 100 100, 3, 1 1 3",
    "1000 1000 1000, 2000, 5 20 20"
  })
  void theCheapestCutIsChosen(String cells, int ranks, String expected) {
    Box parts = box(expected);
    assertEquals(
        new Partition(box(cells), parts.x1(), parts.y1(), parts.z1()),
        Partition.best(box(cells), ranks).orElseThrow());
  }

  /** The grid has 3 by 4 cells, and so no partition for 11. */
  @ParameterizedTest
  @CsvSource({"13, 12", "500, 12", "11, 9"})
  void tooManyRanksGetTheMostThatFit(int ranks, int most) {
    assertTrue(Partition.best(box("3 4 1"), ranks).isEmpty());
    assertEquals(most, Partition.mostRanks(box("3 4 1"), ranks));
  }

  private static Box box(String cells) {
    int[] n = Arrays.stream(cells.split(" ")).mapToInt(Integer::parseInt).toArray();
    return new Box(0, n[0], 0, n[1], 0, n[2]);
  }
}
