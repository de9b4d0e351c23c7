package pond.internal.app.validation;

import java.util.ArrayList;
import java.util.List;
import pond.internal.app.speed.Meter;
import pond.internal.app.speed.Trial;
import pond.internal.app.speed.Waves;
import pond.internal.app.validation.Check.Unit;
import pond.model.Execution.Kernels;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lattice;

/** Time and memory of each split and lattice, beside the paper's figures. */
final class Cost implements Experiment {
  private static final int MOST_BYTES = 200;
  private static final double LONGEST_WARM_UP = 30;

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
        "The flow of pond bench on one thread, with the fastest kernels, after warm-up. A busy"
            + " machine spoils the times, so they have no verdict. Memory is the heap that a grid"
            + " of 1000 x 500 cells is found to hold after a step. The paper finds 15%% more time"
            + " for the internal split's source term, and 60%% more for D2Q25.");
    findings.add(
        Check.reported(
            "Nanoseconds an update: " + Variant.DEFAULT,
            nanosAnUpdate(lab, Variant.DEFAULT),
            Unit.PLAIN));
    findings.add(
        Check.atMost("Bytes a cell: " + Variant.DEFAULT, bytesHeld(Variant.DEFAULT), MOST_BYTES));
    findings.figure(
        "cost",
        title(),
        List.of(
            compare(lab, findings, Variant.LAGRANGE),
            compare(lab, findings, Variant.CONSERVATIVE)));
  }

  private static Chart compare(Lab lab, Findings findings, Variant family) {
    List<Variant> variants = new ArrayList<>(Variant.everySplit(family));
    variants.add(family.with(Lattice.D2Q9));
    variants.add(family.with(Energy.NON_TRANSLATIONAL).with(Lattice.D2Q25));
    if (lab.size() == Size.FULL) {
      variants.add(family.with(Lattice.D2Q25));
    }
    double[] times = variants.stream().mapToDouble(v -> nanosAnUpdate(lab, v)).toArray();
    double[] bytes = variants.stream().mapToDouble(Cost::bytesHeld).toArray();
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
              .judgedIf(variant.equals(Variant.CONSERVATIVE)));
    }
    double[] ends = {0, Samples.worst(bytes)};
    return chart.curve("paper: source term", ends, _ -> 1.15).curve("paper: D2Q25", ends, _ -> 1.6);
  }

  private static double bytesHeld(Variant variant) {
    return Meter.bytesHeld(Waves.of(variant.scheme(), 1000, 500));
  }

  private static double nanosAnUpdate(Lab lab, Variant variant) {
    Trial trial = new Trial(variant.scheme(), Kernels.VECTOR, 1);
    return 1e9 / trial.run(LONGEST_WARM_UP, lab.size().pick(0.01, 1.0, 3.0)).rate();
  }
}
