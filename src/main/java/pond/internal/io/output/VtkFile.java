package pond.internal.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One of VTK's XML files with a single piece, whose arrays are appended as raw bytes. */
final class VtkFile {
  /** The types of value, with their names in the file and their sizes. */
  enum ValueType {
    DOUBLE("Float64", Double.BYTES),
    LONG("Int64", Long.BYTES),
    BYTE("UInt8", 1);

    private final String label;
    private final int bytes;

    ValueType(String label, int bytes) {
      this.label = label;
      this.bytes = bytes;
    }
  }

  /** Writes all of an array's values. */
  @FunctionalInterface
  interface Values {
    void writeTo(BinaryOutput out) throws IOException;
  }

  record DataArray(String name, ValueType type, int components, long tuples, Values values) {
    long bytes() {
      return tuples * components * type.bytes;
    }
  }

  private final String kind;
  private final StringBuilder xml = new StringBuilder();
  private final List<DataArray> appended = new ArrayList<>();
  private long offset;

  /** Starts a data set of a kind such as ImageData, with its own attributes and its piece's. */
  VtkFile(String kind, String attributes, String pieceAttributes, double time) {
    this.kind = kind;
    xml.append(
        String.format(
            Locale.ROOT,
            """
            <?xml version="1.0"?>
            <VTKFile type="%1$s" version="1.0" byte_order="LittleEndian" header_type="UInt64">
              <%1$s%2$s>
                <FieldData>
                  <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">\
            %4$s</DataArray>
                </FieldData>
                <Piece%3$s>
            """,
            kind,
            attributes,
            pieceAttributes,
            time));
  }

  static String attribute(String name, Object value) {
    return " " + name + "=\"" + value + "\"";
  }

  /** Adds a part of the piece, such as its CellData. */
  void addSection(String tag, String attributes, List<DataArray> arrays) {
    xml.append("      <").append(tag).append(attributes).append(">\n");
    for (DataArray array : arrays) {
      xml.append("        <DataArray")
          .append(attribute("type", array.type().label))
          .append(attribute("Name", array.name()))
          .append(attribute("NumberOfComponents", array.components()))
          .append(attribute("format", "appended"))
          .append(attribute("offset", offset))
          .append("/>\n");
      offset += Long.BYTES + array.bytes();
      appended.add(array);
    }
    xml.append("      </").append(tag).append(">\n");
  }

  void writeTo(OutputStream out) throws IOException {
    String head = xml + "    </Piece>\n  </" + kind + ">\n  <AppendedData encoding=\"raw\">\n_";
    out.write(head.getBytes(StandardCharsets.US_ASCII));
    BinaryOutput data = new BinaryOutput(out);
    for (DataArray array : appended) {
      data.writeLong(array.bytes());
      array.values().writeTo(data);
    }
    out.write("\n  </AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.US_ASCII));
  }
}
