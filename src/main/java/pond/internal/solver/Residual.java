package pond.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import pond.internal.physics.BodyForce;
import pond.model.Case;
import pond.model.Side;

/**
 * How far a flow is from steady: each conserved quantity's rate of change as a share of its largest
 * so far, and of those shares the greatest. It does nothing unless the case has a {@link
 * Case#steady} limit.
 */
public final class Residual {
  /**
   * Rates are means over so many steps. A steady shock flickers with a period of a few steps, which
   * this cancels.
   */
  private static final int STEPS_APART = 24;

  /** The names in a checkpoint. */
  private static final String LATEST = "residual";

  private static final String TIME = "residual.time";
  private static final String LEAST = "residual.least";
  private static final String LARGEST = "residual.largest.";

  private final Stepper stepper;
  private final OptionalDouble limit;
  private final Map<String, Double> numbers = new HashMap<>();

  /** Goes on from the {@link #numbers} of an earlier one, if these hold any. */
  public Residual(Stepper stepper, Map<String, Double> saved) {
    this.stepper = stepper;
    limit = stepper.setup().steady();
    if (limit.isPresent()) {
      numbers.putAll(saved);
      numbers.keySet().removeIf(name -> !name.startsWith(LATEST));
      if (!numbers.containsKey(TIME)) {
        stepper.changes();
        numbers.put(TIME, stepper.time());
      }
    }
  }

  /** Call this straight after each step. */
  public void afterStep() {
    if (limit.isEmpty() || (stepper.steps() % STEPS_APART != 0 && numbers.containsKey(LATEST))) {
      return;
    }
    double span = stepper.time() - Objects.requireNonNull(numbers.put(TIME, stepper.time()));
    double[] rates = Arrays.stream(stepper.changes()).map(change -> change / span).toArray();
    double residual = 0;
    boolean hasMoved = false;
    for (int n = 0; n < rates.length; n++) {
      double largest = numbers.merge(LARGEST + n, rates[n], Math::max);
      hasMoved |= largest != 0;
      residual = Math.max(residual, largest == 0 ? 0 : rates[n] / largest);
    }
    // Gas may wait at rest for an inflow or a force that sets in later.
    numbers.put(LATEST, !hasMoved && isDrivenInTime(stepper.setup()) ? 1 : residual);
    numbers.merge(LEAST, value(), Math::min);
  }

  /** The smallest measure so far. */
  public double least() {
    return numbers.getOrDefault(LEAST, 1.0);
  }

  /** The latest measure; one before the first. */
  public double value() {
    return numbers.getOrDefault(LATEST, 1.0);
  }

  /** Whether it has fallen to the case's limit. */
  public boolean isSteady() {
    return limit.isPresent() && value() <= limit.getAsDouble();
  }

  /** What a checkpoint must keep. */
  public Map<String, Double> numbers() {
    return Map.copyOf(numbers);
  }

  private static boolean isDrivenInTime(Case setup) {
    return !BodyForce.isSteady(setup)
        || setup.sponges().stream()
            .anyMatch(sponge -> !sponge.state().isSteady() || !sponge.rate().isSteady())
        || Arrays.stream(Side.values())
            .filter(side -> side.axis() < setup.grid().dimensions())
            .flatMap(side -> setup.boundary(side).stream())
            .anyMatch(patch -> !patch.isSteady());
  }
}
