package pond.internal.io.output;

import java.util.ArrayList;
import java.util.List;
import pond.internal.io.output.OutputPlan.Probe;
import pond.internal.solver.CellRows;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Side;

/** Linear interpolation at a point, from the fluid cells whose centres surround it. */
final class ProbeStencil {
  private record Neighbour(int index, double weight) {}

  private record Cell(int i, int j, int k, double weight) {}

  private final List<Cell> cells = new ArrayList<>();

  ProbeStencil(Flow flow, Probe probe) {
    Case setup = flow.setup();
    boolean[] solid = new boolean[setup.grid().cells(0)];
    for (Neighbour z : neighbours(setup, 2, probe.z())) {
      for (Neighbour y : neighbours(setup, 1, probe.y())) {
        flow.readSolidRow(y.index(), z.index(), solid);
        for (Neighbour x : neighbours(setup, 0, probe.x())) {
          double weight = x.weight() * y.weight() * z.weight();
          if (weight > 0 && !solid[x.index()]) {
            cells.add(new Cell(x.index(), y.index(), z.index(), weight));
          }
        }
      }
    }
  }

  private static List<Neighbour> neighbours(Case setup, int axis, double coordinate) {
    Grid grid = setup.grid();
    int count = grid.cells(axis);
    if (count == 1) {
      return List.of(new Neighbour(0, 1));
    }
    boolean isPeriodic =
        setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC;
    int own = grid.cellAt(axis, coordinate);
    double offset = coordinate - grid.centre(axis, own);
    int next = own + (offset < 0 ? -1 : 1);
    int other = isPeriodic ? Math.floorMod(next, count) : Math.clamp(next, 0, count - 1);
    double share =
        other == own ? 0 : 2 * Math.abs(offset) / (grid.width(axis, own) + grid.width(axis, other));
    return List.of(new Neighbour(own, 1 - share), new Neighbour(other, share));
  }

  /** Whether the point lies so deep in an obstacle that no fluid cell is near. */
  boolean isBuried() {
    return cells.isEmpty();
  }

  /** The value at the point, or NaN if it is buried. The row is scratch space. */
  double sample(CellRows rows, double[] row) {
    double sum = 0;
    double weights = 0;
    Cell previous = null;
    for (Cell cell : cells) {
      if (previous == null || previous.j() != cell.j() || previous.k() != cell.k()) {
        rows.read(cell.j(), cell.k(), row);
      }
      sum += cell.weight() * row[cell.i()];
      weights += cell.weight();
      previous = cell;
    }
    return sum / weights;
  }
}
