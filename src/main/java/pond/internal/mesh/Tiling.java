package pond.internal.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a box into tiles that fit the caches and keep every thread busy. No result depends on it.
 */
public final class Tiling {
  /** In 3-D, fewer rows repeat more of the halo's work, and more push their window out of cache. */
  private static final int MOST_ROWS_IN_PLANE = 32;

  private static final int FEWEST_ROWS_IN_PLANE = 16;

  /** Each tile works through its halo again, which costs too much in a thinner one. */
  private static final int THINNEST = 12;

  private static final int THICKEST = 256;

  /** By the number of axes. More tiles even out the threads, but each has a halo. */
  private static final int[] TILES_FOR_EACH_THREAD = {1, 6, 3};

  private Tiling() {}

  /** Tiles at most this wide, which must be a multiple of 8. */
  public static List<Box> of(Box box, int axes, int threads, int widest) {
    List<Box> tiles = cut(List.of(box), 0, Math.ceilDiv(box.size(0), widest), 8);
    if (axes == 1) {
      return tiles;
    }
    int depth = box.size(axes - 1);
    int pieces = Math.ceilDiv(depth, THICKEST);
    if (axes == 3) {
      // A halo along y repeats one sweep, and one along z two.
      int least = Math.ceilDiv(box.size(1), MOST_ROWS_IN_PLANE);
      tiles =
          cut(
              tiles,
              1,
              piecesToShare(
                  least, box.size(1) / FEWEST_ROWS_IN_PLANE, pieces * tiles.size(), axes, threads),
              1);
    }
    int parts = piecesToShare(pieces, depth / THINNEST, tiles.size(), axes, threads);
    // Threads take tiles in turn. Side by side along x, they would fight over the cache lines
    // between.

    return tiles.stream().flatMap(tile -> cut(List.of(tile), axes - 1, parts, 1).stream()).toList();
  }

  /** So many slices across the last axis, of which some may be empty. */
  public static List<Box> strips(Box box, int axes, int count) {
    return cut(List.of(box), axes - 1, count, 1);
  }

  /** Into how many pieces to cut each of so many tiles. */
  private static int piecesToShare(int least, int most, int tiles, int axes, int threads) {
    int pieces = least;
    while (threads > 1 && pieces < most && !sharesWell(pieces * tiles, axes, threads)) {
      pieces++;
    }
    return pieces;
  }

  private static boolean sharesWell(int tiles, int axes, int threads) {
    return tiles >= TILES_FOR_EACH_THREAD[axes - 1] * threads && tiles % threads == 0;
  }

  private static List<Box> cut(List<Box> boxes, int axis, int pieces, int unit) {
    List<Box> parts = new ArrayList<>();
    for (long piece = 0; piece < pieces; piece++) {
      for (Box box : boxes) {
        long units = Math.ceilDiv(box.size(axis), unit);
        int from = box.from(axis) + unit * (int) (units * piece / pieces);
        int to = box.from(axis) + unit * (int) (units * (piece + 1) / pieces);
        parts.add(box.with(axis, from, Math.min(to, box.to(axis))));
      }
    }
    return parts;
  }
}
