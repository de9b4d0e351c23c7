package pond.internal.io.output;

import static pond.internal.io.output.VtkFile.attribute;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.io.output.VtkFile.DataArray;
import pond.internal.io.output.VtkFile.ValueType;
import pond.model.Grid;

/**
 * Writes fields for ParaView: as image data, or as a rectilinear grid if the cells are stretched.
 */
public final class VtkGridWriter {
  private VtkGridWriter() {}

  /** That of a grid's files. */
  public static String extension(Grid grid) {
    return grid.isStretched() ? "vtr" : "vti";
  }

  /** Writes the arrays as cell data. */
  public static void write(FieldSet fields, OutputStream out) throws IOException {
    Grid grid = fields.grid();
    String extent = triple(axis -> "0 " + (axis < grid.dimensions() ? grid.cells(axis) : 0));
    VtkFile file =
        new VtkFile(
            grid.isStretched() ? "RectilinearGrid" : "ImageData",
            attribute("WholeExtent", extent) + (grid.isStretched() ? "" : lattice(grid)),
            attribute("Extent", extent),
            fields.flow().time());
    List<DataArray> arrays = new ArrayList<>();
    for (FieldSet.Array array : fields.arrays()) {
      int width = array.components().size() == 1 ? 1 : 3;
      arrays.add(
          new DataArray(
              array.name(),
              ValueType.DOUBLE,
              width,
              grid.cellCount(),
              data -> writeTuples(grid, array, width, data)));
    }
    if (fields.hasSolid()) {
      arrays.add(
          new DataArray(
              "solid",
              ValueType.BYTE,
              1,
              grid.cellCount(),
              data -> data.writeSolid(fields.flow())));
    }
    file.addSection(
        "CellData", attribute("Scalars", "rho") + attribute("Vectors", "velocity"), arrays);
    if (grid.isStretched()) {
      file.addSection(
          "Coordinates",
          "",
          IntStream.range(0, 3).mapToObj(axis -> coordinates(grid, axis)).toList());
    }
    file.writeTo(out);
  }

  private static String lattice(Grid grid) {
    return attribute("Origin", triple(axis -> axis < grid.dimensions() ? grid.lower(axis) : 0))
        + attribute("Spacing", triple(axis -> grid.spacing(axis < grid.dimensions() ? axis : 0)));
  }

  private static String triple(IntFunction<Object> entry) {
    return entry.apply(0) + " " + entry.apply(1) + " " + entry.apply(2);
  }

  private static DataArray coordinates(Grid grid, int axis) {
    double[] faces = axis < grid.dimensions() ? NpzWriter.faces(grid, axis) : new double[1];
    return new DataArray(
        Names.axis(axis), ValueType.DOUBLE, 1, faces.length, data -> data.writeDoubles(faces));
  }

  /** Components that an array lacks are zero. */
  private static void writeTuples(Grid grid, FieldSet.Array array, int width, BinaryOutput data)
      throws IOException {
    double[] row = new double[grid.cells(0)];
    double[] tuples = new double[width * row.length];
    RowOrder.forEach(
        grid,
        (j, k) -> {
          for (int component = 0; component < array.components().size(); component++) {
            array.components().get(component).rows().read(j, k, row);
            for (int i = 0; i < row.length; i++) {
              tuples[width * i + component] = row[i];
            }
          }
          data.writeDoubles(tuples);
        });
  }
}
