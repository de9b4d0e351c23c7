package pond.internal.literal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Upwind5's ghost in a body: the gas, continued. Places are in cells, from the last one of gas.
 *
 * @param gas listed away from the body
 * @param wall the place of the surface
 * @param place that of the ghost
 */
record Continuation(List<Populations> gas, Surface surface, boolean slips, double wall, int place) {
  Populations ghost() {
    Populations last = gas.getFirst();
    double pressure = Math.max(straight(Populations::pressure), last.pressure() / 4);
    double t = pressure / Math.max(straight(Populations::density), last.density() / 4);
    if (surface.temperature() > 0) {
      double held = through(surface.temperature(), cell -> cell.frame().temperature());
      t = surface.ghostTemperature(held, last, false);
    }
    RealVector free = new ArrayRealVector(surface.normal().getDimension());
    RealVector stuck = free.copy();
    for (int a = 0; a < free.getDimension(); a++) {
      int along = a;
      free.setEntry(a, straight(cell -> cell.frame().velocity().getEntry(along)));
      stuck.setEntry(a, through(0, cell -> cell.frame().velocity().getEntry(along)));
    }
    RealVector u = slips ? free : stuck.add(free.subtract(stuck).projection(surface.normal()));
    Populations departure = last.departure();
    return last.medium()
        .equilibrium(pressure / t, new Frame(u, t))
        .departing(departure::ofF, departure::ofG);
  }

  private double straight(ToDoubleFunction<Populations> quantity) {
    double[] v = values(quantity);
    return v[0] + place * Face.minmod(v[0] - v[1], 2 * (v[1] - v[2]));
  }

  /**
   * The parabola through the wall and the ghost's image, unless that is far steeper than the gas.
   */
  private double through(double atWall, ToDoubleFunction<Populations> quantity) {
    double[] v = values(quantity);
    boolean bends = gas.size() > 2;
    double bend =
        bends
            ? Face.minmod(
                (v[0] - 2 * v[1] + v[2]) / 2,
                ((atWall - v[1]) / (wall + 1) - (v[1] - v[2])) / (wall + 2))
            : 0;
    double depth = Math.clamp(place - 2 * wall, 0, Math.min(gas.size() - 1, 2));
    int n = depth > 1 ? 1 : 0;
    double image = v[n] + (depth - n) * (v[n + 1] - v[n]) + bend * (depth - n) * (depth - n - 1);
    double lever = Math.min((place - wall) / (wall + depth), bends ? 1.5 : 1);
    return atWall - lever * (image - atWall) + bend * (place - wall) * (place + depth);
  }

  private double[] values(ToDoubleFunction<Populations> quantity) {
    return IntStream.range(0, 3)
        .mapToDouble(n -> quantity.applyAsDouble(gas.get(Math.min(n, gas.size() - 1))))
        .toArray();
  }
}
