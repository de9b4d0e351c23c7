package pond.internal.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import pond.internal.io.output.FakeStepper;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.Partition;
import pond.internal.mesh.Resampler;
import pond.internal.mesh.UniformMesh;
import pond.model.Grid;

/** One rank's blocks, in which every value tells where it belongs. */
final class LabelledMesh {
  private static final int SLOTS = 5;
  private static final double UNTOUCHED = -1;

  private final Coordinates coordinates;
  private final List<Block> blocks;
  private final List<CellArray> arrays;
  private final IntFunction<CellArray> ofBlock;
  private final GhostExchange exchange;

  private interface Visitor {
    void visit(Block block, double[] row, int place, int[] cell, double label);
  }

  LabelledMesh(Ranks ranks, boolean periodic, int... cells) {
    Grid grid = FakeStepper.box(cells).build().grid();
    coordinates = new Coordinates(grid, _ -> periodic, _ -> false);
    Mesh mesh =
        new UniformMesh(coordinates, Partition.best(Box.of(grid), ranks.size()).orElseThrow(), 3);
    blocks = mesh.blocksOf(ranks.rank());
    arrays = blocks.stream().map(block -> new CellArray(block.withGhosts(), SLOTS)).toList();
    ofBlock = arrays::get;
    exchange = new GhostExchange(mesh, ranks, new ThreadPool(1), SLOTS, Resampler.NONE);
    forEachValue(
        (block, row, place, cell, label) ->
            row[place] = block.cells().contains(cell[0], cell[1], cell[2]) ? label : UNTOUCHED);
  }

  void exchange() {
    exchange.fill(ofBlock);
  }

  /** Throws unless the ghosts hold their cells' values, corners too, and nothing else. */
  void verify() {
    forEachValue(
        (block, row, place, cell, label) -> {
          boolean reached =
              coordinates.within(block.withGhosts()).contains(cell[0], cell[1], cell[2]);
          if (row[place] != (reached ? label : UNTOUCHED)) {
            throw new AssertionError(Arrays.toString(cell) + " holds " + row[place]);
          }
        });
  }

  private void forEachValue(Visitor visitor) {
    for (int n = 0; n < blocks.size(); n++) {
      CellArray array = arrays.get(n);
      Box box = array.box();
      for (int number = 0; number < box.rows(); number++) {
        for (int i = box.x0(); i < box.x1(); i++) {
          int[] cell = {i, box.rowJ(number), box.rowK(number)};
          double label = 0;
          for (int axis = 0; axis < 3; axis++) {
            label =
                label * coordinates.grid().cells(axis)
                    + Math.floorMod(cell[axis], coordinates.grid().cells(axis));
          }
          for (int slot = 0; slot < SLOTS; slot++) {
            visitor.visit(
                blocks.get(n),
                array.row(cell[1], cell[2]),
                array.at(slot, i),
                cell,
                label * SLOTS + slot);
          }
        }
      }
    }
  }
}
