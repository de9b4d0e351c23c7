package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class MappedBytesTest {
  private static final int[] LENGTHS = {0, 3, 1, 0, 0, 2, 65_535, 13, 1, 0};

  private final byte[] content = new byte[Arrays.stream(LENGTHS).sum()];
  private final byte[] stream;

  MappedBytesTest() {
    new Random(1).nextBytes(content);
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    int start = 0;
    for (int n = 0; n < LENGTHS.length; n++) {
      int length = LENGTHS[n];
      int isLast = n == LENGTHS.length - 1 ? 1 : 0;
      IntStream.of(isLast, length, length >> 8, ~length, ~length >> 8).forEach(blocks::write);
      blocks.write(content, start, length);
      start += length;
    }
    stream = blocks.toByteArray();
  }

  @Test
  void numbersAreReadAcrossTheEndsOfBlocks() {
    MappedBytes bytes = map(stream, content.length).orElseThrow();
    ByteBuffer expected = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    for (int offset = 0; offset + Long.BYTES <= content.length; offset++) {
      assertEquals(expected.getLong(offset), bytes.read(offset, Long.BYTES));
      assertEquals(expected.getInt(offset + 4), (int) bytes.read(offset + 4, Integer.BYTES));
    }
    CRC32 crc = new CRC32();
    crc.update(content);
    assertEquals(crc.getValue(), bytes.checksum());
  }

  @Test
  void compressedOrDamagedStreamsAreNotReadInPlace() {
    assertTrue(map(stream, content.length + 1).isEmpty());
    assertTrue(map(Arrays.copyOf(stream, stream.length - 6), content.length).isEmpty());
    // The type of the second block, and the complement of its length.
    for (int place : new int[] {5, 8}) {
      byte[] changed = stream.clone();
      changed[place] ^= 2;
      assertTrue(map(changed, content.length).isEmpty());
    }
  }

  private static Optional<MappedBytes> map(byte[] stream, long size) {
    return MappedBytes.inStoredBlocks(MemorySegment.ofArray(stream), size);
  }
}
