package pond.internal.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pond.internal.io.output.WriteException;

/**
 * One run's hold on a folder. The system lifts the lock when the process dies, however it dies. The
 * file stays, since removing it would race with the next run, and it lists the copies that pond has
 * made there, whose names alone do not tell them from a user's files.
 */
final class FolderLock implements Closeable {
  static final String NAME = ".pond-lock";

  /** POSIX drops a lock when its process closes any handle on the file, so never open a second. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock acquire(Path folder, RunListener listener) throws IOException, FolderException {
    Path file = folder.toRealPath().resolve(NAME);
    if (HELD.add(file)) {
      FolderLock lock;
      try {
        lock = new FolderLock(file, FileChannel.open(file, CREATE, READ, WRITE));
      } catch (IOException e) {
        HELD.remove(file);
        throw new WriteException(folder, e);
      }
      try {
        if (lock.channel.tryLock() != null) {
          return lock;
        }
      } catch (IOException e) {
        // Some clusters mount their scratch space without locks.
        listener.warn(
            "cannot lock " + folder + " (" + e.getMessage() + "); let no other run use it");
        return lock;
      }
      lock.close();
    }
    throw new FolderException(
        folder + " is in use by another run; wait for it, or choose another --out");
  }

  List<String> copies() throws IOException {
    byte[] text = Channels.newInputStream(channel.position(0)).readAllBytes();
    return new String(text, UTF_8).lines().toList();
  }

  void addCopy(String name) throws IOException {
    if (copies().contains(name)) {
      return;
    }
    ByteBuffer line = UTF_8.encode(name + "\n");
    try {
      while (line.hasRemaining()) {
        channel.write(line, channel.size());
      }
    } catch (IOException e) {
      throw new WriteException(file, e);
    }
  }

  void keepCopies(Set<String> names) throws IOException {
    List<String> kept = copies().stream().filter(names::contains).toList();
    channel.truncate(0);
    for (String name : kept) {
      addCopy(name);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
