package pond.internal.io.casefile;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.zip.CRC32;

/**
 * The bytes of a zip entry, read where they lie in a mapped file. They are in one block, or in
 * deflate's stored blocks (RFC 1951, 3.2.4), which is how pond writes its own archives.
 */
final class MappedBytes {
  private static final int STORED_HEADER = 5;
  private static final int CHUNK = 1 << 16;
  private static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private final MemorySegment file;

  /** Where each block starts among the entry's bytes, and lastly where they end. */
  private final long[] starts;

  /** Where each block's bytes start in the file. */
  private final long[] places;

  private MappedBytes(MemorySegment file, long[] starts, long[] places) {
    this.file = file;
    this.starts = starts;
    this.places = places;
  }

  static MappedBytes plain(MemorySegment file) {
    return new MappedBytes(file, new long[] {0, file.byteSize()}, new long[] {0});
  }

  /** Empty unless this deflate stream is whole stored blocks, with so many bytes in all. */
  static Optional<MappedBytes> inStoredBlocks(MemorySegment stream, long size) {
    LongStream.Builder starts = LongStream.builder();
    LongStream.Builder places = LongStream.builder();
    long start = 0;
    long place = 0;
    while (place + STORED_HEADER <= stream.byteSize()) {
      int type = stream.get(ValueLayout.JAVA_BYTE, place) >> 1 & 3;
      int lengthAndComplement = stream.get(INT, place + 1);
      int length = lengthAndComplement & 0xffff;
      if (type != 0 || length != ~lengthAndComplement >>> 16) {
        return Optional.empty();
      }
      if (length > 0) {
        starts.add(start);
        places.add(place + STORED_HEADER);
      }
      start += length;
      place += STORED_HEADER + length;
    }
    return place == stream.byteSize() && start == size
        ? Optional.of(
            new MappedBytes(stream, starts.add(size).build().toArray(), places.build().toArray()))
        : Optional.empty();
  }

  /** The little-endian integer of 4 or 8 bytes at an offset, in the low bits of the result. */
  long read(long offset, int width) {
    int found = Arrays.binarySearch(starts, offset);
    int block = found >= 0 ? found : -found - 2;
    if (offset + width <= starts[block + 1]) {
      long place = places[block] + offset - starts[block];
      return width == Long.BYTES ? file.get(LONG, place) : file.get(INT, place);
    }
    long bits = 0;
    for (int n = 0; n < width; n++) {
      if (offset + n == starts[block + 1]) {
        block++;
      }
      byte next = file.get(ValueLayout.JAVA_BYTE, places[block] + offset + n - starts[block]);
      bits |= Byte.toUnsignedLong(next) << (Byte.SIZE * n);
    }
    return bits;
  }

  long checksum() {
    CRC32 crc = new CRC32();
    for (int block = 0; block < places.length; block++) {
      long length = starts[block + 1] - starts[block];
      for (long done = 0; done < length; done += CHUNK) {
        crc.update(
            file.asSlice(places[block] + done, Math.min(CHUNK, length - done)).asByteBuffer());
      }
    }
    return crc.getValue();
  }
}
