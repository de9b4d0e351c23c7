package pond.internal.physics;

import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.model.Side;

/**
 * The outward velocity of the gas beyond an outflow that holds a pressure. It follows the flow too
 * slowly to reflect sound, and settles where the pressure is the given one. It is stepping state.
 */
public final class FarField {
  /** How fast it follows, in units of the rate at which sound crosses the grid. */
  private static final double RELAXATION = 0.3;

  private final Domain domain;
  private final Edge edge;
  private final Box faces;
  private final double[] velocities;
  private final Primitives cell = new Primitives();

  FarField(Domain domain, Edge edge) {
    this.domain = domain;
    this.edge = edge;
    faces = edge.faces().intersection(domain.owned());
    velocities = new double[Math.toIntExact(edge.faces().cells())];
  }

  /** Whether a side has a far field, in whichever process. */
  public static boolean existsOn(Domain domain, Side side) {
    return side.axis() < domain.axes()
        && domain.setup().boundary(side).stream().anyMatch(Edge::holdsPressure);
  }

  /** Corners of the halo take the nearest face's. */
  double velocity(int i, int j, int k) {
    return velocities[
        edge.face(
            Math.clamp(i, faces.x0(), faces.x1() - 1),
            Math.clamp(j, faces.y0(), faces.y1() - 1),
            Math.clamp(k, faces.z0(), faces.z1() - 1))];
  }

  /** Follows the flow over a step; a step of zero starts from the flow's own velocity. */
  void follow(CellArray store, double step) {
    int axis = edge.side().axis();
    double length = domain.grid().upper(axis) - domain.grid().lower(axis);
    double gamma = domain.setup().gas().gamma();
    for (int row = 0; row < faces.rows(); row++) {
      for (int i = faces.x0(); i < faces.x1(); i++) {
        int face = edge.face(i, faces.rowJ(row), faces.rowK(row));
        domain.read(store, store.row(faces.rowJ(row), faces.rowK(row)), i, cell);
        double speed = (edge.side().isHigh() ? 1 : -1) * cell.velocity[axis];
        double excess = cell.pressure - edge.value(face, 0, Edge.PRESSURE);
        boolean supersonic = speed >= Math.sqrt(gamma * cell.temperature());
        velocities[face] =
            step == 0 || supersonic
                ? speed
                : velocities[face] + step * RELAXATION * excess / (cell.density * length);
      }
    }
  }

  /** Copies the velocities of a row's faces to, or from, their cells' places in an array. */
  public void exchangeRow(int j, int k, double[] row, boolean intoRow) {
    for (int i = faces.x0(); faces.contains(i, j, k); i++) {
      if (intoRow) {
        row[i] = velocities[edge.face(i, j, k)];
      } else {
        velocities[edge.face(i, j, k)] = row[i];
      }
    }
  }
}
