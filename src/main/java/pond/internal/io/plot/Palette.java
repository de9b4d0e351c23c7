package pond.internal.io.plot;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import pond.internal.io.plot.Quantity.Kind;

/** The colour of each value in one map. */
final class Palette {
  /** The share of a derivative's values that its usual range holds. */
  private static final double HELD = 0.99;

  /** That range reaches at least this share of the peak, or a flow at rest would show its noise. */
  private static final double LEAST_REACH = 0.02;

  private final Scale scale;
  private final int[] shades;
  private final double lowest;
  private final double shadesPerUnit;

  /** Follows the plan, and suits the values where it leaves a choice. */
  Palette(PlotPlan plan, Supplier<DoubleStream> values) {
    Kind kind = plan.quantity().kind();
    Scale all = plan.scale(values);
    if (plan.range().isPresent() || all.logarithmic()) {
      scale = all;
    } else if (kind == Kind.DERIVATIVE || kind == Kind.STEEPNESS) {
      double reach = reach(values);
      scale = new Scale(kind == Kind.DERIVATIVE ? -reach : 0, reach, false);
    } else {
      scale = all;
    }
    boolean hasZero = scale.low() <= 0 && scale.high() >= 0;
    ColourMap colours = plan.colours().orElseGet(() -> usualColours(plan.quantity(), hasZero));
    boolean signed = kind == Kind.SIGNED || kind == Kind.DERIVATIVE || scale.low() < 0;
    boolean centred = colours == ColourMap.DIVERGING && hasZero && signed;
    // White stays at zero, so a lopsided range leaves out the darkest shades of one hue.
    double farthest = Math.max(-scale.low(), scale.high());
    shades = colours.shades();
    lowest = centred ? -farthest : scale.position(scale.low());
    shadesPerUnit = shades.length / ((centred ? farthest : scale.position(scale.high())) - lowest);
  }

  private static ColourMap usualColours(Quantity quantity, boolean hasZero) {
    return switch (quantity.kind()) {
      case STEEPNESS -> quantity.equals(Quantity.SCHLIEREN) ? ColourMap.GREY : ColourMap.INFERNO;
      case SIGNED, DERIVATIVE -> hasZero ? ColourMap.DIVERGING : ColourMap.VIRIDIS;
      case POSITIVE, PLAIN ->
          quantity.equals(Quantity.TEMPERATURE) ? ColourMap.INFERNO : ColourMap.VIRIDIS;
    };
  }

  private static double reach(Supplier<DoubleStream> values) {
    double[] sizes = values.get().filter(Double::isFinite).map(Math::abs).sorted().toArray();
    if (sizes.length == 0 || sizes[sizes.length - 1] < Double.MIN_NORMAL) {
      return 1;
    }
    return Math.max(sizes[(int) (HELD * sizes.length)], LEAST_REACH * sizes[sizes.length - 1]);
  }

  Scale scale() {
    return scale;
  }

  /** As 0xRRGGBB. A value beyond the scale gets the colour of its end. */
  int colour(double value) {
    return colourAt(scale.position(Math.clamp(value, scale.low(), scale.high())));
  }

  /** The colour at a {@link Scale#position}. */
  int colourAt(double position) {
    return shades[Math.clamp((int) ((position - lowest) * shadesPerUnit), 0, shades.length - 1)];
  }
}
