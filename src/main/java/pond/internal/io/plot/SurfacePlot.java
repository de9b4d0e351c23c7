package pond.internal.io.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The pressure, friction and heating along one surface, from its CSV file. */
public final class SurfacePlot {
  private static final List<String> AXES = List.of("x", "y", "z");

  private SurfacePlot() {}

  /** Coefficients if the file has them. Friction and heating are left out where they are zero. */
  public static byte[] png(Path file, String title) throws IOException {
    return LinePlot.png(title, panels(new CsvColumns(file)));
  }

  static List<LinePlot> panels(CsvColumns table) {
    String axis =
        AXES.stream().filter(a -> table.has(a) && varies(table.column(a))).findFirst().orElse("x");
    double[] along = table.column(axis);
    boolean scaled = table.has("cp");
    List<LinePlot> panels = new ArrayList<>();
    panels.add(
        new LinePlot(axis, scaled ? "Pressure coefficient" : "Pressure")
            .points("", along, table.column(scaled ? "cp" : "p")));
    BiConsumer<String, String> unlessZero =
        (column, label) -> {
          if (table.has(column) && Arrays.stream(table.column(column)).anyMatch(v -> v != 0)) {
            panels.add(new LinePlot(axis, label).points("", along, table.column(column)));
          }
        };
    unlessZero.accept(
        scaled ? "cf" : "shear_" + axis, scaled ? "Friction coefficient" : "Shear along " + axis);
    unlessZero.accept("heat_flux", "Heat flux");
    return panels;
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(v -> Math.abs(v - values[0]) > 1e-9 * Math.abs(v));
  }
}
