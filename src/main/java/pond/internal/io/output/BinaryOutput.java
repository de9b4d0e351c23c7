package pond.internal.io.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pond.internal.solver.CellRows;
import pond.model.Flow;
import pond.model.Grid;

/** Writes numbers little-endian, and whole fields a row at a time with x running fastest. */
public final class BinaryOutput {
  private static final int CHUNK = 4096;

  private final OutputStream out;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

  /** Writes to a stream, and holds nothing back from it. */
  public BinaryOutput(OutputStream out) {
    this.out = out;
  }

  /** Writes four bytes. */
  public void writeInt(int value) throws IOException {
    out.write(buffer.putInt(0, value).array(), 0, Integer.BYTES);
  }

  /** Writes eight bytes. */
  public void writeLong(long value) throws IOException {
    out.write(buffer.putLong(0, value).array(), 0, Long.BYTES);
  }

  /** Writes eight bytes for each value. */
  public void writeDoubles(double... values) throws IOException {
    for (int start = 0; start < values.length; start += CHUNK) {
      int count = Math.min(CHUNK, values.length - start);
      buffer.asDoubleBuffer().put(values, start, count);
      out.write(buffer.array(), 0, count * Double.BYTES);
    }
  }

  /** Writes one byte for each cell: 1 in an obstacle, else 0. */
  public void writeSolid(Flow flow) throws IOException {
    Grid grid = flow.setup().grid();
    boolean[] solid = new boolean[grid.cells(0)];
    byte[] bytes = new byte[solid.length];
    RowOrder.forEach(
        grid,
        (j, k) -> {
          flow.readSolidRow(j, k, solid);
          for (int i = 0; i < solid.length; i++) {
            bytes[i] = (byte) (solid[i] ? 1 : 0);
          }
          out.write(bytes);
        });
  }

  void writeField(Grid grid, CellRows rows) throws IOException {
    double[] row = new double[grid.cells(0)];
    RowOrder.forEach(
        grid,
        (j, k) -> {
          rows.read(j, k, row);
          writeDoubles(row);
        });
  }
}
