package pond.internal.physics.boundary;

import java.util.List;
import pond.internal.physics.GivenState;
import pond.model.Boundary;

/**
 * Beyond each face lies gas at the given pressure, whose speed is the face's memory. That follows
 * the flow too slowly to reflect sound, and settles where the face has the given pressure.
 *
 * @param isOutlet whether gas that flows back pays for its speed with pressure
 */
record PressureOutflow(GivenState given, Boundary patch, boolean isOutlet) implements OpenBoundary {
  /** Settles about equally fast whether the far end of the grid reflects sound or lets it out. */
  private static final double USUAL_RELAXATION = 0.75;

  /**
   * A change of speed in a shear layer is no sound, and resisting it would suck the layer out. So
   * the speed beyond follows faster there, by this multiple of the rate of shear.
   */
  private static final double SHEAR = 20;

  /** Values. */
  private static final int PRESSURE = 0;

  private static final int RELAXATION = 1;

  /** Memories: the speed beyond, and the given pressure that it goes with. */
  private static final int SPEED = 0;

  private static final int LAST_PRESSURE = 1;

  /** How fast gas entered at the start, as a tilted stream does. It is zero only while new. */
  private static final int FIRST_INFLOW = 2;

  @Override
  public int values() {
    return 2;
  }

  @Override
  public void evaluate(BoundaryLine line, double time) {
    line.setValue(PRESSURE, given.pressure(line.point(), time));
    line.setValue(
        RELAXATION, given.amount(patch, "relaxation", USUAL_RELAXATION, line.point(), time));
  }

  @Override
  public void impose(BoundaryLine line, OpenFace face) {
    double speed = speedBeyond(line, face);
    double p = pressureBeyond(line, face, speed);
    face.outside.startAt(face.inside.density(p), p);
    if (isOutlet) {
      // Gas that speeds up chokes.
      speed = Math.max(speed, -Math.max(face.outside.soundSpeed(), line.memory(FIRST_INFLOW)));
    }
    double met = face.meet(p, speed);
    double choked = face.speedAt(met) < 0 ? face.outside.choked(met, -speed) : met;
    if (choked > met) {
      // Gas that flows back must not expand past the speed of sound, or its pressure is lost.
      face.set(choked, choked / face.outside.density(choked), speed + face.outside.gain(choked));
    } else {
      face.sendIn(met);
    }
  }

  @Override
  public List<String> memories() {
    return List.of("outflow_speed", "outflow_pressure", "outflow_first_inflow");
  }

  @Override
  public void advance(BoundaryLine line, double step) {
    OpenFace face = line.openFace();
    double p = line.value(PRESSURE);

    double sound = face.inside.soundSpeed();
    if (line.memory(FIRST_INFLOW) == 0) {
      line.remember(FIRST_INFLOW, Math.max(Double.MIN_NORMAL, -face.speed()));
    }
    boolean isNew = line.memory(LAST_PRESSURE) == 0 && line.memory(SPEED) == 0;
    boolean startsAfresh = isNew || face.speed() >= sound;
    double speed = startsAfresh ? face.speedAt(p) : speedBeyond(line, face);
    if (step > 0 && !startsAfresh) {
      double settled = face.speedAt(pressureBeyond(line, face, speed));
      double rate = sound / line.length() + SHEAR * line.shearRate(step);
      double share = step * line.value(RELAXATION) * rate / 2;
      speed += (settled - speed) * share / (1 + share);
    }
    line.remember(SPEED, speed);
    line.remember(LAST_PRESSURE, p);
  }

  /** Backflow that kept the whole pressure would get its speed for nothing, and feed itself. */
  private double pressureBeyond(BoundaryLine line, OpenFace face, double speed) {
    double p = line.value(PRESSURE);
    double first = line.memory(FIRST_INFLOW);
    if (-speed <= first || !isOutlet) {
      return p;
    }
    double gamma = line.gas.gamma();
    double overEnthalpy = (gamma - 1) / gamma * face.inside.density(p) / p;
    double total = 1 + overEnthalpy * first * first / 2;
    double cooling = total - overEnthalpy * speed * speed / 2;
    double sonic = Math.min(1, total * 2 / (gamma + 1));
    return p * StrictMath.pow(Math.max(cooling, sonic), gamma / (gamma - 1));
  }

  /** A change of the given pressure since the last step goes in whole. */
  private static double speedBeyond(BoundaryLine line, OpenFace face) {
    double p = line.value(PRESSURE);
    double last = line.memory(LAST_PRESSURE);
    double change = last > 0 && last != p ? face.speedAt(p) - face.speedAt(last) : 0;
    return line.memory(SPEED) + change;
  }
}
