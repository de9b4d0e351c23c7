package pond.internal.app.speed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.Twins;
import pond.internal.simd.algebra.Program;
import pond.internal.solver.Solver;
import pond.model.Case;
import pond.model.Scheme;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Streaming;

/**
 * What one update of a cell takes, without the work that tiles repeat at their edges.
 *
 * @param flops counted in the kernels' algebra; NaN where hand-written kernels take part
 * @param bytes the memory that a cell takes: its old state, which is read, and its new one
 */
public record Work(double flops, double bytes) {
  public static Work of(Case setup) {
    Scheme scheme = setup.scheme();
    boolean byHand = scheme.streaming() == Streaming.LAGRANGE && scheme.lanes() == Lanes.DIRECTIONS;
    return new Work(
        byHand
            ? Double.NaN
            : kernels(setup).stream().mapToInt(twins -> flops(twins.schedule().program())).sum(),
        (double) Solver.bytesNeeded(setup) / (double) setup.grid().cellCount());
  }

  /** Comparisons, selections and changes of sign take time too, but count for nothing. */
  static int flops(Program program) {
    return program.operations().stream()
        .mapToInt(
            operation ->
                switch (operation.op()) {
                  case FMA -> 2;
                  case ADD, SUB, MUL, DIV, SQRT -> 1;
                  default -> 0;
                })
        .sum();
  }

  private static List<Twins> kernels(Case setup) {
    Model model = Model.of(setup);
    Scheme scheme = setup.scheme();
    List<Twins> kernels = new ArrayList<>();
    if (scheme.streaming() == Streaming.LAGRANGE) {
      KernelSet.Lagrange lagrange = KernelSet.lagrange(model);
      kernels.addAll(List.of(lagrange.collision(), lagrange.firstFrame(), lagrange.gather()));
      kernels.addAll(Collections.nCopies(scheme.framePasses() - 1, lagrange.gatherTotals()));
      kernels.addAll(Collections.nCopies(scheme.framePasses() - 1, lagrange.nextFrame()));
      kernels.addAll(
          scheme.hasSafetyNet()
              ? List.of(lagrange.landings(), lagrange.finishWithNet())
              : List.of(lagrange.finishBare()));
    } else {
      KernelSet.Sweeps sweeps = KernelSet.sweeps(model, !setup.obstacles().isEmpty());
      kernels.add(sweeps.collision());
      kernels.addAll(sweeps.flux());
      kernels.addAll(sweeps.update());
    }
    if (scheme.energy() == Energy.INTERNAL) {
      kernels.add(KernelSet.common(model).source());
    }
    return kernels;
  }
}
