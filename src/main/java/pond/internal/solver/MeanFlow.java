package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Variable;

/**
 * A stepper's flow, averaged from the case's {@link Case#averageFrom} on. Each state counts for the
 * length of the step that led to it.
 */
public final class MeanFlow implements Flow {
  /** Starts the names of the state arrays. */
  static final String PREFIX = "mean.";

  /** The names in a checkpoint. */
  private static final String ASKED = "mean.asked_from";

  private static final String START = "mean.start";

  private final Stepper stepper;
  private final double asked;
  private final double start;
  private final List<String> arrays;
  private double reached;

  /** Goes on from the {@link #numbers} of an earlier one, if that was asked for the same. */
  public MeanFlow(Stepper stepper, Map<String, Double> saved) {
    this.stepper = stepper;
    asked = stepper.setup().averageFrom().orElse(Double.POSITIVE_INFINITY);
    reached = stepper.time();
    double afresh = Math.max(asked, reached);
    start =
        saved.getOrDefault(ASKED, Double.NaN) == asked ? saved.getOrDefault(START, afresh) : afresh;
    arrays = stepper.stateLayout().stream().map(StateArray::name).toList();
  }

  /** Call this straight after each step. */
  public void afterStep() {
    double before = Math.max(reached, start);
    reached = stepper.time();
    if (reached > start) {
      stepper.addToMeans((reached - before) / (reached - start));
    }
  }

  /** Where the means begin: later than was asked, if a resumed run had passed that without them. */
  public double start() {
    return start;
  }

  /** Whether any step has been averaged, without which no row can be read. */
  public boolean exists() {
    return reached > start;
  }

  /** What a checkpoint must keep, besides the stepper's arrays. */
  public Map<String, Double> numbers() {
    return stepper.setup().averageFrom().isEmpty() ? Map.of() : Map.of(ASKED, asked, START, start);
  }

  /** Copies a covariance along row {@code (0.., j, k)}. */
  public void readRow(Covariance pair, int j, int k, double[] into) {
    stepper.readState(arrays.indexOf(PREFIX + pair.key()), j, k, into);
  }

  @Override
  public void readRow(Variable variable, int j, int k, double[] into) {
    int array = arrays.indexOf(PREFIX + variable.key());
    if (array < 0) {
      Arrays.fill(into, 0, setup().grid().cells(0), 0);
    } else {
      stepper.readState(array, j, k, into);
    }
  }

  @Override
  public void readTracerRow(String name, int j, int k, double[] into) {
    stepper.readState(arrays.indexOf(PREFIX + name), j, k, into);
  }

  @Override
  public void readVolumeRow(int j, int k, double[] into) {
    stepper.readVolumeRow(j, k, into);
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    stepper.readSolidRow(j, k, into);
  }

  @Override
  public Case setup() {
    return stepper.setup();
  }

  @Override
  public double time() {
    return stepper.time();
  }

  @Override
  public long steps() {
    return stepper.steps();
  }
}
