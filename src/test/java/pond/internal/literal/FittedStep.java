package pond.internal.literal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import pond.internal.physics.body.FittedCell;
import pond.model.Gas;
import pond.model.Obstacle;

/**
 * The balance of the cells that upwind5 fits to a body, where no face falls back. Their shapes are
 * the solver's.
 *
 * @param before the cells as the step found them
 */
record FittedStep(
    Balls balls, List<Populations> before, Streamed plain, double dt, double lastStep) {
  Populations after(int cell, FittedCell shape) {
    double share = dt / shape.volume();
    RealVector totals = Parcel.of(before.get(cell)).totals();
    double drag = 0;
    double conductance = 0;
    double offered = 0;
    for (int n = 0; n < shape.faces().size(); n++) {
      FittedCell.Face face = shape.faces().get(n);
      int axis = n / 2;
      int outward = n % 2 == 0 ? -1 : 1;
      if (!balls.isBlocked(cell, axis, outward)) {
        totals = totals.combine(1, -outward * share, flow(cell, axis, outward, face));
        continue;
      }
      Obstacle body = balls.bodyBeyond(cell, axis, outward);
      RealVector area = vector(face.area()).mapMultiply(outward);
      RealVector centre = vector(face.shift()).add(unit(axis).mapMultiply(face.reach()));
      double pressure = wallPressure(cell, centre, area.unitVector(), body.isSlip());
      totals = totals.subtract(Parcel.list(0, 0, area.mapMultiply(share * pressure)));
      double grip =
          share * viscosity(cell) * area.dotProduct(area) / Math.abs(area.dotProduct(centre));
      drag += body.isSlip() ? 0 : grip;
      if (body.temperature().isPresent()) {
        double own = grip * (medium().heatCapacity() + 1) / gas().prandtl();
        conductance += own;
        offered += own * gas().gasConstant() * body.temperature().getAsDouble();
      }
    }
    // Friction and conduction are implicit.
    double density = totals.getEntry(0);
    RealVector u = Parcel.vectorIn(totals).mapDivide(density + drag);
    double t =
        (totals.getEntry(1) - density * u.dotProduct(u) / 2 + offered)
            / (density * medium().heatCapacity() + conductance);
    double numerical = before.get(cell).pressure() * dt / 2;
    double kept = 0.85 * numerical / (numerical + viscosity(cell));
    Populations old = before.get(cell).departure();
    Populations swept = plain.cells().get(cell).departure();
    return medium()
        .equilibrium(density, new Frame(u, t))
        .departing(
            n -> kept * old.ofF(n) + (1 - kept) * swept.ofF(n),
            n -> kept * old.ofG(n) + (1 - kept) * swept.ofG(n));
  }

  /** What crosses an open face along its axis: the streaming's flux, and what its move adds. */
  private RealVector flow(int cell, int axis, int outward, FittedCell.Face face) {
    Streamed.Crossing crossing = plain.crossings().get(axis).get(cell);
    RealVector area = vector(face.area());
    RealVector upright = area.projection(unit(axis));
    RealVector tilt = area.subtract(upright);
    RealVector flow =
        Parcel.totalsOf(medium(), outward > 0 ? crossing.above() : crossing.below())
            .mapMultiply(area.getEntry(axis));
    int low = outward > 0 ? cell : balls.domain().neighbour(cell, axis, -1);
    int[] pair = {low, balls.domain().neighbour(low, axis, 1)};
    Parcel[] centres = {Parcel.of(before.get(pair[0])), Parcel.of(before.get(pair[1]))};
    double along =
        Math.max(
            Math.abs(centres[0].velocity().getEntry(axis)),
            Math.abs(centres[1].velocity().getEntry(axis)));
    double sound =
        Math.sqrt(
            gas().gamma()
                * (centres[0].pressure() + centres[1].pressure())
                / (centres[0].density() + centres[1].density()));
    RealVector shift = vector(face.shift()).mapMultiply(Math.clamp(2 - along / sound / 3, 0, 1));
    RealVector jump = flow.mapMultiply(0);
    double speed = 0;
    for (int side = 0; side < 2; side++) {
      double half = 0.5 - side;
      RealVector middle = unit(axis).mapMultiply(half * balls.domain().grid().spacing(axis));
      Parcel unmoved = halfway(pair[side], middle);
      Parcel moved = halfway(pair[side], middle.add(shift));
      Parcel atRim = halfway(pair[side], middle.add(vector(face.rimShift())));
      RealVector added =
          moved
              .flow(area)
              .subtract(unmoved.flow(upright))
              .add(diffusion(pair[side], tilt))
              .add(splitting(atRim, face.rim()));
      double damping = upright.getNorm() * (2 * along + sound / 4);
      flow =
          flow.combine(1, 0.5, added)
              .combine(1, half * damping, moved.totals().subtract(unmoved.totals()));
      jump = jump.combine(1, half, moved.totals());
      speed = Math.max(speed, Math.abs(moved.velocity().dotProduct(tilt)));
    }
    return flow.combine(1, speed, jump);
  }

  /** What the order of the sweeps carries along the edges that lie on the body, taken back. */
  private RealVector splitting(Parcel gas, double[] rim) {
    RealVector sum = gas.crossFlux(0, 1).mapMultiply(rim[2]);
    if (medium().dimensions() == 3) {
      sum = sum.combine(1, -rim[1], gas.crossFlux(0, 2)).combine(1, rim[0], gas.crossFlux(1, 2));
    }
    return sum.mapMultiply(-dt / 2);
  }

  /** That on a piston which meets the gas at half of its speed. */
  private double wallPressure(int cell, RealVector place, RealVector normal, boolean slips) {
    Parcel gas = halfway(cell, place);
    double gamma = gas().gamma();
    double mach =
        gas.velocity().dotProduct(normal) / 2 / Math.sqrt(gamma * gas.pressure() / gas.density());
    double k = (gamma + 1) / 4 * mach;
    double ratio =
        mach > 0
            ? 1 + gamma * mach * (k + Math.hypot(k, 1))
            : 1 / (1 - gamma * mach * (1 - 2 * mach));
    return ratio * gas.pressure()
        + (slips ? Parcel.vectorIn(diffusion(cell, normal)).dotProduct(normal) : 0);
  }

  private RealVector diffusion(int cell, RealVector area) {
    Populations departure = before.get(cell).departure();
    double mu = viscosity(cell);
    double numerical = before.get(cell).pressure() * lastStep / 2;
    RealVector force = new ArrayRealVector(medium().dimensions());
    for (int a = 0; a < medium().dimensions(); a++) {
      int row = a;
      force.setEntry(
          a, mu / (mu + numerical) * across(area, b -> departure.ofF(Powers.of(row, b))));
    }
    double heat =
        mu / (mu + numerical * gas().prandtl()) * across(area, b -> departure.ofG(Powers.of(b)));
    return Parcel.list(0, heat + force.dotProduct(before.get(cell).frame().velocity()), force);
  }

  private static double across(RealVector area, ToDoubleFunction<Integer> component) {
    double sum = 0;
    for (int a = 0; a < area.getDimension(); a++) {
      sum += area.getEntry(a) * component.applyAsDouble(a);
    }
    return sum;
  }

  /** The gas at an offset from a cell's centre, in the middle of the step. */
  private Parcel halfway(int cell, RealVector offset) {
    Parcel centre = Parcel.of(before.get(cell));
    RealVector change = centre.primitives().mapMultiply(0);
    for (int axis = 0; axis < balls.domain().grid().dimensions(); axis++) {
      RealVector slope = slope(cell, axis).mapDivide(balls.domain().grid().spacing(axis));
      double stretch = slope.getEntry(2 + axis);
      RealVector acoustic =
          Parcel.list(
              centre.density() * stretch,
              gas().gamma() * centre.pressure() * stretch,
              unit(axis).mapMultiply(slope.getEntry(1) / centre.density()));
      double upstream = offset.getEntry(axis) - dt / 2 * centre.velocity().getEntry(axis);
      change = change.combine(1, upstream, slope).combine(1, -dt / 2, acoustic);
    }
    return centre.plus(change);
  }

  /** The primitives' limited change over a cell; one-sided at a body, and zero in a narrow gap. */
  private RealVector slope(int cell, int axis) {
    int below = balls.domain().neighbour(cell, axis, -1);
    int above = balls.domain().neighbour(cell, axis, 1);
    boolean hasBelow = !balls.isBlocked(cell, axis, -1);
    boolean hasAbove = !balls.isBlocked(cell, axis, 1);
    if (hasBelow && hasAbove) {
      RealVector low = rise(below, axis);
      RealVector high = rise(cell, axis);
      return minmod(low.add(high).mapDivide(2), minmod(low, high).mapMultiply(2));
    }
    if (hasAbove && !balls.isBlocked(above, axis, 1)) {
      return minmod(rise(cell, axis), rise(above, axis).mapMultiply(2));
    }
    if (hasBelow && !balls.isBlocked(below, axis, -1)) {
      return minmod(
          rise(below, axis), rise(balls.domain().neighbour(cell, axis, -2), axis).mapMultiply(2));
    }
    return new ArrayRealVector(2 + medium().dimensions());
  }

  private RealVector rise(int cell, int axis) {
    return Parcel.of(before.get(balls.domain().neighbour(cell, axis, 1)))
        .primitives()
        .subtract(Parcel.of(before.get(cell)).primitives());
  }

  private static RealVector minmod(RealVector a, RealVector b) {
    RealVector least = a.copy();
    for (int n = 0; n < a.getDimension(); n++) {
      least.setEntry(n, Face.minmod(a.getEntry(n), b.getEntry(n)));
    }
    return least;
  }

  private double viscosity(int cell) {
    return gas().viscosity(before.get(cell).frame().temperature() / gas().gasConstant());
  }

  private RealVector vector(double[] three) {
    return new ArrayRealVector(three, 0, medium().dimensions());
  }

  private RealVector unit(int axis) {
    RealVector unit = new ArrayRealVector(medium().dimensions());
    unit.setEntry(axis, 1);
    return unit;
  }

  private Medium medium() {
    return balls.medium();
  }

  private Gas gas() {
    return balls.domain().setup().gas();
  }
}
