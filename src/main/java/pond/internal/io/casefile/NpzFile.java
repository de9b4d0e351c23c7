package pond.internal.io.casefile;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A NumPy archive. Its arrays are mapped, never on the heap, and stay valid once it is closed. */
final class NpzFile implements Closeable {
  private static final String SUFFIX = ".npy";
  private static final int MOST_ENTRIES = 100;

  // The local header that precedes each entry's data in a zip file.
  private static final int LOCAL_SIGNATURE = 0x04034b50;
  private static final int LOCAL_NAME_LENGTH = 26;
  private static final int LOCAL_EXTRA_LENGTH = 28;
  private static final int LOCAL_BYTES = 30;

  /** The sizes of the descriptor that may follow an entry's data: none, plain, or Zip64. */
  private static final List<Integer> DESCRIPTOR_BYTES = List.of(0, 16, 24);

  private final Path path;
  private final ZipFile zip;

  NpzFile(Path path) throws IOException {
    this.path = path;
    try {
      zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException | EOFException failure) {
      throw new IOException("it is not a complete .npz file; write it with numpy.savez", failure);
    }
  }

  /** The names of the arrays. */
  List<String> names() throws IOException {
    if (zip.size() > MOST_ENTRIES || !zip.stream().allMatch(e -> e.getName().endsWith(SUFFIX))) {
      throw new IOException(
          "it holds other things than a flow's arrays; write it with numpy.savez");
    }
    return zip.stream().map(entry -> entry.getName().replaceFirst("\\.npy$", "")).toList();
  }

  /** Maps one of the arrays, after checking its shape and checksum. */
  NpyArray read(String name, List<Long> shape) throws IOException {
    ZipEntry entry = zip.getEntry(name + SUFFIX);
    try (InputStream in = zip.getInputStream(entry)) {
      NpyHeader header = NpyHeader.read(in);
      header.requireShape(shape);
      if (header.fileBytes() != entry.getSize()) {
        throw new ZipException("its size does not fit its shape");
      }
      MappedBytes bytes = map(entry);
      if (bytes.checksum() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
      return new NpyArray(header, bytes);
    } catch (EOFException failure) {
      throw new IOException("the array " + name + " is cut short", failure);
    } catch (ZipException failure) {
      throw new IOException("the array " + name + " is damaged: " + failure.getMessage(), failure);
    } catch (IOException failure) {
      throw new IOException("the array " + name + " " + failure.getMessage(), failure);
    }
  }

  private MappedBytes map(ZipEntry entry) throws IOException {
    Optional<MappedBytes> inPlace = mapInPlace(entry);
    if (inPlace.isPresent()) {
      return inPlace.get();
    }
    try {
      return MappedBytes.plain(unpack(entry));
    } catch (ZipException | EOFException damage) {
      throw damage;
    } catch (IOException failure) {
      throw new IOException(
          ("could not be unpacked in " + System.getProperty("java.io.tmpdir"))
              + (" (" + failure.getMessage() + "); set TMPDIR to a folder with room,")
              + " or write it with numpy.savez, uncompressed",
          failure);
    }
  }

  /** Empty if the entry is compressed. */
  private Optional<MappedBytes> mapInPlace(ZipEntry entry) throws IOException {
    try (FileChannel archive = FileChannel.open(path)) {
      OptionalLong start = dataStart(archive, entry);
      long length = entry.getCompressedSize();
      if (start.isEmpty() || length < 0 || length > archive.size() - start.getAsLong()) {
        return Optional.empty();
      }
      MemorySegment data =
          archive.map(FileChannel.MapMode.READ_ONLY, start.getAsLong(), length, Arena.ofAuto());
      if (entry.getMethod() == ZipEntry.DEFLATED) {
        return MappedBytes.inStoredBlocks(data, entry.getSize());
      }
      return length == entry.getSize() ? Optional.of(MappedBytes.plain(data)) : Optional.empty();
    }
  }

  /** Where an entry's data start, if the entries before it lie end to end. */
  private OptionalLong dataStart(FileChannel archive, ZipEntry wanted) throws IOException {
    long end = 0;
    for (ZipEntry entry : zip.stream().toList()) {
      OptionalLong start = dataStartAfter(end, archive, entry);
      if (start.isEmpty() || entry.getName().equals(wanted.getName())) {
        return start;
      }
      end = start.getAsLong() + entry.getCompressedSize();
    }
    return OptionalLong.empty();
  }

  /** Where an entry's data start, if it follows data that end at the given position. */
  private static OptionalLong dataStartAfter(long end, FileChannel archive, ZipEntry entry)
      throws IOException {
    ByteBuffer name = StandardCharsets.ISO_8859_1.encode(entry.getName());
    for (int descriptor : DESCRIPTOR_BYTES) {
      long position = end + descriptor;
      ByteBuffer local =
          ByteBuffer.allocate(LOCAL_BYTES + name.limit()).order(ByteOrder.LITTLE_ENDIAN);
      if (position >= 0
          && archive.read(local, position) == local.limit()
          && local.getInt(0) == LOCAL_SIGNATURE
          && local.getChar(LOCAL_NAME_LENGTH) == name.limit()
          && local.slice(LOCAL_BYTES, name.limit()).equals(name)) {
        return OptionalLong.of(position + local.limit() + local.getChar(LOCAL_EXTRA_LENGTH));
      }
    }
    return OptionalLong.empty();
  }

  private MemorySegment unpack(ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry);
        FileChannel scratch =
            FileChannel.open(
                Files.createTempFile("pond-start-", SUFFIX),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
      if (scratch.transferFrom(Channels.newChannel(in), 0, entry.getSize()) < entry.getSize()) {
        throw new EOFException();
      }
      return scratch.map(FileChannel.MapMode.READ_ONLY, 0, entry.getSize(), Arena.ofAuto());
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** The shape of one of the arrays. */
  List<Long> shape(String name) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry(name + SUFFIX))) {
      return NpyHeader.read(in).shape();
    }
  }
}
