package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;

/** How far the conserved quantities have changed since they were last measured. */
final class Changes {
  /** A change by this share of a quantity's own scale is round-off, which never dies away. */
  private static final double NOISE = 1e-14;

  private static final int MASS = 0;

  /** One quantity, a vector, so that turning a flow does not change its residual. */
  private static final int MOMENTUM = 1;

  private static final int ENERGY = 2;
  private static final int FIRST_TRACER = 3;

  private final List<BlockState> blocks;
  private final int energySlot;
  private final int tracers;
  private final int quantities;

  Changes(Case setup, List<BlockState> blocks) {
    this.blocks = blocks;
    energySlot = new CellLayout(Model.of(setup)).energy();
    tracers = setup.tracers().size();
    quantities = FIRST_TRACER + tracers;
  }

  /**
   * The slots that a block keeps of the last measure; none unless the case may stop when steady.
   */
  static List<String> names(Case setup) {
    CellLayout cells = new CellLayout(Model.of(setup));
    return setup.steady().isEmpty()
        ? List.of()
        : Stream.concat(
                cells.row().slots().stream().limit(cells.energy() + 1),
                setup.tracers().stream().map(tracer -> StateArray.TRACER + tracer.name()))
            .toList();
  }

  /**
   * The root mean square over all ranks' fluid cells, for mass, momentum, energy and each tracer's
   * mass. One that is mere round-off counts as zero.
   */
  double[] measure(Ranks ranks, ThreadPool threads) {
    // The squares of the changes, then those of the values, and last the count of cells.
    List<ExactSums> parts =
        Stream.generate(() -> new ExactSums(2 * quantities + 1)).limit(threads.size()).toList();
    for (int n = 0; n < blocks.size(); n++) {
      int block = n;
      RowGroups.forEach(
          blocks.get(n).block().cells(),
          threads,
          (thread, j, k) -> addRow(block, j, k, parts.get(thread)));
    }
    double[] norms = Arrays.stream(ExactSums.total(parts, ranks)).map(Math::sqrt).toArray();
    double[] scales = Arrays.copyOfRange(norms, quantities, 2 * quantities);
    // In gas at rest, the round-off in momentum comes from the pressure.
    scales[MOMENTUM] += Math.sqrt(scales[MASS]) * Math.sqrt(scales[ENERGY]);
    return IntStream.range(0, quantities)
        .mapToDouble(n -> norms[n] <= NOISE * scales[n] ? 0 : norms[n] / norms[2 * quantities])
        .toArray();
  }

  private void addRow(int number, int j, int k, ExactSums sums) {
    BlockState block = blocks.get(number);
    CellArray cells = block.present().cells();
    double[] now = cells.row(j, k);
    CellArray earlier = block.lastMeasured();
    double[] before = earlier.row(j, k);
    for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
      if (block.bodies().isSolid(i, j, k)) {
        continue;
      }
      sums.add(2 * quantities, 1);
      for (int slot = 0; slot <= energySlot; slot++) {
        int quantity = slot == CellLayout.DENSITY ? MASS : slot == energySlot ? ENERGY : MOMENTUM;
        add(quantity, before, earlier.at(slot, i), now[cells.at(slot, i)], sums);
      }
      int density = cells.at(CellLayout.DENSITY, i);
      for (int n = 0; n < tracers; n++) {
        CellArray fractions = block.tracers().present();
        add(
            FIRST_TRACER + n,
            before,
            earlier.at(energySlot + 1 + n, i),
            now[density] * fractions.row(j, k)[fractions.at(n, i)],
            sums);
      }
    }
  }

  private void add(int quantity, double[] before, int at, double now, ExactSums sums) {
    sums.add(quantity, (now - before[at]) * (now - before[at]));
    before[at] = now;
    sums.add(quantities + quantity, now * now);
  }
}
