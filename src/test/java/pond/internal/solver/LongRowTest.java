package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import pond.internal.mesh.Block;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.model.Case;
import pond.model.Scheme;

/** The longest grid has more values along x than a Java array holds. */
class LongRowTest {
  @Test
  void soItIsCutIntoBlocks() {
    Scheme widest = Scheme.defaults(1).with(Scheme.Collision.BGK).with(Scheme.Energy.INTERNAL);
    Case setup =
        Scenes.periodic(
                new Schemes(1, widest),
                Scenes.grid(1, 100_000_000),
                Scenes.INVISCID,
                Scenes.uniform(1, 1))
            .build();
    long slots = new CellLayout(Model.of(setup)).stored();
    assertTrue(slots * setup.grid().cells(0) > Integer.MAX_VALUE);
    for (Block block : Solver.mesh(setup, 1).blocksOf(0)) {
      assertTrue(slots * block.withGhosts().size(0) < Integer.MAX_VALUE);
    }
    assertEquals(2 * 8e8 * (double) slots, (double) Solver.bytesNeeded(setup), 1e8);
  }
}
