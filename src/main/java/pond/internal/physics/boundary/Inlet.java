package pond.internal.physics.boundary;

import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.GivenState;
import pond.model.Boundary;

/** Holds a temperature, and a velocity or a mass flux. The wave that leaves sets the pressure. */
record Inlet(GivenState given, Boundary patch) implements OpenBoundary {
  private static final int TEMPERATURE = 0;

  /** Either this or the velocity is zero. */
  private static final int MASS_FLUX = 1;

  private static final int VELOCITY = 2;

  @Override
  public int values() {
    return VELOCITY + 3;
  }

  @Override
  public void evaluate(BoundaryLine line, double time) {
    line.setValue(TEMPERATURE, given.temperature(line.point(), time));
    line.setValue(MASS_FLUX, given.amount(patch, "mass_flux", 0, line.point(), time));
    given.velocity(line.point(), time, line.values(), line.firstValue() + VELOCITY);
  }

  /** A mass flux is fastest when it chokes. A velocity has no density of its own, so it gets 1. */
  @Override
  public boolean givenState(BoundaryLine line, Primitives into) {
    System.arraycopy(line.values(), line.firstValue() + VELOCITY, into.velocity, 0, 3);
    into.density = 1;
    if (line.value(MASS_FLUX) > 0) {
      into.velocity[line.axis()] = -line.outward() * soundSpeed(line);
      into.density = line.value(MASS_FLUX) / soundSpeed(line);
    }
    into.pressure = into.density * line.value(TEMPERATURE);
    return true;
  }

  @Override
  public void impose(BoundaryLine line, OpenFace face) {
    double temperature = line.value(TEMPERATURE);
    double speed = line.outward() * line.value(VELOCITY + line.axis());
    // Over the pressure, this is the speed that carries the mass flux.
    double flow = line.value(MASS_FLUX) * temperature;
    double choked = flow / soundSpeed(line);
    double p = Math.max(face.pressure(), choked);
    double last = 0;
    for (int n = 0;
        n < OpenFace.MOST_ITERATIONS && Math.abs(p - last) > OpenFace.TOLERANCE * p;
        n++) {
      last = p;
      p = Math.max(choked, face.improve(p, speed - flow / p, flow / (p * p)));
    }
    if (speed > 0) {
      face.sendIn(p);
    } else {
      face.admit(p, temperature, VELOCITY, 1);
      face.setSpeed(speed - flow / p);
    }
  }

  private static double soundSpeed(BoundaryLine line) {
    return Math.sqrt(line.gas.gamma() * line.value(TEMPERATURE));
  }
}
