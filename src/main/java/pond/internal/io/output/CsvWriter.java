package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.StringJoiner;
import pond.model.Flow;
import pond.model.Grid;

/** Writes a flow as text, one line for each cell, in digits that read back to the same bits. */
final class CsvWriter {
  private final Flow flow;
  private final Grid grid;
  private final OutputStream out;
  private final List<FieldSet.Scalar> scalars;
  private final boolean hasSolid;
  private final double[][] rows;
  private final boolean[] solid;

  private CsvWriter(FieldSet fields, OutputStream out) {
    flow = fields.flow();
    this.out = out;
    grid = flow.setup().grid();
    scalars = fields.scalars();
    hasSolid = fields.hasSolid();
    rows = new double[scalars.size()][grid.cells(0)];
    solid = new boolean[grid.cells(0)];
  }

  static void write(FieldSet fields, OutputStream out) throws IOException {
    CsvWriter writer = new CsvWriter(fields, out);
    writer.writeHeader();
    RowOrder.forEach(writer.grid, writer::writeRow);
  }

  private void writeHeader() throws IOException {
    StringJoiner header = new StringJoiner(",", "", ",time\n");
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      header.add(Names.axis(axis));
    }
    scalars.forEach(scalar -> header.add(scalar.name()));
    if (hasSolid) {
      header.add("solid");
    }
    out.write(header.toString().getBytes(US_ASCII));
  }

  private void writeRow(int j, int k) throws IOException {
    for (int v = 0; v < rows.length; v++) {
      scalars.get(v).rows().read(j, k, rows[v]);
    }
    if (hasSolid) {
      flow.readSolidRow(j, k, solid);
    }
    String y = grid.dimensions() > 1 ? "," + grid.centre(1, j) : "";
    String z = grid.dimensions() > 2 ? "," + grid.centre(2, k) : "";
    String end = "," + flow.time() + "\n";
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < solid.length; i++) {
      line.setLength(0);
      line.append(grid.centre(0, i)).append(y).append(z);
      for (double[] row : rows) {
        line.append(',').append(row[i]);
      }
      if (hasSolid) {
        line.append(solid[i] ? ",1" : ",0");
      }
      out.write(line.append(end).toString().getBytes(US_ASCII));
    }
  }
}
