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
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import pond.internal.io.output.RowOrder;
import pond.internal.mesh.Box;
import pond.internal.solver.StateArray;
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
  private int format;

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
      if (stepper.refined().isPresent()) {
        LeafFormat.read(stepper, header, reader.readTree(), reader::readDoubles);
      } else {
        reader.readCells(header, stepper);
      }
      reader.verifyEnd();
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
    format = Integer.reverseBytes(in.readInt());
    if (format < 1 || format > FORMAT) {
      throw new CheckpointException(
          "is damaged, or from a newer pond: it has format "
              + format
              + ", and this version reads formats up to "
              + FORMAT);
    }
    int length = Integer.reverseBytes(in.readInt());
    if (length < 0 || length > MOST_HEADER_BYTES) {
      throw damaged("its header has an impossible length");
    }
    byte[] header = readBytes(length);
    verifyChecksum("its header");
    return Header.decode(header, format);
  }

  /** Arrays go by name. Those that the case no longer has are skipped. */
  private void readCells(Header header, Stepper stepper) throws IOException, CheckpointException {
    FirstFormat first = format == 1 ? new FirstFormat(stepper, header.arrays()) : null;
    List<StateArray> stored = first == null ? header.layout() : first.arrays();
    int[] numbers = match(stored, stepper);
    Grid grid = stepper.setup().grid();
    double[] row = new double[grid.cells(0)];
    RowOrder.forEach(
        grid,
        (j, k) -> {
          for (int array = 0; array < numbers.length; array++) {
            if (stored.get(array).meets(j, k)) {
              readDoubles(row, stored.get(array).cells().x0(), stored.get(array).cells().x1());
              if (numbers[array] >= 0) {
                stepper.writeState(numbers[array], j, k, row);
              } else if (first != null) {
                first.note(array, j, k, row);
              }
            }
          }
        });
    if (first != null) {
      first.finish();
    }
  }

  private long[] readTree() throws IOException, CheckpointException {
    int count = Integer.reverseBytes(in.readInt());
    if (count < 0 || count > MOST_HEADER_BYTES) {
      throw damaged("its mesh has an impossible size");
    }
    byte[] bytes = readBytes(count * Long.BYTES);
    verifyChecksum("its mesh");
    long[] split = new long[count];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(split);
    return split;
  }

  private void verifyEnd() throws IOException, CheckpointException {
    verifyChecksum("its cells");
    if (unchecked.read() >= 0) {
      throw damaged("it goes on past its end");
    }
  }

  /** The stepper's number for each stored array, or -1. Its other arrays are set to zero. */
  private static int[] match(List<StateArray> stored, Stepper stepper) throws CheckpointException {
    Box grid = Box.of(stepper.setup().grid());
    for (StateArray array : stored) {
      if (array.cells().isEmpty() || !grid.intersection(array.cells()).equals(array.cells())) {
        throw damaged("one of its arrays lies outside the grid");
      }
    }
    List<StateArray> wanted = stepper.stateLayout();
    int[] places = places(stored, wanted);
    int[] numbers = new int[stored.size()];
    Arrays.fill(numbers, -1);
    double[] zeros = new double[grid.size(0)];
    for (int array = 0; array < wanted.size(); array++) {
      Box box = wanted.get(array).cells();
      if (places[array] >= 0) {
        numbers[places[array]] = array;
      }
      for (int row = 0; places[array] < 0 && row < box.rows(); row++) {
        stepper.writeState(array, box.rowJ(row), box.rowK(row), zeros);
      }
    }
    return numbers;
  }

  /** The place of each wanted array among the stored ones; -1 if it may start from zeros. */
  static int[] places(List<StateArray> stored, List<StateArray> wanted) throws CheckpointException {
    List<String> names = stored.stream().map(StateArray::name).toList();
    int[] places = new int[wanted.size()];
    for (int n = 0; n < places.length; n++) {
      StateArray array = wanted.get(n);
      int place = names.indexOf(array.name());
      places[n] = place >= 0 && stored.get(place).cells().equals(array.cells()) ? place : -1;
      if (places[n] < 0 && !array.isOptional()) {
        throw new CheckpointException(
            "lacks the array " + array.name() + ", which this case needs");
      }
    }
    return places;
  }

  private byte[] readBytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private void readDoubles(double[] into, int from, int to) throws IOException {
    for (int start = from; start < to; start += CHUNK) {
      int count = Math.min(CHUNK, to - start);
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
