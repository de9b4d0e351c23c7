package pond.internal.physics.boundary;

import java.util.stream.IntStream;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.BodyForce;
import pond.model.Gas;
import pond.model.Grid;

/**
 * The cells in line with one face of a side, as a {@link BoundaryCondition} sees them. Depths count
 * inwards from 0, and layers of ghosts outwards from 0. Each thread moves its own from face to
 * face.
 */
public final class BoundaryLine {
  /** The cells inside that a condition may read. */
  static final int REACH = 3;

  /** The values that hold a {@link #state}: density, pressure, and from here on the velocity. */
  static final int VELOCITY = 2;

  static final int STATE = VELOCITY + 3;

  private static final int FIRST = StreamingMethod.MOST_GHOSTS;

  final EquationOfState gas;
  final CellLayout layout;
  final Model model;

  /** Holders for a condition's own use. */
  final Primitives ghost = new Primitives();

  final Primitives[] inside = {new Primitives(), new Primitives(), new Primitives()};

  private final BlockSide side;
  private final Grid grid;
  private final double[][] rows = new double[FIRST + REACH][];
  private final int[] places = new int[FIRST + REACH];
  private final int[] cell = new int[3];
  private final double[] point = new double[3];
  private double[] spare = {};
  private final double[] falls = new double[REACH];
  private final Gas properties;
  private final int[] shearSlots;
  private final OpenFace openFace;
  private int face;
  private int deepest;
  private int stride;
  private double signalRate;

  BoundaryLine(BlockSide side, Gas properties, Model model) {
    this.side = side;
    this.properties = properties;
    gas = new EquationOfState(model, properties.gamma());
    layout = new CellLayout(model);
    this.model = model;
    grid = side.coordinates.grid();
    shearSlots =
        IntStream.range(0, grid.dimensions())
            .filter(other -> other != axis())
            .map(other -> layout.row().slot(Index.of(axis(), other).name("f")))
            .toArray();
    openFace = new OpenFace(this);
  }

  /** Moves to the face in line with a cell, for its values alone. Returns its condition. */
  BoundaryCondition moveTo(int i, int j, int k) {
    cell[0] = i;
    cell[1] = j;
    cell[2] = k;
    cell[axis()] = side.faces.from(axis());
    face = side.faces.rowNumber(cell[1], cell[2]) * side.faces.size(0) + cell[0] - side.faces.x0();
    return side.conditionOf(face);
  }

  /** Moves to a face, with its cells and the layers of ghosts that the block has. */
  BoundaryCondition moveTo(int i, int j, int k, CellArray cells, BodyForce force) {
    BoundaryCondition condition = moveTo(i, j, k);
    int axis = axis();
    deepest = deepestGas();
    for (int depth = -side.layers; depth < REACH; depth++) {
      int step = -outward() * Math.min(depth, deepest);
      rows[FIRST + depth] = cells.row(axis == 1 ? j + step : j, axis == 2 ? k + step : k);
      places[FIRST + depth] = cells.at(0, axis == 0 ? i + step : i);
    }
    stride = cells.stride();
    for (int depth = 0; depth <= deepest; depth++) {
      int step = -outward() * depth;
      double pull =
          force.at(
              axis, axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k);
      falls[depth] = pull == 0 ? 0 : outward() * pull * grid.width(axis, cell[axis] + step);
    }
    return condition;
  }

  /** Sends what is written to this face's ghosts to no cell of the mesh. */
  void useSpareGhosts() {
    if (spare.length == 0) {
      spare = new double[layout.stored() * stride];
    }
    for (int place = 0; place < FIRST; place++) {
      rows[place] = spare;
      places[place] = place;
    }
  }

  /** Deeper cells are beyond the grid or a body, so this one stands in for them. */
  private int deepestGas() {
    int axis = axis();
    int most = Math.min(REACH, grid.cells(axis)) - 1;
    for (int depth = 1; side.bodies.exist() && depth <= most; depth++) {
      int step = outward() > 0 ? 1 - depth : depth;
      if (side.bodies.isBlocked(
          axis,
          cell[0] + (axis == 0 ? step : 0),
          cell[1] + (axis == 1 ? step : 0),
          cell[2] + (axis == 2 ? step : 0))) {
        return depth - 1;
      }
    }
    return most;
  }

  /** The greatest depth that has a cell of its own. */
  int deepest() {
    return deepest;
  }

  /** Whether the first cell lies in a body. */
  boolean isSolid() {
    return side.bodies.exist() && side.bodies.isSolid(cell[0], cell[1], cell[2]);
  }

  /** The gas at the face, freshly read from the cells. */
  OpenFace openFace() {
    openFace.read();
    return openFace;
  }

  /**
   * How fast the first cell is sheared along the side, after a step. Its stored stress tells,
   * without a look at neighbours that the block may lack.
   */
  double shearRate(double step) {
    double square = 0;
    for (int slot : shearSlots) {
      square += get(slot, 0) * get(slot, 0);
    }
    if (square == 0) {
      return 0;
    }
    Primitives first = inside[0];
    read(0, first);
    return Math.sqrt(square) / (viscosity(first) + first.pressure * step / 2);
  }

  /** The diffusivity of heat, times the density. */
  double conduction(Primitives state) {
    return viscosity(state) / properties.prandtl();
  }

  private double viscosity(Primitives state) {
    double viscosity = properties.viscosity(state.temperature() / properties.gasConstant());
    // The next collision reports a viscosity that makes no sense.
    return viscosity > 0 ? viscosity : 0;
  }

  int face() {
    return face;
  }

  int axis() {
    return side.side.axis();
  }

  /** 1 on a high side, and -1 on a low one. */
  int outward() {
    return side.side.isHigh() ? 1 : -1;
  }

  /** The grid's length along the line. */
  double length() {
    return grid.upper(axis()) - grid.lower(axis());
  }

  /** The width along the line of the first cell, and so of the first ghost. */
  double width() {
    return grid.width(axis(), cell[axis()]);
  }

  boolean isStretched() {
    return grid.isStretched(axis());
  }

  /** From the face to the centre at a depth, or to a ghost's at -1 and below. Never negative. */
  double distance(int depth) {
    double distance = 0;
    for (int n = Math.min(depth, 0); n <= Math.max(depth, -1); n++) {
      distance +=
          side.coordinates.continuedWidth(axis(), cell[axis()] - outward() * n)
              * (n == depth ? 0.5 : 1);
    }
    return distance;
  }

  /** The layers of ghosts to fill. */
  int layers() {
    return side.layers;
  }

  /** The centre of the face. */
  double[] point() {
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = side.coordinates.centre(axis, cell[axis]);
    }
    point[axis()] = outward() > 0 ? grid.upper(axis()) : grid.lower(axis());
    return point;
  }

  /** The centre of a ghost. */
  double[] point(int layer) {
    point()[axis()] =
        grid.isStretched(axis())
            ? point[axis()] + outward() * (layer + 0.5) * width()
            : grid.centre(axis(), cell[axis()] + outward() * (layer + 1));
    return point;
  }

  /** The array that holds the face's values, from {@link #firstValue} on. */
  double[] values() {
    return side.values;
  }

  int firstValue() {
    return face * side.valuesPerFace;
  }

  double value(int number) {
    return side.values[firstValue() + number];
  }

  void setValue(int number, double value) {
    side.values[firstValue() + number] = value;
  }

  /** Reads one of the whole states that the face's values hold in a row. */
  void state(int number, Primitives into) {
    into.density = value(number * STATE);
    into.pressure = value(number * STATE + 1);
    System.arraycopy(values(), firstValue() + number * STATE + VELOCITY, into.velocity, 0, 3);
  }

  void setState(int number, Primitives state) {
    setValue(number * STATE, state.density);
    setValue(number * STATE + 1, state.pressure);
    System.arraycopy(state.velocity, 0, values(), firstValue() + number * STATE + VELOCITY, 3);
  }

  /** One of the condition's memories. A face beyond another side of the grid has its image's. */
  double memory(int number) {
    return side.memory
        .row(known(1), known(2))[side.memory.at(side.memorySlot(face, number), known(0))];
  }

  void remember(int number, double value) {
    side.memory.row(cell[1], cell[2])[side.memory.at(side.memorySlot(face, number), cell[0])] =
        value;
  }

  private int known(int axis) {
    return side.coordinates.isPeriodic(axis)
        ? cell[axis]
        : side.coordinates.image(axis, cell[axis]);
  }

  /** The work of the body force on a unit mass that crosses the cell at a depth outwards. */
  double fall(int depth) {
    return falls[depth];
  }

  /** A ghost's pressure over its mirror image's, if the side bears the weight of the gas. */
  double hydrostatic(int layer, double temperature) {
    double fall = falls[0];
    return fall == 0 ? 1 : StrictMath.exp(Math.clamp(fall * (2 * layer + 1) / temperature, -2, 2));
  }

  boolean hasWeight() {
    return falls[0] != 0;
  }

  /** Whether the cells inside have the same totals, and feel no force along the line. */
  boolean isUniform() {
    boolean same = true;
    for (int depth = 0; depth <= deepest; depth++) {
      same &= falls[depth] == 0;
      for (int slot = 0; depth > 0 && slot < layout.firstDeparture(); slot++) {
        same &= get(slot, depth) == get(slot, 0);
      }
    }
    return same;
  }

  /** A stored value at a depth; ghosts are at -1 and below. */
  double get(int slot, int depth) {
    return rows[FIRST + depth][places[FIRST + depth] + slot * stride];
  }

  void read(int depth, Primitives into) {
    gas.toPrimitives(rows[FIRST + depth], places[FIRST + depth], stride, into);
  }

  void setGhost(int slot, int layer, double value) {
    rows[FIRST - 1 - layer][places[FIRST - 1 - layer] + slot * stride] = value;
  }

  /** Makes every ghost a copy of the first cell. */
  void copyCell() {
    for (int slot = 0; slot < layout.stored(); slot++) {
      double value = get(slot, 0);
      for (int layer = 0; layer < layers(); layer++) {
        setGhost(slot, layer, value);
      }
    }
  }

  /** Gives a ghost a share of the first cell's departure from equilibrium. */
  void copyDeparture(int layer, double share) {
    for (int slot = layout.firstDeparture(); slot < layout.stored(); slot++) {
      setGhost(slot, layer, share == 0 ? 0 : share * get(slot, 0));
    }
  }

  /** Sets a ghost's totals, and leaves its departures from equilibrium as they are. */
  void writeGhost(int layer, Primitives state) {
    gas.toConserved(state, rows[FIRST - 1 - layer], places[FIRST - 1 - layer], stride);
    signalRate = Math.max(signalRate, gas.signalRate(state, grid, cell[0], cell[1], cell[2]));
  }

  /** The largest signal rate of the ghosts written since the last call. */
  double takeSignalRate() {
    double most = signalRate;
    signalRate = 0;
    return most;
  }

  /** The smaller of two slopes, or zero if their signs differ. */
  static double minmod(double a, double b) {
    return Math.max(0, Math.min(a, b)) + Math.min(0, Math.max(a, b));
  }
}
