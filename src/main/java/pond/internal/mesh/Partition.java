package pond.internal.mesh;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A grid cut into one box for each rank, numbered with x running fastest. Along each axis the boxes
 * differ by a cell at most.
 *
 * @param x into how many parts that axis is cut, and likewise y and z
 */
public record Partition(Box grid, int x, int y, int z) {
  /** A cut across x needs a few bytes from each cache line; the others take whole rows. */
  public static final int COST_ACROSS_ROWS = 4;

  /** The partition with the cheapest cuts, among those that leave every rank a cell. */
  public static Optional<Partition> best(Box grid, int ranks) {
    // Later axes come first, and so win a tie: their layers lie together in memory and in files.
    return divisors(ranks)
        .flatMap(x -> divisors(ranks / x).map(y -> new Partition(grid, x, y, ranks / x / y)))
        .filter(Partition::fits)
        .min(Comparator.comparingDouble(Partition::cost));
  }

  /** The most ranks, up to a limit, among which the grid can be shared. */
  public static int mostRanks(Box grid, int limit) {
    int ranks = (int) Math.min(limit, grid.cells());
    while (best(grid, ranks).isEmpty()) {
      ranks--;
    }
    return ranks;
  }

  public int parts(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public boolean fits() {
    return IntStream.range(0, 3).allMatch(axis -> parts(axis) <= grid.size(axis));
  }

  public Box cellsOf(int rank) {
    int[] part = {rank % x, rank / x % y, rank / x / y};
    Box box = grid;
    for (int axis = 0; axis < 3; axis++) {
      box = box.with(axis, start(axis, part[axis]), start(axis, part[axis] + 1));
    }
    return box;
  }

  public int rankOf(int i, int j, int k) {
    return partWith(0, i) + x * (partWith(1, j) + y * partWith(2, k));
  }

  /** The most cells of a row that one rank holds. */
  public int widestRow() {
    return Math.ceilDiv(grid.size(0), x);
  }

  /** How many of a rank's rows, from a given one on, follow each other in the whole grid too. */
  public int rowsInSequence(Box cells, int first) {
    return y == 1 ? cells.rows() - first : cells.y1() - cells.rowJ(first);
  }

  /** The first cell of a part along an axis. */
  int start(int axis, int part) {
    return (int) ((long) part * grid.size(axis) / parts(axis));
  }

  private int partWith(int axis, int cell) {
    return (int) (((cell + 1L) * parts(axis) - 1) / grid.size(axis));
  }

  /** The area of all cuts, for each cell of the grid. */
  private double cost() {
    return COST_ACROSS_ROWS * (x - 1.0) / grid.size(0)
        + (y - 1.0) / grid.size(1)
        + (z - 1.0) / grid.size(2);
  }

  private static Stream<Integer> divisors(int number) {
    return IntStream.rangeClosed(1, number).filter(n -> number % n == 0).boxed();
  }
}
