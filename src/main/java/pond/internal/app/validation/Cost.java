package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import pond.Simulation;
import pond.internal.app.validation.Check.Unit;
import pond.internal.solver.Solver;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Execution.Kernels;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;

/** Time and memory of each split and lattice, beside the paper's figures. */
final class Cost implements Experiment {
  private static final int COLUMNS = 400;
  private static final int ROWS = 100;
  private static final int STEPS_A_WINDOW = 5;
  private static final int MOST_BYTES = 200;

  /** Too slow for shocks, whose fallback is no part of the comparison. */
  private static final double SPEED = 0.2;

  @Override
  public String name() {
    return "cost";
  }

  @Override
  public String title() {
    return "Cost of each split and lattice";
  }

  @Override
  public void run(Lab lab, Findings findings) {
    findings.describe(
        "A stirred periodic box of %d x %d cells on one thread, with the fastest kernels. Each time"
            + " is the best over windows of %d steps, once the times have stopped falling; a busy"
            + " machine spoils them, so they have no verdict. Memory is that of a 2000 x 1000 grid."
            + " The paper finds 15%% more time for the internal split's source term, and 60%% more"
            + " for D2Q25.",
        COLUMNS, ROWS, STEPS_A_WINDOW);
    findings.figure(
        "cost",
        title(),
        List.of(compare(lab, findings, Variant.LAGRANGE), compare(lab, findings, Variant.DEFAULT)));
  }

  private static Chart compare(Lab lab, Findings findings, Variant family) {
    List<Variant> variants = new ArrayList<>(Variant.everySplit(family));
    variants.add(family.with(Lattice.D2Q9));
    variants.add(family.with(Energy.NON_TRANSLATIONAL).with(Lattice.D2Q25));
    if (lab.size() == Size.FULL) {
      variants.add(family.with(Lattice.D2Q25));
    }
    int patience = lab.size().pick(1, 30, 100);
    double[] times = variants.stream().mapToDouble(v -> nanosAnUpdate(v, patience)).toArray();
    double[] bytes = variants.stream().mapToDouble(Cost::bytesPerCell).toArray();
    Chart chart = new Chart("Bytes a cell, " + family.family(), "Time over the total split's");
    for (int n = 0; n < times.length; n++) {
      Variant variant = variants.get(n);
      chart.points(variant.member(), new double[] {bytes[n]}, new double[] {times[n] / times[0]});
      findings.add(
          n == 0
              ? Check.reported("Nanoseconds an update: " + variant, times[n], Unit.PLAIN)
              : Check.reported("Added time: " + variant, times[n] / times[0] - 1, Unit.SHARE));
      findings.add(
          Check.atMost("Bytes a cell: " + variant, bytes[n], MOST_BYTES)
              .judgedIf(variant.equals(Variant.DEFAULT)));
    }
    double[] ends = {0, Samples.worst(bytes)};
    return chart.curve("paper: source term", ends, _ -> 1.15).curve("paper: D2Q25", ends, _ -> 1.6);
  }

  private static double bytesPerCell(Variant variant) {
    Case large = Conservation.stirred(variant, 2000, 1000, SPEED);
    return (double) Solver.bytesNeeded(large) / (double) large.grid().cellCount();
  }

  /** Steps until so many windows in a row have brought no real gain, and the JIT has settled. */
  private static double nanosAnUpdate(Variant variant, int patience) {
    Execution execution = Execution.defaults().withThreads(1).with(Kernels.VECTOR);
    try (Simulation simulation =
        Simulation.of(Conservation.stirred(variant, COLUMNS, ROWS, SPEED), execution)) {
      double best = Double.POSITIVE_INFINITY;
      int idle = 0;
      while (idle < patience) {
        long start = System.nanoTime();
        for (int n = 0; n < STEPS_A_WINDOW; n++) {
          simulation.step();
        }
        double taken = (double) (System.nanoTime() - start);
        idle = taken < 0.9 * best ? 0 : idle + 1;
        best = Math.min(best, taken);
      }
      return best / (STEPS_A_WINDOW * COLUMNS * ROWS);
    }
  }
}
