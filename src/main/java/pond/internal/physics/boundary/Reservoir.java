package pond.internal.physics.boundary;

import java.util.List;
import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.GivenState;
import pond.model.Boundary;
import pond.model.Field;

/**
 * Gas expands isentropically from rest, as fast as the wave that leaves allows and at most to the
 * speed of sound. Gas that flows back meets the reservoir's pressure.
 */
record Reservoir(GivenState given, Boundary patch) implements OpenBoundary {
  private static final int PRESSURE = 0;
  private static final int TEMPERATURE = 1;

  /** A unit vector. */
  private static final int DIRECTION = 2;

  @Override
  public int values() {
    return DIRECTION + 3;
  }

  @Override
  public void evaluate(BoundaryLine line, double time) {
    double[] point = line.point();
    line.setValue(PRESSURE, given.pressure(point, time));
    line.setValue(TEMPERATURE, given.temperature(point, time));
    List<Field> fields = patch.setting("direction");
    double[] direction = line.ghost.velocity;
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double usual = axis == line.axis() ? -line.outward() : 0;
      direction[axis] =
          axis < fields.size() ? fields.get(axis).at(point[0], point[1], point[2], time) : usual;
      square += direction[axis] * direction[axis];
    }
    for (int axis = 0; axis < 3; axis++) {
      line.setValue(DIRECTION + axis, direction[axis] / Math.sqrt(square));
    }
    if (!(cosine(line) > 0)) {
      String must = "finite, and point into the grid with its " + "xyz".charAt(line.axis());
      throw given.refusal("direction", must, direction[line.axis()], point, time);
    }
  }

  /** The choked state. */
  @Override
  public boolean givenState(BoundaryLine line, Primitives into) {
    double speed = sonicSpeed(line);
    into.pressure = pressure(line, speed);
    into.density = into.pressure / temperature(line, speed);
    for (int axis = 0; axis < 3; axis++) {
      into.velocity[axis] = speed * line.value(DIRECTION + axis);
    }
    return true;
  }

  @Override
  public void impose(BoundaryLine line, OpenFace face) {
    double p = line.value(PRESSURE);
    if (face.speedAt(p) >= 0) {
      face.sendIn(p);
      return;
    }
    double sonic = sonicSpeed(line);
    double speed = 0;
    double change = sonic;
    for (int n = 0; n < OpenFace.MOST_ITERATIONS && change > OpenFace.TOLERANCE * sonic; n++) {
      double slope = cosine(line) + p / temperature(line, speed) * speed * face.inside.slope(p);
      double better =
          Math.clamp(speed - (face.speedAt(p) + speed * cosine(line)) / slope, 0, sonic);
      change = Math.abs(better - speed);
      speed = better;
      p = pressure(line, speed);
    }
    face.admit(p, temperature(line, speed), DIRECTION, speed);
  }

  /** Of the angle between the direction and the inward normal. */
  private static double cosine(BoundaryLine line) {
    return -line.outward() * line.value(DIRECTION + line.axis());
  }

  private static double sonicSpeed(BoundaryLine line) {
    double gamma = line.gas.gamma();
    return Math.sqrt(2 * gamma / (gamma + 1) * line.value(TEMPERATURE));
  }

  private static double temperature(BoundaryLine line, double speed) {
    return line.value(TEMPERATURE) - speed * speed / (2 * (1 + line.gas.heatCapacity()));
  }

  private static double pressure(BoundaryLine line, double speed) {
    double cooling = temperature(line, speed) / line.value(TEMPERATURE);
    return line.value(PRESSURE) * StrictMath.pow(cooling, 1 + line.gas.heatCapacity());
  }
}
