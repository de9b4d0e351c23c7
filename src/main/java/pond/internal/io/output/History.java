package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** history.csv, which grows by whole lines so that it can be read during a run. */
public final class History implements Closeable {
  /** Steps between lines. A line costs up to a step, so this holds the history to 2% of a run. */
  public static final int STEPS_PER_LINE = 50;

  private final Path file;
  private final HistoryColumns columns;
  private final FileChannel channel;
  private long length;
  private long lastStep = -1;

  /** Opens the file or starts it, and drops any lines after a step, and half a line at its end. */
  public History(Path file, HistoryColumns columns, long keepUpToStep) throws IOException {
    this.file = file;
    this.columns = columns;
    if (!Files.exists(file)) {
      AtomicFile.write(file, columns.header() + "\n");
    }
    findEnd(keepUpToStep);
    channel = FileChannel.open(file, WRITE);
    channel.truncate(length);
  }

  /** Fits the columns to those of the file, if it exists. Returns whether they can be. */
  public static boolean fit(Path file, HistoryColumns columns) throws IOException {
    if (!Files.exists(file)) {
      return true;
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return columns.adopt(new String(wholeLine(in), UTF_8).strip());
    }
  }

  /** Adds the stepper's present state, unless the last line is already of this step. */
  public void append(long step) throws IOException {
    if (step == lastStep) {
      return;
    }
    ByteBuffer line = ByteBuffer.wrap((columns.line() + "\n").getBytes(UTF_8));
    try {
      while (line.hasRemaining()) {
        channel.write(line, length + line.position());
      }
    } catch (IOException e) {
      channel.truncate(length);
      throw new WriteException(file, e);
    }
    length += line.limit();
    lastStep = step;
  }

  /** Waits until the lines so far are on the disk. */
  public void sync() throws IOException {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new WriteException(file, e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void findEnd(long keepUpToStep) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      length = wholeLine(in).length;
      for (byte[] line = wholeLine(in); line.length > 0; line = wholeLine(in)) {
        String step = new String(line, UTF_8).split(",", 2)[0];
        // A line that is no step's may be a user's note, or the zeros that a power cut leaves.
        if (step.matches("\\d{1,18}")) {
          if (Long.parseLong(step) > keepUpToStep) {
            return;
          }
          lastStep = Long.parseLong(step);
        } else if (line[0] == 0) {
          return;
        }
        length += line.length;
      }
    }
  }

  /** The next line with its line feed; nothing if the file ends first. */
  private static byte[] wholeLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int b = in.read(); b >= 0; b = in.read()) {
      line.write(b);
      if (b == '\n') {
        return line.toByteArray();
      }
    }
    return new byte[0];
  }
}
