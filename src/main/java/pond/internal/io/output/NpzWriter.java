package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import pond.model.Grid;

/** Writes a flow as NumPy's zip of .npy arrays. */
public final class NpzWriter {
  private static final byte[] MAGIC_AND_VERSION = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int HEADER_BYTES = 128;
  private static final String DOUBLE = "<f8";
  private static final String BOOLEAN = "|b1";

  /** A fixed date, so that equal flows give equal files. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private NpzWriter() {}

  /** Writes the fields, the cells' centres and faces, and the time. */
  public static void write(FieldSet fields, OutputStream out) throws IOException {
    Grid grid = fields.grid();
    int[] shape = new int[grid.dimensions()];
    Arrays.setAll(shape, i -> grid.cells(shape.length - 1 - i));
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      // Doubles barely compress. Unlike a stored entry, this one needs no checksum in advance.
      // At this level alone, a run that starts from the file can read it in place.
      zip.setLevel(Deflater.NO_COMPRESSION);
      BinaryOutput data = new BinaryOutput(zip);
      for (FieldSet.Scalar scalar : fields.scalars()) {
        startArray(zip, scalar.name(), DOUBLE, shape);
        data.writeField(grid, scalar.rows());
      }
      for (int axis = 0; axis < grid.dimensions(); axis++) {
        startArray(zip, Names.axis(axis), DOUBLE, grid.cells(axis));
        data.writeDoubles(centres(grid, axis));
        startArray(zip, Names.faces(axis), DOUBLE, grid.cells(axis) + 1);
        data.writeDoubles(faces(grid, axis));
      }
      for (Map.Entry<String, Double> constant : fields.constants().entrySet()) {
        startArray(zip, constant.getKey(), DOUBLE);
        data.writeDoubles(constant.getValue());
      }
      if (fields.hasSolid()) {
        startArray(zip, "solid", BOOLEAN, shape);
        data.writeSolid(fields.flow());
      }
    }
  }

  static double[] faces(Grid grid, int axis) {
    return IntStream.rangeClosed(0, grid.cells(axis))
        .mapToDouble(i -> grid.face(axis, i))
        .toArray();
  }

  private static double[] centres(Grid grid, int axis) {
    double[] centres = new double[grid.cells(axis)];
    Arrays.setAll(centres, i -> grid.centre(axis, i));
    return centres;
  }

  private static void startArray(ZipOutputStream zip, String name, String type, int... shape)
      throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(DATE);
    zip.putNextEntry(entry);

    StringJoiner tuple = new StringJoiner(", ", "(", shape.length == 1 ? ",)" : ")");
    for (int length : shape) {
      tuple.add(Integer.toString(length));
    }
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + tuple + ", }";
    int length = HEADER_BYTES - MAGIC_AND_VERSION.length - Short.BYTES;
    zip.write(MAGIC_AND_VERSION);
    zip.write(new byte[] {(byte) length, 0});
    zip.write((header + " ".repeat(length - header.length() - 1) + "\n").getBytes(US_ASCII));
  }
}
