package pond.internal.physics;

import static pond.internal.mesh.CellArray.HALO;

import java.util.List;
import pond.internal.mesh.Box;
import pond.internal.physics.Start.Extremes;
import pond.model.Boundary;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.Side;
import pond.model.Variable;

/** One side of the grid that is not periodic: each face's patch, and the values given there. */
public final class Edge {
  /** The values of a face: for each layer of the halo, these and then the velocity. */
  static final int DENSITY = 0;

  static final int PRESSURE = 1;
  static final int TEMPERATURE = 2;
  static final int VELOCITY = 3;
  static final int LAYER = VELOCITY + 3;

  private final Domain domain;
  private final Side side;
  private final int axis;
  private final Box faces;
  private final List<Boundary> patches;
  private final Given[] given;
  private final int[] patchOfFace;
  private final double[] values;
  private final boolean steady;
  private final boolean hasWalls;
  private final double[] point = new double[3];
  private final Primitives state = new Primitives();
  private double time;

  Edge(Domain domain, Side side) {
    this.domain = domain;
    this.side = side;
    axis = side.axis();
    int cell = side.isHigh() ? domain.grid().cells(axis) - 1 : 0;
    faces = domain.extended().with(axis, cell, cell + 1);
    patches = domain.setup().boundary(side);
    String key = "boundary." + side.key();
    given = patches.stream().map(p -> new Given(domain, p.state(), key)).toArray(Given[]::new);
    steady = patches.stream().allMatch(patch -> patch.state().isSteady());
    hasWalls = patches.stream().anyMatch(Edge::isWall);
    patchOfFace = new int[Math.toIntExact(faces.cells())];
    boolean hasValues =
        FarField.existsOn(domain, side) || has(Boundary.Type.INFLOW) || has(Boundary.Type.WALL);
    values = new double[hasValues ? Math.multiplyExact(patchOfFace.length, HALO * LAYER) : 0];
    for (int face = 0; face < patchOfFace.length; face++) {
      patchOfFace[face] = findPatch(face, key);
    }
    evaluate();
  }

  static boolean isWall(Boundary patch) {
    return patch.type() == Boundary.Type.WALL || patch.type() == Boundary.Type.SLIP;
  }

  public Side side() {
    return side;
  }

  /** The layer of cells along the side, with its halo along the other axes. */
  public Box faces() {
    return faces;
  }

  /** The number of the face in line with a cell. */
  public int face(int i, int j, int k) {
    int row = faces.rowNumber(axis == 1 ? faces.y0() : j, axis == 2 ? faces.z0() : k);
    return axis == 0 ? row : row * faces.size(0) + i - faces.x0();
  }

  /** Whether any face is a wall or a plane of symmetry. */
  public boolean hasWalls() {
    return hasWalls;
  }

  public boolean has(Boundary.Type type) {
    return patches.stream().anyMatch(patch -> patch.type() == type);
  }

  /** Mends the flux through a face of this side, held at an index of a row, if it is a wall. */
  public void seal(Seal seal, int face, double[] flux, int index) {
    int at = offset(face, 0);
    switch (type(face)) {
      case SLIP -> seal.slip(flux, index, axis);
      case WALL -> seal.noSlip(flux, index, values, at + VELOCITY, values[at + TEMPERATURE]);
      case PERIODIC, OUTFLOW, INFLOW -> {}
    }
  }

  Boundary.Type type(int face) {
    return patches.get(patchOfFace[face]).type();
  }

  static boolean holdsPressure(Boundary patch) {
    return patch.type() == Boundary.Type.OUTFLOW && patch.state().given(Variable.P).isPresent();
  }

  /** A given value, or zero; only an inflow's differ between the layers. */
  double value(int face, int layer, int which) {
    return values.length == 0 ? 0 : values[offset(face, layer) + which];
  }

  void moveTo(double newTime) {
    if (!steady) {
      time = newTime;
      evaluate();
    }
  }

  /** Reads an inflow's state. */
  void read(int face, int layer, Primitives into) {
    into.density = value(face, layer, DENSITY);
    into.pressure = value(face, layer, PRESSURE);
    System.arraycopy(values, offset(face, layer) + VELOCITY, into.velocity, 0, 3);
  }

  Extremes fastestInflow() {
    Extremes fastest = Extremes.NONE;
    for (int face = 0; face < patchOfFace.length; face++) {
      if (type(face) == Boundary.Type.INFLOW) {
        read(face, 0, state);
        double mach = state.mach(domain.setup().gas().gamma());
        fastest = fastest.with(new Extremes(domain.pace(state), mach));
      }
    }
    return fastest;
  }

  private static int offset(int face, int layer) {
    return (face * HALO + layer) * LAYER;
  }

  private int findPatch(int face, String key) {
    locate(face);
    for (int n = 0; n < patches.size(); n++) {
      if (patches.get(n).region().map(r -> r.contains(point[0], point[1], point[2])).orElse(true)) {
        return n;
      }
    }
    throw new InvalidCaseException(
        key, "no patch holds at " + domain.describe(point) + "; end with one without a condition");
  }

  private void evaluate() {
    for (int face = 0; values.length > 0 && face < patchOfFace.length; face++) {
      Given patch = given[patchOfFace[face]];
      locate(face);
      if (type(face) == Boundary.Type.INFLOW) {
        evaluateInflow(face, patch);
        continue;
      }
      int at = offset(face, 0);
      values[at + PRESSURE] = patch.pressure(point, time);
      values[at + TEMPERATURE] = patch.temperature(point, time);
      patch.velocity(point, time, state.velocity);
      if (state.velocity[axis] != 0) {
        String name = Variable.velocity(axis).key();
        throw patch.refusal(
            name, "zero, as walls move along themselves", state.velocity[axis], point, time);
      }
      System.arraycopy(state.velocity, 0, values, at + VELOCITY, 3);
    }
  }

  /** At the halo's own centres, so that an exact solution comes in at second order. */
  private void evaluateInflow(int face, Given patch) {
    for (int layer = 0; layer < HALO; layer++) {
      int index = side.isHigh() ? faces.to(axis) + layer : -1 - layer;
      point[axis] = domain.grid().centre(axis, index);
      patch.state(point, time, state);
      int at = offset(face, layer);
      values[at + DENSITY] = state.density;
      values[at + PRESSURE] = state.pressure;
      System.arraycopy(state.velocity, 0, values, at + VELOCITY, 3);
    }
  }

  private void locate(int face) {
    Grid grid = domain.grid();
    int row = face / faces.size(0);
    point[0] = domain.centre(0, faces.x0() + face % faces.size(0));
    point[1] = domain.centre(1, faces.rowJ(row));
    point[2] = domain.centre(2, faces.rowK(row));
    point[axis] = side.isHigh() ? grid.upper(axis) : grid.lower(axis);
  }
}
