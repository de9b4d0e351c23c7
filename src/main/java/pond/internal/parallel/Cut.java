package pond.internal.parallel;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pond.internal.mesh.Box;
import pond.internal.physics.Peers;

/** Into how many parts each axis of a grid is cut. Slabs are the cuts of one axis alone. */
public record Cut(int x, int y, int z) {
  /** A seam across x needs 16 bytes from each cache line of 64; the others take whole rows. */
  public static final int COST_ACROSS_ROWS = 4;

  /** The cut with the cheapest seams, among those that leave every rank enough cells. */
  public static Optional<Cut> best(Box grid, int ranks) {
    return all(ranks)
        .filter(cut -> cut.fits(grid))
        .min(Comparator.comparingDouble(cut -> cut.cost(grid)));
  }

  /** The most ranks, up to a limit, for which the grid has a cut. */
  static int mostRanks(Box grid, int limit) {
    long finest = (long) mostParts(grid, 0) * mostParts(grid, 1) * mostParts(grid, 2);
    int ranks = (int) Math.min(limit, finest);
    while (best(grid, ranks).isEmpty()) {
      ranks--;
    }
    return ranks;
  }

  public int parts(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public boolean fits(Box grid) {
    return IntStream.range(0, 3).allMatch(axis -> parts(axis) <= mostParts(grid, axis));
  }

  private static int mostParts(Box grid, int axis) {
    return Math.max(1, grid.size(axis) / Peers.THINNEST);
  }

  /** The area of all seams, for each cell of the grid. */
  private double cost(Box grid) {
    return COST_ACROSS_ROWS * (x - 1.0) / grid.size(0)
        + (y - 1.0) / grid.size(1)
        + (z - 1.0) / grid.size(2);
  }

  /** Later axes come first, and so win a tie: their layers lie together in memory and in files. */
  private static Stream<Cut> all(int ranks) {
    return divisors(ranks).flatMap(x -> divisors(ranks / x).map(y -> new Cut(x, y, ranks / x / y)));
  }

  private static Stream<Integer> divisors(int number) {
    return IntStream.rangeClosed(1, number).filter(n -> number % n == 0).boxed();
  }
}
