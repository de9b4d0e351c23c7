package pond.internal.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a box into tiles that fit the caches and keep every thread busy. No result depends on it.
 */
public final class Tiling {
  /** Each tile works through its halo again, which costs too much in a thinner one. */
  private static final int THINNEST = 12;

  private static final int THICKEST = 256;

  /** By the number of axes. More tiles even out the threads, but each has a halo. */
  private static final int[] TILES_FOR_EACH_THREAD = {1, 6, 2};

  private Tiling() {}

  /**
   * Cuts a box.
   *
   * @param widest the most cells along x, which must be a multiple of 8
   * @param mostRows the most along y, in 3-D
   */
  public static List<Box> of(Box box, int axes, int threads, int widest, int mostRows) {
    List<Box> tiles = cut(List.of(box), 0, Math.ceilDiv(box.size(0), widest), 8);
    if (axes == 1) {
      return tiles;
    }
    int depth = box.size(axes - 1);
    int rows = axes == 3 ? box.size(1) : 1;
    int across = Math.ceilDiv(rows, mostRows);
    int along = Math.ceilDiv(depth, THICKEST);
    while (threads > 1 && !sharesWell(across * along * tiles.size(), axes, threads)) {
      // A halo along y repeats one sweep, and one along z two.
      if (across < rows / THINNEST
          && (2L * rows * along > (long) depth * across || along >= depth / THINNEST)) {
        across++;
      } else if (along < depth / THINNEST) {
        along++;
      } else {
        break;
      }
    }
    if (axes == 3) {
      tiles = cut(tiles, 1, across, 1);
    }
    int parts = along;
    // Threads take tiles in turn, and side by side along x would fight over cache lines.
    return tiles.stream().flatMap(tile -> cut(List.of(tile), axes - 1, parts, 1).stream()).toList();
  }

  /** So many slices across the last axis, of which some may be empty. */
  public static List<Box> strips(Box box, int axes, int count) {
    return cut(List.of(box), axes - 1, count, 1);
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
