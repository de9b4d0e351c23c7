package pond.internal.physics;

import static pond.internal.mesh.CellArray.HALO;

import pond.internal.mesh.CellArray;
import pond.internal.method.streaming.CellLayout;
import pond.model.Boundary;

/**
 * Fills the halo cells in line with one face of an {@link Edge}; each kind of boundary is a method
 * here. Depths count inwards from the first cell, so the halo is at -1 and -2. One for each thread.
 */
final class GhostLine {
  /** The cells inside that a wall extrapolates from. */
  static final int REACH = 3;

  private final Domain domain;
  private final CellLayout layout;
  private final double[][] rows = new double[HALO + REACH][];
  private final int[] places = new int[HALO + REACH];
  private final Primitives[] inside = {new Primitives(), new Primitives(), new Primitives()};
  private final Primitives ghost = new Primitives();
  private double pace;

  GhostLine(Domain domain) {
    this.domain = domain;
    layout = domain.cells();
  }

  /**
   * The fastest pace of the ghosts made since the last call, where the grid's own may be slower.
   */
  double takePace() {
    double most = pace;
    pace = 0;
    return most;
  }

  /** Fills the ghosts of a cell on the edge, given the body force's outward component there. */
  void fill(
      CellArray store, Edge edge, int i, int j, int k, double outwardForce, double farVelocity) {
    int axis = edge.side().axis();
    int inward = edge.side().isHigh() ? -1 : 1;
    int deepest = domain.grid().cells(axis) - 1;
    for (int depth = -HALO; depth < REACH; depth++) {
      int step = inward * Math.min(depth, deepest);
      rows[HALO + depth] = store.row(axis == 1 ? j + step : j, axis == 2 ? k + step : k);
      places[HALO + depth] = axis == 0 ? i + step : i;
    }
    int face = edge.face(i, j, k);
    double fall = outwardForce * domain.grid().spacing(axis);
    Boundary.Type type = edge.type(face);
    for (int layer = 0; layer < HALO; layer++) {
      switch (type) {
        case SLIP -> slip(store, axis, layer, fall);
        case WALL -> wall(store, edge, face, layer, fall);
        case INFLOW -> inflow(store, edge, face, layer);
        case OUTFLOW, PERIODIC -> outflow(store, edge, face, layer, farVelocity);
      }
    }
  }

  private void slip(CellArray store, int axis, int layer, double fall) {
    for (int slot = 0; slot < layout.stored(); slot++) {
      double value = get(store, slot, layer);
      // Not -value: a negative zero would make gas at rest look disturbed.
      set(store, slot, layer, layout.isOdd(slot, axis) ? 0 - value : value);
    }
    if (fall != 0) {
      read(store, -1 - layer, ghost);
      double weight = hydrostatic(fall, layer, ghost.temperature());
      ghost.density *= weight;
      ghost.pressure *= weight;
      writeTotals(store, layer);
    }
  }

  private void inflow(CellArray store, Edge edge, int face, int layer) {
    edge.read(face, layer, ghost);
    writeTotals(store, layer);
    for (int slot = layout.firstDeparture(); slot < layout.stored(); slot++) {
      set(store, slot, layer, 0);
    }
  }

  /** Under a far pressure, the sound that leaves is the cell's and the sound that enters is not. */
  private void outflow(CellArray store, Edge edge, int face, int layer, double farVelocity) {
    for (int slot = 0; slot < layout.stored(); slot++) {
      set(store, slot, layer, get(store, slot, 0));
    }
    double farPressure = edge.value(face, 0, Edge.PRESSURE);
    if (farPressure == 0) {
      return;
    }
    int axis = edge.side().axis();
    int outward = edge.side().isHigh() ? 1 : -1;
    double gamma = domain.setup().gas().gamma();
    read(store, 0, ghost);
    double impedance = Math.sqrt(gamma * ghost.pressure * ghost.density);
    double speed = outward * ghost.velocity[axis];
    if (speed * ghost.density < impedance) {
      double entering = (farPressure - ghost.pressure + impedance * (speed - farVelocity)) / 2;
      double rise = Math.clamp(entering, -ghost.pressure / 2, ghost.pressure);
      ghost.velocity[axis] -= outward * rise / impedance;
      ghost.density *= 1 + rise / (gamma * ghost.pressure);
      ghost.pressure += rise;
      writeTotals(store, layer);
    }
  }

  private void wall(CellArray store, Edge edge, int face, int layer, double fall) {
    for (int depth = 0; depth < REACH; depth++) {
      read(store, depth, inside[depth]);
    }
    Primitives image = inside[layer];
    for (int a = 0; a < 3; a++) {
      double wall = edge.value(face, 0, Edge.VELOCITY + a);
      ghost.velocity[a] =
          a == edge.side().axis()
              ? -image.velocity[a]
              : through(
                  wall, inside[0].velocity[a], inside[1].velocity[a], inside[2].velocity[a], layer);
    }
    double wallT = edge.value(face, 0, Edge.TEMPERATURE);
    double temperature = image.temperature();
    if (wallT > 0) {
      double extrapolated =
          through(
              wallT,
              inside[0].temperature(),
              inside[1].temperature(),
              inside[2].temperature(),
              layer);
      temperature = Math.max(extrapolated, wallT / 2);
    }
    ghost.pressure =
        image.pressure * hydrostatic(fall, layer, (temperature + image.temperature()) / 2);
    ghost.density = ghost.pressure / temperature;
    writeTotals(store, layer);
    for (int slot = layout.firstDeparture(); slot < layout.stored(); slot++) {
      double first = get(store, slot, 0);
      double second = get(store, slot, 1);
      double slope = minmod(first - second, second - get(store, slot, 2));
      set(store, slot, layer, first + (layer + 1) * slope);
    }
    limitCooling(store, layer);
  }

  /** A ghost has its image's energy, which the cooling of denser cells behind it could exhaust. */
  private void limitCooling(CellArray store, int layer) {
    int heating = layout.firstOfSource();
    if (heating < layout.stored()) {
      double image = get(store, heating, layer);
      double least = Math.min(1.5 * image, 0);
      set(store, heating, layer, Math.max(get(store, heating, -1 - layer), least));
    }
  }

  /**
   * The parabola through a wall's value and two cells. It bends no more than the cells themselves
   * do, so a boundary layer thinner than a cell gets a plain mirror image.
   */
  private static double through(double wall, double first, double second, double third, int layer) {
    double atWall = (8 * wall - 12 * first + 4 * second) / 3;
    double curvature = minmod(atWall, first - 2 * second + third);
    double distance = layer + 0.5;
    return 2 * wall - (layer == 0 ? first : second) + curvature * distance * distance;
  }

  /** A ghost's pressure over its image's, where the wall bears the weight of the gas. */
  private static double hydrostatic(double fall, int layer, double temperature) {
    return fall == 0 ? 1 : StrictMath.exp(Math.clamp(fall * (2 * layer + 1) / temperature, -2, 2));
  }

  private static double minmod(double a, double b) {
    return (a > 0) != (b > 0) ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
  }

  private void read(CellArray store, int depth, Primitives into) {
    domain.read(store, rows[HALO + depth], places[HALO + depth], into);
  }

  private void writeTotals(CellArray store, int layer) {
    domain.writeTotals(store, rows[HALO - 1 - layer], places[HALO - 1 - layer], ghost);
    pace = Math.max(pace, domain.pace(ghost));
  }

  private double get(CellArray store, int slot, int depth) {
    return rows[HALO + depth][store.at(slot, places[HALO + depth])];
  }

  private void set(CellArray store, int slot, int layer, double value) {
    rows[HALO - 1 - layer][store.at(slot, places[HALO - 1 - layer])] = value;
  }
}
