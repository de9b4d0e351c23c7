package pond.internal.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.output.FakeStepper.box;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.grid.Box;

class SlabsTest {
  @Test
  void slabsTileTheGridEvenlyAndKnowTheirRows() {
    for (int layers = 3; layers < 60; layers++) {
      for (int count = 1; count <= layers / 3; count++) {
        Slabs slabs = new Slabs(box(4, layers).build(), count);
        int next = 0;
        for (int rank = 0; rank < count; rank++) {
          Box slab = slabs.of(rank);
          assertEquals(new Box(0, 4, next, slab.y1(), 0, 1), slab);
          assertEquals((double) layers / count, slab.size(1), 0.999);
          for (; next < slab.y1(); next++) {
            assertEquals(rank, slabs.firstOwner(next, 0));
            assertEquals(rank, slabs.lastOwner(next, 0));
          }
        }
        assertEquals(layers, next);
      }
    }
  }

  @Test
  void tooManyRanksAreRefusedWithTheMostThatFit() {
    String message =
        assertThrows(JobException.class, () -> new Slabs(box(50, 50, 11).build(), 4)).getMessage();
    assertTrue(message.contains("11 cells along z") && message.contains("at most 3"), message);
  }

  /** The last two grids need several batches, and the last has rows that outgrow one. */
  @ParameterizedTest
  @CsvSource({
    "2, true, 7",
    "3, false, 10",
    "2, true, 5 7",
    "4, true, 1 13",
    "3, false, 4 3 11",
    "3, true, 300 50 9",
    "2, false, 20000 6"
  })
  void halosHoldTheNeighboursCells(int count, boolean periodic, String grid) {
    int[] cells = Arrays.stream(grid.split(" ")).mapToInt(Integer::parseInt).toArray();
    ThreadRanks.run(
            count,
            world -> {
              Halos halos = new Halos(new RollCall(world), periodic, cells);
              halos.peers.exchangeHalos(halos.store);
              return halos;
            })
        .forEach(Halos::verify);
  }
}
