package pond.internal.io.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The pressure, friction and heating along one surface, from its CSV file. */
public final class SurfacePlot {
  private static final List<String> AXES = List.of("x", "y", "z");

  private SurfacePlot() {}

  /** Coefficients if the file has them. Friction and heating are left out where they are zero. */
  public static byte[] png(Path file, String title) throws IOException {
    return LinePlot.png(title, panels(new CsvColumns(file)));
  }

  static List<LinePlot> panels(CsvColumns table) {
    double longest = AXES.stream().mapToDouble(a -> extent(table, a)).max().orElseThrow();
    String axis = AXES.stream().filter(a -> extent(table, a) > longest / 4).findFirst().orElse("x");
    boolean scaled = table.has("cp");
    List<LinePlot> panels = new ArrayList<>();
    // Suction is upwards, as in every plot of cp in print.
    panels.add(
        scaled
            ? panel(table, axis, "cp", "Pressure coefficient").flipY()
            : panel(table, axis, "p", "Pressure"));
    BiConsumer<String, String> unlessZero =
        (column, label) -> {
          if (table.has(column) && Arrays.stream(table.column(column)).anyMatch(v -> v != 0)) {
            panels.add(panel(table, axis, column, label));
          }
        };
    unlessZero.accept(
        scaled ? "cf" : "shear_" + axis, scaled ? "Friction coefficient" : "Shear along " + axis);
    unlessZero.accept("heat_flux", "Heat flux");
    return panels;
  }

  /** The two sides of a body in a plane get a colour each. */
  private static LinePlot panel(CsvColumns table, String axis, String column, String label) {
    LinePlot plot = new LinePlot(axis, label);
    double[] along = table.column(axis);
    double[] values = table.column(column);
    boolean isAlongX = axis.equals("x");
    String normal = isAlongX ? "ny" : "nx";
    double[] facing = table.has(normal) && !table.has("z") ? table.column(normal) : new double[0];
    if (Arrays.stream(facing).noneMatch(n -> n > 0.5)
        || Arrays.stream(facing).noneMatch(n -> n < -0.5)) {
      return plot.points("", along, values);
    }
    IntPredicate isHigh = n -> facing[n] >= 0;
    return plot.points(
            isAlongX ? "facing up" : "facing right", only(along, isHigh), only(values, isHigh))
        .points(
            isAlongX ? "facing down" : "facing left",
            only(along, isHigh.negate()),
            only(values, isHigh.negate()));
  }

  private static double[] only(double[] values, IntPredicate isKept) {
    return IntStream.range(0, values.length).filter(isKept).mapToDouble(n -> values[n]).toArray();
  }

  private static double extent(CsvColumns table, String axis) {
    DoubleSummaryStatistics range =
        Arrays.stream(table.has(axis) ? table.column(axis) : new double[0]).summaryStatistics();
    return Math.max(range.getMax() - range.getMin(), 0);
  }
}
