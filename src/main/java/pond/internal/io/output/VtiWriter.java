package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Variable;

/** Writes a flow as VTK image data, with its arrays appended as raw bytes. */
final class VtiWriter {
  private static final String TAIL = "\n  </AppendedData>\n</VTKFile>\n";

  private interface Values {
    void write() throws IOException;
  }

  private record DataArray(String name, String type, int components, int bytes, Values values) {}

  private final Flow flow;
  private final Grid grid;
  private final BinaryOutput data;

  private VtiWriter(Flow flow, OutputStream out) {
    this.flow = flow;
    grid = flow.setup().grid();
    data = new BinaryOutput(out);
  }

  static void write(Flow flow, OutputStream out) throws IOException {
    VtiWriter writer = new VtiWriter(flow, out);
    List<DataArray> arrays = writer.arrays();
    out.write(writer.head(arrays).getBytes(US_ASCII));
    for (DataArray array : arrays) {
      writer.data.writeLong(writer.size(array));
      array.values().write();
    }
    out.write(TAIL.getBytes(US_ASCII));
  }

  private List<DataArray> arrays() {
    List<DataArray> arrays = new ArrayList<>();
    for (Variable scalar : List.of(Variable.RHO, Variable.P, Variable.T)) {
      Values values = () -> data.writeField(flow, scalar);
      arrays.add(new DataArray(scalar.key(), "Float64", 1, Double.BYTES, values));
    }
    arrays.add(new DataArray("velocity", "Float64", 3, Double.BYTES, this::writeVelocity));
    if (!flow.setup().obstacles().isEmpty()) {
      arrays.add(new DataArray("solid", "UInt8", 1, 1, () -> data.writeSolid(flow)));
    }
    return arrays;
  }

  private long size(DataArray array) {
    return grid.cellCount() * array.components() * array.bytes();
  }

  private String head(List<DataArray> arrays) {
    StringJoiner extent = new StringJoiner(" ");
    StringJoiner origin = new StringJoiner(" ");
    StringJoiner spacing = new StringJoiner(" ");
    for (int axis = 0; axis < 3; axis++) {
      boolean present = axis < grid.dimensions();
      extent.add("0 " + (present ? grid.cells(axis) : 0));
      origin.add(Double.toString(present ? grid.lower(axis) : 0));
      spacing.add(Double.toString(grid.spacing(present ? axis : 0)));
    }
    StringBuilder tags = new StringBuilder();
    long offset = 0;
    for (DataArray array : arrays) {
      tags.append(
          String.format(
              Locale.ROOT,
              """
              <DataArray type="%s" Name="%s" NumberOfComponents="%d" format="appended" offset="%d"/>
      """,
              array.type(),
              array.name(),
              array.components(),
              offset));
      offset += Long.BYTES + size(array);
    }
    return String.format(
        Locale.ROOT,
        """
      <?xml version="1.0"?>
      <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <ImageData WholeExtent="%1$s" Origin="%2$s" Spacing="%3$s">
          <FieldData>
            <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">\
      %4$s</DataArray>
          </FieldData>
          <Piece Extent="%1$s">
            <CellData Scalars="rho" Vectors="velocity">
      %5$s      </CellData>
          </Piece>
        </ImageData>
        <AppendedData encoding="raw">
      _\
      """,
        extent,
        origin,
        spacing,
        flow.time(),
        tags);
  }

  private void writeVelocity() throws IOException {
    double[] row = new double[grid.cells(0)];
    double[] vectors = new double[3 * row.length];
    RowOrder.forEach(
        grid,
        (j, k) -> {
          for (int axis = 0; axis < Names.velocityComponents(grid); axis++) {
            flow.readRow(Variable.velocity(axis), j, k, row);
            for (int i = 0; i < row.length; i++) {
              vectors[3 * i + axis] = row[i];
            }
          }
          data.writeDoubles(vectors);
        });
  }
}
