package pond.internal.physics;

import static pond.internal.mesh.CellArray.HALO;

import java.util.Locale;
import java.util.StringJoiner;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.MomentLayout;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Scheme.Energy;
import pond.model.Side;

/** The part of a case's grid that this process holds, and how its cells are read and placed. */
public final class Domain {
  private final Case setup;
  private final Grid grid;
  private final Model model;
  private final CellLayout cells;
  private final MomentLayout moments;
  private final Box owned;
  private final Box extended;
  private final boolean[] periodic = new boolean[3];
  private final boolean[][] closed = new boolean[3][2];
  private final double heatCapacity;
  private final double fastestNode;

  public Domain(Case setup, Box owned) {
    this.setup = setup;
    this.owned = owned;
    grid = setup.grid();
    model = Model.of(setup);
    cells = new CellLayout(model);
    moments = new MomentLayout(model);
    extended = owned.grown(model.axes(), HALO);
    heatCapacity = 1 / (setup.gas().gamma() - 1);
    fastestNode = model.quadrature().fastest();
    for (int axis = 0; axis < model.axes(); axis++) {
      periodic[axis] =
          setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC;
      for (int end = 0; end < 2; end++) {
        closed[axis][end] = setup.boundary(Side.of(axis, end == 1)).stream().allMatch(Edge::isWall);
      }
    }
  }

  public Case setup() {
    return setup;
  }

  public Grid grid() {
    return grid;
  }

  public Model model() {
    return model;
  }

  public int axes() {
    return model.axes();
  }

  public CellLayout cells() {
    return cells;
  }

  public MomentLayout moments() {
    return moments;
  }

  public Box owned() {
    return owned;
  }

  /** The owned cells and their halo. */
  public Box extended() {
    return extended;
  }

  public boolean isPeriodic(int axis) {
    return periodic[axis];
  }

  /** The specific heat at constant volume, over the gas constant. */
  public double heatCapacity() {
    return heatCapacity;
  }

  public CellArray newStore() {
    return new CellArray(extended, cells.stored());
  }

  /** The cell of the grid that a cell of the halo stands for. */
  public int fold(int axis, int index) {
    int count = grid.cells(axis);
    if (periodic[axis]) {
      return Math.floorMod(index, count);
    }
    int mirrored = index < 0 ? -1 - index : 2 * count - 1 - index;
    return Math.clamp(isMirrored(axis, index) ? mirrored : index, 0, count - 1);
  }

  /** Whether a cell lies behind a wall, and so sees the grid in a mirror. */
  boolean isMirrored(int axis, int index) {
    return index < 0 ? closed[axis][0] : index >= grid.cells(axis) && closed[axis][1];
  }

  /** The centre of the cell that an index stands for. */
  double centre(int axis, int index) {
    return grid.centre(axis, fold(axis, index));
  }

  /** Reads cell i of a row of a store. */
  public void read(CellArray store, double[] row, int i, Primitives into) {
    into.density = row[store.at(CellLayout.DENSITY, i)];
    double motion = 0;
    for (int axis = 0; axis < model.dimensions(); axis++) {
      double momentum = row[store.at(CellLayout.momentum(axis), i)];
      into.velocity[axis] = momentum / into.density;
      motion += momentum * into.velocity[axis] / 2;
    }
    double energy = row[store.at(cells.energy(), i)];
    into.pressure = (model.split() == Energy.INTERNAL ? energy : energy - motion) / heatCapacity;
  }

  /** Sets a cell's totals, and leaves its departures from equilibrium as they are. */
  void writeTotals(CellArray store, double[] row, int i, Primitives from) {
    row[store.at(CellLayout.DENSITY, i)] = from.density;
    for (int axis = 0; axis < model.dimensions(); axis++) {
      row[store.at(CellLayout.momentum(axis), i)] = from.density * from.velocity[axis];
    }
    double motion = model.split() == Energy.INTERNAL ? 0 : from.kineticEnergy();
    row[store.at(cells.energy(), i)] = from.pressure * heatCapacity + motion;
  }

  /** The most cells that a particle of this state crosses in unit time. */
  double pace(Primitives state) {
    double thermal = fastestNode * Math.sqrt(state.temperature());
    double pace = 0;
    for (int axis = 0; axis < axes(); axis++) {
      pace = Math.max(pace, (Math.abs(state.velocity[axis]) + thermal) / grid.spacing(axis));
    }
    return pace;
  }

  /** The cell of the grid that an index stands for, such as "cell (3, 0) at x = 0.5, y = 2". */
  public String describeCell(int... index) {
    StringJoiner cell = new StringJoiner(", ", "cell (", ") at ");
    double[] point = new double[3];
    for (int axis = 0; axis < axes(); axis++) {
      cell.add(Integer.toString(fold(axis, index[axis])));
      point[axis] = centre(axis, index[axis]);
    }
    return cell + describe(point);
  }

  /** A point as users would write it, such as "x = 0.5, y = 2". */
  public String describe(double... point) {
    StringBuilder text = new StringBuilder();
    for (int axis = 0; axis < axes(); axis++) {
      text.append(axis == 0 ? "" : ", ").append("xyz".charAt(axis));
      text.append(String.format(Locale.ROOT, " = %.6g", point[axis]));
    }
    return text.toString();
  }
}
