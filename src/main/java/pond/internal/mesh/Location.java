package pond.internal.mesh;

import org.jspecify.annotations.Nullable;

/** A node of a {@link BlockTree}: its level, and its place among all that this level could have. */
public record Location(int level, int i, int j, int k) implements Comparable<Location> {
  private static final int BITS = 19;
  private static final int MASK = (1 << BITS) - 1;

  /** The inverse of {@link #code}. */
  public static Location of(long code) {
    return new Location(
        (int) (code >>> (3 * BITS)),
        (int) code & MASK,
        (int) (code >> BITS) & MASK,
        (int) (code >> (2 * BITS)) & MASK);
  }

  /** A number for messages and checkpoints. It sorts by level, then with x running fastest. */
  public long code() {
    return ((long) level << (3 * BITS)) | ((long) k << (2 * BITS)) | ((long) j << BITS) | i;
  }

  public Location parent() {
    return new Location(level - 1, i >> 1, j >> 1, k >> 1);
  }

  @Override
  public int compareTo(Location other) {
    return Long.compare(code(), other.code());
  }

  /** Nodes lie close together, where a record's own hash would collide. */
  @Override
  public int hashCode() {
    return Long.hashCode(code() * 0x9e3779b97f4a7c15L);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location node
        && node.level == level
        && node.i == i
        && node.j == j
        && node.k == k;
  }
}
