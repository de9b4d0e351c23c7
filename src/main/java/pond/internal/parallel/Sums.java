package pond.internal.parallel;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pond.internal.solver.Stepper;
import pond.internal.solver.Totals;
import pond.internal.stream.Phase;

/** Measures of the whole grid. They are added in the order of ranks, so that a run repeats. */
record Sums(RollCall ranks, Stepper block) {
  Totals totals() {
    Totals t = block.totals();
    double[][] parts =
        gather(
            t.mass(),
            t.momentumX(),
            t.momentumY(),
            t.momentumZ(),
            t.energy(),
            t.minDensity(),
            t.maxDensity(),
            t.minPressure(),
            t.maxPressure(),
            t.minTemperature(),
            t.maxTemperature(),
            t.maxMach());
    return Arrays.stream(parts).map(Sums::totalsOf).reduce(Totals::plus).orElseThrow();
  }

  double[] obstacleForces() {
    return sum(block.obstacleForces());
  }

  /** A block leaves out the phases that it has not had, so they are counted off by name. */
  Map<String, Double> profile() {
    Map<String, Double> mine = block.profile();
    List<String> phases = Arrays.stream(Phase.values()).map(Phase::label).toList();
    double[] seconds = sum(phases.stream().mapToDouble(p -> mine.getOrDefault(p, 0.0)).toArray());
    Map<String, Double> all = new LinkedHashMap<>();
    for (int n = 0; n < seconds.length; n++) {
      if (seconds[n] > 0) {
        all.put(phases.get(n), seconds[n]);
      }
    }
    return all;
  }

  private static Totals totalsOf(double[] v) {
    return new Totals(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11]);
  }

  private double[] sum(double[] mine) {
    double[] sum = new double[mine.length];
    for (double[] part : gather(mine)) {
      Arrays.setAll(sum, n -> sum[n] + part[n]);
    }
    return sum;
  }

  private double[][] gather(double... mine) {
    long[] bits = ranks.gather(Arrays.stream(mine).mapToLong(Double::doubleToLongBits).toArray());
    double[][] parts = new double[ranks.size()][mine.length];
    for (int n = 0; n < bits.length; n++) {
      parts[n / mine.length][n % mine.length] = Double.longBitsToDouble(bits[n]);
    }
    return parts;
  }
}
