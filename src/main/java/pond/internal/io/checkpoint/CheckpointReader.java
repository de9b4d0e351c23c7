package pond.internal.io.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static pond.internal.io.checkpoint.CheckpointException.damaged;
import static pond.internal.io.checkpoint.CheckpointWriter.FORMAT;
import static pond.internal.io.checkpoint.CheckpointWriter.MAGIC;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import pond.internal.io.output.RowOrder;
import pond.internal.solver.Stepper;
import pond.model.Grid;

/** Checks a checkpoint and loads it into a stepper. */
public final class CheckpointReader {
  /** Room for millions of snapshot times, yet no damaged length can exhaust memory. */
  private static final int MOST_HEADER_BYTES = 1 << 26;

  private static final int CHUNK = 4096;

  private final CRC32C checksum = new CRC32C();
  private final DataInputStream unchecked;
  private final DataInputStream in;
  private final ByteBuffer chunk =
      ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

  private CheckpointReader(InputStream file) {
    unchecked = new DataInputStream(file);
    in = new DataInputStream(new CheckedInputStream(file, checksum));
  }

  /**
   * Sets a stepper to the stored state.
   *
   * @throws CheckpointException if the file is damaged or from another case; the stepper is then of
   *     no further use
   */
  public static Progress restore(Path file, Stepper stepper)
      throws IOException, CheckpointException {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      CheckpointReader reader = new CheckpointReader(stream);
      Header header = reader.readHeader();
      Identity.requireSame(header.identity(), Identity.of(stepper));
      if (header.arrays() != stepper.stateArrays()) {
        throw new CheckpointException(
            "holds "
                + header.arrays()
                + " values for each cell, but this case needs "
                + stepper.stateArrays());
      }
      reader.readCells(stepper);
      stepper.restore(header.clock());
      return header.progress();
    } catch (EOFException e) {
      throw damaged("it ends early, after " + Files.size(file) + " bytes");
    }
  }

  /** The name of a checkpoint's streaming; empty if the file does not say. */
  public static String streaming(Path file) {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
      return new CheckpointReader(stream)
          .readHeader()
          .identity()
          .getOrDefault("scheme.streaming", "");
    } catch (IOException | CheckpointException _) {
      // The run itself will start afresh, or say what is wrong with the file.
      return "";
    }
  }

  private Header readHeader() throws IOException, CheckpointException {
    if (!Arrays.equals(readBytes(MAGIC.length()), MAGIC.getBytes(US_ASCII))) {
      throw new CheckpointException("is damaged, or is not a pond checkpoint");
    }
    int format = Integer.reverseBytes(in.readInt());
    if (format != FORMAT) {
      throw new CheckpointException(
          "is damaged, or from a newer pond: it has format "
              + format
              + ", and this version reads format "
              + FORMAT);
    }
    int length = Integer.reverseBytes(in.readInt());
    if (length < 0 || length > MOST_HEADER_BYTES) {
      throw damaged("its header has an impossible length");
    }
    byte[] header = readBytes(length);
    verifyChecksum("its header");
    return Header.decode(header);
  }

  private void readCells(Stepper stepper) throws IOException, CheckpointException {
    Grid grid = stepper.setup().grid();
    double[] row = new double[grid.cells(0)];
    RowOrder.forEach(
        grid,
        (j, k) -> {
          for (int array = 0; array < stepper.stateArrays(); array++) {
            readDoubles(row);
            stepper.writeState(array, j, k, row);
          }
        });
    verifyChecksum("its cells");
    if (unchecked.read() >= 0) {
      throw damaged("it goes on past its end");
    }
  }

  private byte[] readBytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private void readDoubles(double[] into) throws IOException {
    for (int start = 0; start < into.length; start += CHUNK) {
      int count = Math.min(CHUNK, into.length - start);
      in.readFully(chunk.array(), 0, count * Double.BYTES);
      chunk.asDoubleBuffer().get(into, start, count);
    }
  }

  private void verifyChecksum(String part) throws IOException, CheckpointException {
    if (Integer.reverseBytes(unchecked.readInt()) != (int) checksum.getValue()) {
      throw damaged("the checksum of " + part + " does not match");
    }
  }
}
