package pond.internal.io.geometry;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import pond.internal.io.text.SavedText;

/** Reads binary and text STL files, plain or compressed with gzip. */
public final class StlReader {
  /** The most triangles in a file. */
  public static final int MOST_TRIANGLES = 5_000_000;

  /** The largest file, in bytes. */
  public static final long LARGEST_FILE = 1L << 31;

  private static final int TITLE_BYTES = 80;
  private static final int HEADER_BYTES = TITLE_BYTES + Integer.BYTES;
  private static final int TRIANGLE_BYTES = 50;
  private static final int NORMAL_BYTES = 3 * Float.BYTES;
  private static final int SAMPLE_BYTES = 512;
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};
  private static final int GZIP_BUFFER = 1 << 16;

  private StlReader() {}

  /**
   * Reads the body that a file's surface encloses.
   *
   * @throws StlException if the file is malformed, too large or has large holes
   */
  public static Solid read(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(GZIP_MAGIC.length);
      boolean compressed = Arrays.equals(in.readNBytes(GZIP_MAGIC.length), GZIP_MAGIC);
      in.reset();
      if (!compressed) {
        return read(in, Files.size(file));
      }
      long size = unpackedSize(file);
      try (InputStream unpacked = new GZIPInputStream(in)) {
        return read(unpacked, size);
      }
    }
  }

  /** Unpacks the whole file once, which also verifies its checksum. */
  private static long unpackedSize(Path file) throws IOException {
    try (InputStream packed = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(packed, GZIP_BUFFER)) {
      byte[] chunk = new byte[GZIP_BUFFER];
      long size = 0;
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        size += count;
        if (size > LARGEST_FILE) {
          throw new StlException("it unpacks to more than the limit of " + LARGEST_FILE + " bytes");
        }
      }
      return size;
    } catch (ZipException | EOFException _) {
      throw new StlException("as a gzip file it is cut short or damaged");
    }
  }

  /** Reads the body from a stream of known length. */
  public static Solid read(InputStream source, long size) throws IOException {
    if (size > LARGEST_FILE) {
      throw new StlException("it has " + size + " bytes, and the limit is " + LARGEST_FILE);
    }
    InputStream in = new BufferedInputStream(source);
    in.mark(SAMPLE_BYTES);
    byte[] start = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    long count =
        start.length < HEADER_BYTES ? -1 : Integer.toUnsignedLong(wrap(start).getInt(TITLE_BYTES));
    // Many binary files start with "solid" too, so a length that fits their count decides first.
    if (count >= 0 && size == binarySize(count)) {
      return new Solid(TriangleMesh.closed(binary(in, count)));
    }
    Charset charset = SavedText.wideCharset(start).orElse(StandardCharsets.UTF_8);
    if (new String(start, charset).indexOf('\0') < 0) {
      return new Solid(
          TriangleMesh.closed(new TextStl(new InputStreamReader(in, charset)).corners()));
    }
    if (count < 0) {
      throw new StlException("it is too short to be an STL file");
    }
    // Some programs pad the end, but a whole spare triangle means that the count is wrong.
    if (size < binarySize(count) || size >= binarySize(count + 1)) {
      throw new StlException(
          ("as a binary STL file of " + count + " triangles it needs " + binarySize(count))
              + (" bytes, but it has " + size + "; it is cut short, damaged or in another format"));
    }
    return new Solid(TriangleMesh.closed(binary(in, count)));
  }

  static void requireAllowed(long triangles) throws StlException {
    if (triangles > MOST_TRIANGLES) {
      throw new StlException(
          "it has more than the limit of "
              + MOST_TRIANGLES
              + " triangles; export it more coarsely");
    }
  }

  private static double[] binary(InputStream in, long count) throws IOException {
    requireAllowed(count);
    in.skipNBytes(HEADER_BYTES);
    double[] corners = new double[9 * (int) count];
    byte[] record = new byte[TRIANGLE_BYTES];
    ByteBuffer numbers = wrap(record);
    for (int triangle = 0; triangle < count; triangle++) {
      if (in.readNBytes(record, 0, TRIANGLE_BYTES) < TRIANGLE_BYTES) {
        throw new StlException("it ends within triangle " + (triangle + 1));
      }
      for (int i = 0; i < 9; i++) {
        float value = numbers.getFloat(NORMAL_BYTES + i * Float.BYTES);
        if (!Float.isFinite(value)) {
          throw new StlException("triangle " + (triangle + 1) + " has the coordinate " + value);
        }
        corners[9 * triangle + i] = value;
      }
    }
    return corners;
  }

  private static long binarySize(long triangles) {
    return HEADER_BYTES + TRIANGLE_BYTES * triangles;
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
