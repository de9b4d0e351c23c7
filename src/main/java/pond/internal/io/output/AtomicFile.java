package pond.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file so that its name always holds either the old content or all of the new. */
public final class AtomicFile {
  /** Ends the name of a file that is still being written. */
  public static final String UNFINISHED = ".part";

  private static final int BUFFER_BYTES = 1 << 16;

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes them all. Closing the stream is allowed, and not needed. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Puts text in place, as UTF-8. */
  public static void write(Path file, String text) throws WriteException {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes beside the file, syncs, and renames. A failure leaves the old file and nothing else. */
  public static void write(Path file, Content content) throws WriteException {
    Path part = file.resolveSibling(file.getFileName() + UNFINISHED);
    try {
      try (FileChannel channel = FileChannel.open(part, CREATE, WRITE, TRUNCATE_EXISTING)) {
        OutputStream out = new KeptOpen(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new WriteException(file, e);
    } finally {
      discard(part);
    }
  }

  /** Makes the renames so far survive a power cut, where the system can sync a folder. */
  public static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, READ)) {
      channel.force(true);
    } catch (IOException expected) {
      // Windows and some network file systems cannot, and have no other way to ask.
    }
  }

  private static void discard(Path part) {
    try {
      Files.deleteIfExists(part);
    } catch (IOException expected) {
      // The write's own failure is the one to report, and the next run clears this file away.
    }
  }

  /** Outlives a zip stream or writer around it, since the channel has yet to be synced. */
  private static final class KeptOpen extends BufferedOutputStream {
    KeptOpen(OutputStream out) {
      super(out, BUFFER_BYTES);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
