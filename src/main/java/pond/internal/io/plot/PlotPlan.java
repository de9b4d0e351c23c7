package pond.internal.io.plot;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pond.model.Grid;

/**
 * What one series of pictures shows. What is left empty is chosen to suit each picture's values.
 *
 * @param stem starts the names of its files
 * @param window the part of the flow to show, with one span for each axis of the grid
 * @param plane the one cut to show of a 3-D flow, in place of three
 */
public record PlotPlan(
    String stem,
    Quantity quantity,
    List<Span> window,
    Optional<Span> range,
    Optional<Boolean> logarithmic,
    Optional<ColourMap> colours,
    Optional<Plane> plane,
    boolean outlinesBlocks) {

  /** An interval of a coordinate or of a field's values. */
  public record Span(double low, double high) {
    double length() {
      return high - low;
    }

    /** The inverse of {@link #at}. */
    double share(double point) {
      return (point - low) / length();
    }

    /** The point at a share of the length. */
    double at(double share) {
      return low + share * length();
    }
  }

  /** The points that have one coordinate in common. */
  public record Plane(int axis, double at) {}

  /** The whole flow, with nothing fixed. */
  static PlotPlan usual(String stem, Quantity quantity, Grid grid) {
    return new PlotPlan(
        stem,
        quantity,
        wholeWindow(grid),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        false);
  }

  /** All that can be shown: the grid, and its mirror image if it reaches an axis of symmetry. */
  public static List<Span> wholeWindow(Grid grid) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(
            a -> new Span(isMirrored(grid, a) ? -grid.upper(a) : grid.lower(a), grid.upper(a)))
        .toList();
  }

  static boolean isMirrored(Grid grid, int axis) {
    return axis == 1 && grid.isAxisymmetric() && grid.lower(1) == 0;
  }

  /** The scale for these values. */
  Scale scale(Supplier<DoubleStream> values) {
    boolean log = logarithmic.orElse(false);
    Scale scale =
        range
            .map(fixed -> new Scale(fixed.low(), fixed.high(), log))
            .orElseGet(() -> Scale.around(values.get(), log));
    return logarithmic.isEmpty() && quantity.kind() == Quantity.Kind.POSITIVE
        ? scale.logarithmicIfWide()
        : scale;
  }
}
