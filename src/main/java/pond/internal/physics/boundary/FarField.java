package pond.internal.physics.boundary;

import java.util.List;
import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.GivenState;

/**
 * Each face solves the Riemann problem with the free stream. That alone would resist a vortex or a
 * wake. So where gas leaves, the stream also carries the incoming invariant out, which is exact for
 * frozen patterns and for plane sound. The memory is the invariant's excess, as a speed.
 */
record FarField(GivenState given) implements OpenBoundary {
  /**
   * An excess that shear explains fades at this share of the rate at which the stream crosses the
   * grid. Any other is a plane wave's, and fades as sound crosses.
   */
  private static final double FADING = 0.1;

  private static final int EXCESS = 0;

  @Override
  public int values() {
    return BoundaryLine.STATE;
  }

  @Override
  public void evaluate(BoundaryLine line, double time) {
    given.state(line.point(), time, line.ghost);
    line.setState(0, line.ghost);
  }

  @Override
  public boolean givenState(BoundaryLine line, Primitives into) {
    line.state(0, into);
    return true;
  }

  @Override
  public void impose(BoundaryLine line, OpenFace face) {
    Primitives stream = line.ghost;
    line.state(0, stream);
    double speed = line.outward() * stream.velocity[line.axis()];
    if (-speed >= line.gas.soundSpeed(stream)) {
      face.admit(stream.pressure, stream.temperature(), BoundaryLine.VELOCITY, 1);
      return;
    }
    speed += line.memory(EXCESS);
    startOutside(face, stream);
    double p = face.meet(stream.pressure, speed);
    if (face.speedAt(p) >= 0) {
      face.sendIn(p);
      return;
    }
    face.outside.startAt(stream.density, stream.pressure);
    p = face.outside.choked(p, -speed);
    face.admit(p, p / face.outside.density(p), BoundaryLine.VELOCITY, 1);
    face.setSpeed(speed + face.outside.gain(p));
  }

  @Override
  public List<String> memories() {
    return List.of("farfield_speed");
  }

  @Override
  public void advance(BoundaryLine line, double step) {
    if (step == 0) {
      return;
    }
    OpenFace face = line.openFace();
    Primitives stream = line.ghost;
    line.state(0, stream);
    double speed = line.outward() * stream.velocity[line.axis()];
    startOutside(face, stream);
    double inCell = face.cellSpeed() - face.outside.gain(face.cellPressure()) - speed;
    // A jet carries its own pattern out; a vortex goes with the stream.
    double carrier = Math.max(0, Math.max(speed, face.cellSpeed() - Math.abs(speed)));
    double carried = 2 * step * carrier / line.width();
    double excess = line.memory(EXCESS);
    double sound = line.gas.soundSpeed(stream);
    double sheared = line.shearRate(step) * line.length();
    double plane = sheared == 0 ? 1 : 1 / (1 + (sheared / excess) * (sheared / excess));
    double faded = step * (FADING * Math.abs(speed) + plane * sound) / line.length();
    line.remember(EXCESS, (excess + carried * inCell) / (1 + carried + faded));
  }

  /** Gas that has left lies just outside, so sound meets no contact there. */
  private static void startOutside(OpenFace face, Primitives stream) {
    double density = face.speed() > 0 ? face.inside.density(stream.pressure) : stream.density;
    face.outside.startAt(density, stream.pressure);
  }
}
