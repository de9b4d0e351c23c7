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

/**
 * How fast the latest step changed the conserved quantities. Both its states must still be held.
 */
final class RatesOfChange {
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

  /**
   * Each block's tracers before the latest step, whose diffusion overwrites both of their arrays.
   */
  private final List<CellArray> earlierTracers;

  RatesOfChange(Case setup, List<BlockState> blocks) {
    this.blocks = blocks;
    energySlot = new CellLayout(Model.of(setup)).energy();
    tracers = setup.steady().isPresent() ? setup.tracers().size() : 0;
    quantities = FIRST_TRACER + tracers;
    earlierTracers =
        tracers == 0
            ? List.of()
            : blocks.stream()
                .map(block -> new CellArray(block.block().withGhosts(), tracers))
                .toList();
  }

  void beforeStep(ThreadPool threads) {
    for (int n = 0; n < earlierTracers.size(); n++) {
      CellArray from = blocks.get(n).tracers().present();
      CellArray to = earlierTracers.get(n);
      RowGroups.forEach(
          blocks.get(n).block().cells(),
          threads,
          (_, j, k) -> System.arraycopy(from.row(j, k), 0, to.row(j, k), 0, tracers * to.stride()));
    }
  }

  /**
   * The root mean square over all ranks' fluid cells, for mass, momentum, energy and each tracer's
   * mass. One that is mere round-off counts as zero.
   */
  double[] measure(double dt, Ranks ranks, ThreadPool threads) {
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
        .mapToDouble(n -> norms[n] <= NOISE * scales[n] ? 0 : norms[n] / norms[2 * quantities] / dt)
        .toArray();
  }

  private void addRow(int number, int j, int k, ExactSums sums) {
    BlockState block = blocks.get(number);
    CellArray cells = block.present().cells();
    double[] now = cells.row(j, k);
    double[] before = block.next().cells().row(j, k);
    for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
      if (block.bodies().isSolid(i, j, k)) {
        continue;
      }
      sums.add(2 * quantities, 1);
      for (int slot = 0; slot <= energySlot; slot++) {
        int quantity = slot == CellLayout.DENSITY ? MASS : slot == energySlot ? ENERGY : MOMENTUM;
        add(quantity, before[cells.at(slot, i)], now[cells.at(slot, i)], sums);
      }
      int density = cells.at(CellLayout.DENSITY, i);
      for (int n = 0; n < tracers; n++) {
        CellArray earlier = earlierTracers.get(number);
        int at = earlier.at(n, i);
        add(
            FIRST_TRACER + n,
            before[density] * earlier.row(j, k)[at],
            now[density] * block.tracers().present().row(j, k)[at],
            sums);
      }
    }
  }

  private void add(int quantity, double before, double now, ExactSums sums) {
    sums.add(quantity, (now - before) * (now - before));
    sums.add(quantities + quantity, now * now);
  }
}
