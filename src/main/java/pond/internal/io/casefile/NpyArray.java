package pond.internal.io.casefile;

import java.nio.ByteOrder;

/** A NumPy array of one to three axes, mapped from a file. Any number of threads may read it. */
final class NpyArray {
  private final NpyHeader header;
  private final MappedBytes file;
  private final boolean swapped;

  /** Bytes between neighbours along x, y and z. */
  private final long[] strides = new long[3];

  NpyArray(NpyHeader header, MappedBytes file) {
    this.header = header;
    this.file = file;
    swapped = header.order().equals(ByteOrder.BIG_ENDIAN);
    int axes = header.shape().size();
    long stride = header.width();
    for (int n = 0; n < axes; n++) {
      int axis = header.isFortran() ? axes - 1 - n : n;
      strides[axis] = stride;
      stride *= header.shape().get(axes - 1 - axis);
    }
  }

  /** The value that NumPy calls {@code [k, j, i]}. */
  double at(int i, int j, int k) {
    long offset = header.length() + i * strides[0] + j * strides[1] + k * strides[2];
    if (header.width() == Long.BYTES) {
      long stored = file.read(offset, Long.BYTES);
      long bits = swapped ? Long.reverseBytes(stored) : stored;
      return header.isFloat() ? Double.longBitsToDouble(bits) : (double) bits;
    }
    int stored = (int) file.read(offset, Integer.BYTES);
    int bits = swapped ? Integer.reverseBytes(stored) : stored;
    return header.isFloat() ? Float.intBitsToFloat(bits) : (double) bits;
  }
}
