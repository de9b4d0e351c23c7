package pond.internal.simd.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pond.internal.simd.algebra.RowLayout;

/**
 * A short row of cells, as kernels work on: a view of an array that has a run of cells for each
 * slot. Unless the layout says otherwise, runs lie a fixed stride apart, so that a kernel reaches
 * each slot by a constant.
 */
public final class Row {
  /** The most cells that a kernel may be asked to do at once. */
  public static final int CAPACITY = 144;

  /** An odd number of cache lines, so that slots spread over the cache's sets. */
  static final int STRIDE = CAPACITY + 8;

  /** With objects aligned to 64 bytes, as the launcher has them, this element starts a line. */
  static final int ALIGNED = 6;

  private static final double[] ZEROS = new double[CAPACITY];

  private enum Kind {
    ALONE,
    TOGETHER,
    MOVABLE
  }

  private final RowLayout layout;
  private final Kind kind;

  /** The cells of a fixed run that lie before this row's first. */
  private final int shift;

  /** Copies of what the layout says, as rows move before every call of a kernel. */
  private final int lastSlot;

  private final boolean anyStride;
  private double[] values;
  private int origin;
  private int stride = STRIDE;

  private Row(RowLayout layout, double[] values, int origin, int shift, Kind kind) {
    this.layout = layout;
    this.values = values;
    this.origin = origin;
    this.shift = shift;
    this.kind = kind;
    lastSlot = layout.size() - 1;
    anyStride = layout.anyStride();
  }

  /** A row of zeros. */
  public static Row of(RowLayout layout) {
    return new Row(layout, new double[at(layout.size(), 0)], ALIGNED, 0, Kind.ALONE);
  }

  /** So many rows of zeros. */
  public static List<Row> several(int count, RowLayout layout) {
    return Stream.generate(() -> of(layout)).limit(count).toList();
  }

  /**
   * Rows of zeros in one array. A kernel finds these at run time, and so needs just one twin for
   * all the ways to bind it to them. That spares the JIT.
   */
  public static List<Row> together(List<RowLayout> layouts) {
    double[] values = new double[at(layouts.stream().mapToInt(RowLayout::size).sum(), 0)];
    List<Row> rows = new ArrayList<>();
    int slot = 0;
    for (RowLayout layout : layouts) {
      rows.add(new Row(layout, values, at(slot, 0), 0, Kind.TOGETHER));
      slot += layout.size();
    }
    return List.copyOf(rows);
  }

  /**
   * A row of zeros that can later be a view of other memory, also while kernels are bound to it.
   */
  public static Row movable(RowLayout layout) {
    if (!layout.anyStride()) {
      throw new IllegalArgumentException("a row of " + layout.name() + " has a fixed stride");
    }
    return new Row(layout, new double[at(layout.size(), 0)], ALIGNED, 0, Kind.MOVABLE);
  }

  /** The index of a cell's value in the array of a new row. */
  public static int at(int slot, int cell) {
    return ALIGNED + slot * STRIDE + cell;
  }

  /** Makes a movable row a view of another of its layout. */
  public void moveTo(Row other) {
    moveTo(other.values, other.origin, other.stride);
  }

  /** Makes a movable row a view of an array, with its first cell's first slot at an index. */
  public void moveTo(double[] array, int index, int slotStride) {
    if (!isMovable()) {
      throw new IllegalStateException("this row of " + layout.name() + " cannot move");
    }
    values = array;
    origin = index;
    stride = slotStride;
  }

  /** The same memory, seen from so many cells further on: each cell's neighbour along the row. */
  public Row shifted(int cells) {
    return new Row(layout, values, origin + cells, shift + cells, isMovable() ? Kind.ALONE : kind);
  }

  /** So many views of this row, each one cell on from the one before. */
  public List<Row> views(int count) {
    return IntStream.range(0, count).mapToObj(this::shifted).toList();
  }

  public RowLayout layout() {
    return layout;
  }

  public double[] values() {
    return values;
  }

  /** The index of a cell's value in {@link #values}. */
  public int index(int slot, int cell) {
    return origin + slot * stride + cell;
  }

  public double get(int slot, int cell) {
    return values[index(slot, cell)];
  }

  public void set(int slot, int cell, double value) {
    values[index(slot, cell)] = value;
  }

  /** Copies the first slots of one cell. */
  public void copyCell(int cell, Row to, int toCell, int slots) {
    double[] source = values;
    double[] target = to.values;
    int read = origin + cell;
    int written = to.origin + toCell;
    for (int left = slots; left > 0; left--, read += stride, written += to.stride) {
      target[written] = source[read];
    }
  }

  /** Copies the first cells, in every slot. */
  public void copyTo(Row other, int count) {
    for (int slot = 0; slot <= lastSlot; slot++) {
      System.arraycopy(values, index(slot, 0), other.values, other.index(slot, 0), count);
    }
  }

  /** The first cell of a range whose value in a slot is not a plain zero; its end if none is. */
  public int firstNonZero(int slot, int from, int to) {
    int found = Arrays.mismatch(values, index(slot, from), index(slot, to), ZEROS, 0, to - from);
    return found < 0 ? to : from + found;
  }

  boolean isMovable() {
    return kind == Kind.MOVABLE;
  }

  boolean isTogether() {
    return kind == Kind.TOGETHER;
  }

  /** How many cells can be reached in every slot, without leaving the array or a fixed run. */
  int room() {
    int inArray = origin < 0 || shift < -ALIGNED ? 0 : values.length - index(lastSlot, 0);
    return anyStride ? inArray : Math.min(inArray, STRIDE - shift);
  }
}
