package pond.internal.solver;

import java.util.List;
import java.util.stream.Stream;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;

/**
 * How fast the latest step changed the conserved quantities. Both its states must still be held.
 */
final class RatesOfChange {
  /** A change by this share of a quantity's own scale is round-off, which never dies away. */
  private static final double NOISE = 1e-14;

  private RatesOfChange() {}

  /**
   * The root mean square over all ranks' fluid cells, for density, each component of momentum, and
   * energy. One that is mere round-off counts as zero.
   */
  static double[] of(
      Case setup, List<BlockState> blocks, double dt, Ranks ranks, ThreadPool threads) {
    int count = new CellLayout(Model.of(setup)).firstDeparture();
    List<ExactSums> parts =
        Stream.generate(() -> new ExactSums(2 * count + 1)).limit(threads.size()).toList();
    for (BlockState block : blocks) {
      RowGroups.forEach(
          block.block().cells(),
          threads,
          (thread, j, k) -> addRow(block, j, k, count, parts.get(thread)));
    }
    double[] sums = ExactSums.total(parts, ranks);
    double density = Math.sqrt(sums[count]);
    double energy = Math.sqrt(sums[2 * count - 1]);
    double[] rates = new double[count];
    for (int slot = 0; slot < count; slot++) {
      boolean isMomentum = slot > 0 && slot < count - 1;
      // In gas at rest, the round-off in momentum comes from the pressure.
      double scale = Math.sqrt(sums[count + slot] + (isMomentum ? density * energy : 0));
      double change = Math.sqrt(sums[slot]);
      rates[slot] = change <= NOISE * scale ? 0 : change / Math.sqrt(sums[2 * count]) / dt;
    }
    return rates;
  }

  /** Sums the squares of the changes, then those of the values, and last counts the cells. */
  private static void addRow(BlockState block, int j, int k, int count, ExactSums sums) {
    CellArray cells = block.present().cells();
    double[] now = cells.row(j, k);
    double[] before = block.next().cells().row(j, k);
    int gas = 0;
    for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
      if (!block.bodies().isSolid(i, j, k)) {
        gas++;
        for (int slot = 0; slot < count; slot++) {
          double value = now[cells.at(slot, i)];
          double change = value - before[cells.at(slot, i)];
          sums.add(slot, change * change);
          sums.add(count + slot, value * value);
        }
      }
    }
    sums.add(2 * count, gas);
  }
}
