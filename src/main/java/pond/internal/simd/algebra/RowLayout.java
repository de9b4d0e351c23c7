package pond.internal.simd.algebra;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a row of cells holds: one named slot for each quantity. It is the type of a kernel's
 * argument.
 *
 * @param anyStride whether kernels take the distance between slots at run time, and so can work on
 *     the mesh itself
 */
public record RowLayout(String name, List<String> slots, boolean anyStride) {
  public RowLayout(String name, List<String> slots) {
    this(name, slots, false);
  }

  public RowLayout {
    slots = List.copyOf(slots);
  }

  /** A layout whose slots are known by their numbers alone. */
  public static RowLayout numbered(String name, int count) {
    return new RowLayout(name, IntStream.range(0, count).mapToObj(n -> "n" + n).toList());
  }

  public int size() {
    return slots.size();
  }

  public int slot(String quantity) {
    int slot = slots.indexOf(quantity);
    if (slot < 0) {
      throw new IllegalArgumentException("a row of " + name + " holds no " + quantity);
    }
    return slot;
  }

  /** This layout with further slots behind its own. */
  public RowLayout extended(String newName, List<String> more) {
    return new RowLayout(newName, Stream.concat(slots.stream(), more.stream()).toList());
  }

  /** Whether a row of this layout can serve as one of another. */
  public boolean startsWith(RowLayout other) {
    return anyStride == other.anyStride
        && size() >= other.size()
        && slots.subList(0, other.size()).equals(other.slots);
  }
}
