package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pond.internal.mesh.CellArray;
import pond.internal.parallel.Ranks;

/**
 * Keeps the tracers at the levels' edges within the range that they had there before a {@link
 * Reflux}. What that holds back is shared among the cells there whose gas is mixed.
 */
final class TracerBounds {
  private final int count;
  private final LevelEdges edges;
  private final Ranks ranks;

  /** For each tracer, minus its least value and then its greatest. */
  private final double[] extremes;

  TracerBounds(int count, LevelEdges edges, Ranks ranks) {
    this.count = count;
    this.edges = edges;
    this.ranks = ranks;
    extremes = new double[2 * count];
  }

  /** Finds the range, over all ranks. */
  void measure() {
    if (count == 0) {
      return;
    }
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    for (LevelEdges.EdgeCell cell : edges.cells()) {
      for (int n = 0; n < count; n++) {
        double value = value(cell, n);
        extremes[2 * n] = Math.max(extremes[2 * n], -value);
        extremes[2 * n + 1] = Math.max(extremes[2 * n + 1], value);
      }
    }
    double[] all = ranks.join(extremes);
    for (int n = 0; n < all.length; n++) {
      extremes[n % extremes.length] = Math.max(extremes[n % extremes.length], all[n]);
    }
  }

  /** If not, a correction would only be round-off. */
  boolean isMixed(int tracer) {
    return extremes[2 * tracer + 1] > -extremes[2 * tracer];
  }

  void enforce() {
    for (int n = 0; n < count; n++) {
      if (isMixed(n)) {
        enforce(n, -extremes[2 * n], extremes[2 * n + 1]);
      }
    }
  }

  private void enforce(int tracer, double least, double most) {
    boolean isBeyond = false;
    for (LevelEdges.EdgeCell cell : edges.cells()) {
      isBeyond |= value(cell, tracer) < least || value(cell, tracer) > most;
    }
    if (ranks.max(isBeyond ? 1 : 0) == 0) {
      return;
    }
    DoubleUnaryOperator room = value -> (value - least) / (most - least) * (most - value);
    ExactSums sums = new ExactSums(2);
    for (LevelEdges.EdgeCell cell : edges.cells()) {
      CellArray gas = cell.block().next().cells();
      double mass =
          gas.row(cell.j(), cell.k())[gas.at(0, cell.i())]
              * cell.block().setup().grid().volume(cell.i(), cell.j(), cell.k());
      double bounded = Math.clamp(value(cell, tracer), least, most);
      sums.add(0, mass * (value(cell, tracer) - bounded));
      sums.add(1, mass * room.applyAsDouble(bounded));
    }
    double[] total = ExactSums.total(List.of(sums), ranks);
    double needed = Math.max(Math.abs(total[0]), total[1]);
    // Without room for all of it, conservation comes first.
    double left = needed == 0 ? 0 : 1 - total[1] / needed;
    double share = needed == 0 ? 0 : total[0] / needed;
    for (LevelEdges.EdgeCell cell : edges.cells()) {
      CellArray tracers = cell.block().tracers().next();
      double bounded = Math.clamp(value(cell, tracer), least, most);
      tracers.row(cell.j(), cell.k())[tracers.at(tracer, cell.i())] =
          bounded + left * (value(cell, tracer) - bounded) + share * room.applyAsDouble(bounded);
    }
  }

  private static double value(LevelEdges.EdgeCell cell, int tracer) {
    CellArray tracers = cell.block().tracers().next();
    return tracers.row(cell.j(), cell.k())[tracers.at(tracer, cell.i())];
  }
}
