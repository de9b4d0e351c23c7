package pond.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.output.FakeStepper.box;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.mesh.Box;
import pond.model.Case;

class BlocksTest {
  @ParameterizedTest
  @CsvSource({"13 1 1, 4", "4 59 1, 19", "40 31 1, 10", "7 8 10, 12", "50 50 11, 7"})
  void blocksTileTheGridAndKnowTheirRows(String grid, int count) {
    int[] cells = numbers(grid);
    Blocks blocks = new Blocks(box(cells).build(), count);
    long total = 0;
    for (int rank = 0; rank < count; rank++) {
      Box block = blocks.of(rank);
      total += block.cells();
      assertTrue(block.size(0) <= blocks.widestRow() && block.size(0) >= blocks.widestRow() - 1);
      for (int other = 0; other < rank; other++) {
        assertTrue(block.intersection(blocks.of(other)).isEmpty());
      }
      for (int row = 0; row < block.rows(); row++) {
        int place = rank - blocks.firstOwner(block.rowJ(row), block.rowK(row));
        assertEquals(rank % blocks.ownersOfRow(), place);
      }
    }
    assertEquals((long) cells[0] * cells[1] * cells[2], total);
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
  void theCheapestCutIsChosen(String grid, int count, String expected) {
    int[] parts = numbers(expected);
    Box whole = Box.of(box(numbers(grid)).build().grid());
    assertEquals(new Cut(parts[0], parts[1], parts[2]), Cut.best(whole, count).orElseThrow());
  }

  /** The grid has room for 3 by 4 blocks, and so none for 11. */
  @ParameterizedTest
  @CsvSource({"13, 12", "500, 12", "11, 9"})
  void tooManyRanksAreRefusedWithTheMostThatFit(int count, int most) {
    Case setup = box(11, 12).build();
    String message = assertThrows(JobException.class, () -> new Blocks(setup, count)).getMessage();
    assertTrue(
        message.contains(count + " ranks") && message.contains("Use " + most + ","), message);
  }

  /** The last two grids need several batches for a seam. */
  @ParameterizedTest
  @CsvSource({
    "2, true, 7",
    "3, false, 10",
    "2, true, 5 7",
    "4, true, 1 13",
    "6, true, 7 10",
    "3, false, 4 3 11",
    "8, true, 6 7 8",
    "12, false, 10 7 8",
    "3, true, 100 70 90",
    "2, true, 370 90 90"
  })
  void halosHoldTheNeighboursCells(int count, boolean periodic, String grid) {
    int[] cells = numbers(grid);
    ThreadRanks.run(
            count,
            world -> {
              Halos halos = new Halos(new RollCall(world), periodic, cells);
              halos.peers.exchangeHalos(halos.store);
              return halos;
            })
        .forEach(Halos::verify);
  }

  private static int[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToInt(Integer::parseInt).toArray();
  }
}
