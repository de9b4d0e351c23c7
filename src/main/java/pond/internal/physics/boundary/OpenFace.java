package pond.internal.physics.boundary;

import java.util.Arrays;
import pond.internal.method.kinetics.Primitives;

/**
 * The gas at a face that gas can cross. It starts as the cells' own, a condition sends a wave in,
 * and the ghosts continue the line from the cells through the result. Pressures are carried
 * hydrostatically to the face's level, and speeds count outwards.
 */
final class OpenFace {
  /** Newton's method takes about two. */
  static final int MOST_ITERATIONS = 30;

  /** A step of Newton's method this small leaves an error of its square. */
  static final double TOLERANCE = 1e-6;

  /** The share of the cells' pressure that stands for a vacuum. */
  private static final double VACUUM = 1e-6;

  /** The most that pressure and temperature change in half a cell, so that ghosts stay positive. */
  private static final double STEEPEST = 0.1;

  private static final int P = 0;
  private static final int T = 1;
  private static final int VELOCITY = 2;
  private static final int VARIABLES = VELOCITY + 3;

  /** The wave that enters the grid. */
  final WaveCurve inside;

  /** The wave that leaves it, for a condition to start. */
  final WaveCurve outside;

  private final BoundaryLine line;
  private final double gamma;
  private final int normal;
  private final double[][] cells = new double[BoundaryLine.REACH][VARIABLES];
  private final double[] face = new double[VARIABLES];
  private final double[] ghost = new double[VARIABLES];

  OpenFace(BoundaryLine line) {
    this.line = line;
    gamma = line.gas.gamma();
    normal = VELOCITY + line.axis();
    inside = new WaveCurve(gamma);
    outside = new WaveCurve(gamma);
  }

  /** Extrapolates the line's cells to the face, but for what entering gas would carry in. */
  void read() {
    double head = 0;
    for (int depth = 0; depth < cells.length; depth++) {
      double[] cell = cells[depth];
      if (depth > line.deepest()) {
        System.arraycopy(cells[depth - 1], 0, cell, 0, VARIABLES);
        continue;
      }
      Primitives state = line.inside[depth];
      line.read(depth, state);
      cell[T] = state.temperature();
      double half = line.fall(depth) / (2 * cell[T]);
      cell[P] = state.pressure * weight(head + half);
      head += 2 * half;
      System.arraycopy(state.velocity, 0, cell, VELOCITY, 3);
      // Adding zero drops the sign of a zero, which would make gas at rest look disturbed.
      cell[normal] = cell[normal] * line.outward() + 0.0;
    }
    boolean leaves = cells[0][normal] > 0;
    for (int n = 0; n < VARIABLES; n++) {
      double slope = BoundaryLine.minmod(rise(n, 0), rise(n, 1));
      boolean known = leaves || n == P || n == normal;
      face[n] = cells[0][n] + (known ? bounded(n, slope / 2, cells[0][n]) : 0);
    }
    if (!leaves) {
      heatIsentropically();
    }
    inside.startAt(face[P] / face[T], face[P]);
  }

  double pressure() {
    return face[P];
  }

  double temperature() {
    return face[T];
  }

  double speed() {
    return face[normal];
  }

  double cellPressure() {
    return cells[0][P];
  }

  double cellSpeed() {
    return cells[0][normal];
  }

  /** The speed behind a wave that brings the face to a pressure. */
  double speedAt(double p) {
    return speed() - inside.gain(p);
  }

  /** One step of Newton's method, towards an outer speed that has this value and slope at p. */
  double improve(double p, double outerSpeed, double slope) {
    double better = p + (speedAt(p) - outerSpeed) / (inside.slope(p) + slope);
    return Math.max(better, Math.max(p / 10, VACUUM * pressure()));
  }

  /** The pressure of the Riemann problem with the {@link #outside}, which has this p and speed. */
  double meet(double outerPressure, double outerSpeed) {
    double p = outerPressure;
    double last = 0;
    for (int n = 0; n < MOST_ITERATIONS && Math.abs(p - last) > TOLERANCE * p; n++) {
      last = p;
      p = improve(p, outerSpeed + outside.gain(p), outside.slope(p));
    }
    return p;
  }

  /** Sends in the wave that gives a pressure, as far as the stream does not sweep it out again. */
  void sendIn(double wanted) {
    if (speed() >= inside.frontSpeed(wanted)) {
      copyCell();
    } else if (wanted != face[P]) {
      double p = inside.choked(wanted, speed());
      set(p, p / inside.density(p), speedAt(p));
    }
  }

  /** Gives the face no gradient but that of the sound that leaves, which a copy would echo. */
  void passSound() {
    copyCell();
    double sound = Math.sqrt(gamma * face[T]);
    if (Math.abs(speed()) < sound) {
      double impedance = gamma * face[P] / sound;
      double slope =
          BoundaryLine.minmod(
              rise(P, 0) + impedance * rise(normal, 0), rise(P, 1) + impedance * rise(normal, 1));
      double half = bounded(P, slope / 4, face[P]);
      face[P] += half;
      face[normal] += half / impedance;
      heatIsentropically();
    }
  }

  /** Fills the face with gas from outside, whose velocity is a multiple of three line values. */
  void admit(double p, double temperature, int firstValue, double factor) {
    face[P] = p;
    face[T] = temperature;
    for (int axis = 0; axis < 3; axis++) {
      face[VELOCITY + axis] = factor * line.value(firstValue + axis);
    }
    face[normal] *= line.outward();
  }

  /** Leaves the velocity along the side as it is. */
  void set(double p, double temperature, double speed) {
    face[P] = p;
    face[T] = temperature;
    face[normal] = speed;
  }

  void setSpeed(double speed) {
    face[normal] = speed;
  }

  /** Sets every layer of ghosts. */
  void fillGhosts() {
    if (!line.hasWeight() && Arrays.equals(face, cells[0])) {
      line.copyCell();
      return;
    }
    Primitives state = line.ghost;
    double head = 0;
    for (int layer = 0; layer < line.layers(); layer++) {
      for (int n = 0; n < VARIABLES; n++) {
        double half =
            bounded(n, BoundaryLine.minmod(face[n] - cells[0][n], rise(n, 0) / 2), face[n]);
        ghost[n] = face[n] + (2 * layer + 1) * half;
      }
      double half = line.fall(0) / (2 * ghost[T]);
      state.pressure = ghost[P] * weight(head + half);
      head += 2 * half;
      state.density = state.pressure / ghost[T];
      ghost[normal] *= line.outward();
      System.arraycopy(ghost, VELOCITY, state.velocity, 0, 3);
      line.writeGhost(layer, state);
      // A thinner or colder ghost could not bear the whole of the cell's departure.
      Primitives cell = line.inside[0];
      double share = Math.min(state.pressure / cell.pressure, state.density / cell.density);
      line.copyDeparture(layer, Math.min(1, share) * Math.min(1, ghost[T] / cells[0][T]));
    }
  }

  private void copyCell() {
    System.arraycopy(cells[0], 0, face, 0, VARIABLES);
  }

  private void heatIsentropically() {
    face[T] = cells[0][T] * (1 + (gamma - 1) / gamma * (face[P] / cells[0][P] - 1));
  }

  /** From the cell behind a depth to the one at it. */
  private double rise(int variable, int depth) {
    return cells[depth][variable] - cells[depth + 1][variable];
  }

  private static double bounded(int variable, double change, double value) {
    return variable < VELOCITY
        ? Math.max(-STEEPEST * value, Math.min(change, STEEPEST * value))
        : change;
  }

  private static double weight(double head) {
    return head == 0 ? 1 : StrictMath.exp(Math.clamp(head, -2, 2));
  }
}
