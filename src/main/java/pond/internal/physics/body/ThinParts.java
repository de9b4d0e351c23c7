package pond.internal.physics.body;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pond.internal.mesh.Box;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.Model;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.Grid;

/**
 * Where a body passes between two neighbouring centres without holding either: plates, trailing
 * edges, and the crests of curves. Each such link is known by the face that it goes through.
 */
public final class ThinParts {
  public static final ThinParts NONE = new ThinParts(Map.of(), new long[0]);

  private static final int NO_AXIS = -1;

  /** The obstacle at each link, by its {@link #code}. */
  private final Map<Long, Integer> obstacles;

  private final long[] links;
  private final long[] nearCells;

  private ThinParts(Map<Long, Integer> obstacles, long[] nearCells) {
    this.obstacles = obstacles;
    this.nearCells = nearCells;
    links = obstacles.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
  }

  /**
   * Searching every link would take long. So each block searches beside its solid cells, and
   * wherever one of two points a cell hits a body. Every rank then follows all finds to their ends.
   */
  public static ThinParts find(Case setup, List<Bodies> blocks, Ranks ranks, ThreadPool threads) {
    if (!Model.of(setup).fitsBodies() || blocks.isEmpty()) {
      return NONE;
    }
    Solids solids = blocks.getFirst().solids();
    Grid grid = setup.grid();
    Set<Long> seeds = ConcurrentHashMap.newKeySet();
    for (Bodies bodies : blocks) {
      Box own = bodies.cells();
      threads.run(
          own.rows(),
          (_, row) -> {
            for (int i = own.x0(); i < own.x1(); i++) {
              int[] cell = {i, own.rowJ(row), own.rowK(row)};
              if (bodies.isSolid(i, cell[1], cell[2])) {
                continue;
              }
              if (bodies.isBesideSolid(i, cell[1], cell[2]) || solids.isHitNear(cell)) {
                int margin = bodies.isBesideSolid(i, cell[1], cell[2]) ? 0 : 1;
                linksAround(solids, cell, margin)
                    .filter(link -> obstacleAt(solids, link) >= 0)
                    .forEach(seeds::add);
              }
            }
          });
    }
    Deque<Long> open = new ArrayDeque<>();
    Arrays.stream(ranks.gather(seeds.stream().mapToLong(Long::longValue).toArray()))
        .forEach(open::add);
    Set<Long> seen = new HashSet<>(open);
    Map<Long, Integer> found = new HashMap<>();
    while (!open.isEmpty()) {
      long link = open.pop();
      int obstacle = obstacleAt(solids, link);
      if (obstacle >= 0) {
        found.put(link, obstacle);
        linksAround(solids, cellOf(grid, link), 1).filter(seen::add).forEach(open::add);
      }
    }
    return new ThinParts(
        found,
        found.keySet().stream()
            .flatMapToLong(
                link ->
                    cellsAround(solids.coordinates(), cellOf(grid, link), 1)
                        .mapToLong(
                            cell ->
                                code(solids.coordinates(), NO_AXIS, cell[0], cell[1], cell[2]) / 3))
            .distinct()
            .sorted()
            .toArray());
  }

  /** How many links an obstacle blocks, and the box that holds their faces. */
  Bodies.Footprint footprint(int obstacle, Grid grid) {
    Bodies.Footprint all = Bodies.Footprint.NONE;
    for (Map.Entry<Long, Integer> link : obstacles.entrySet()) {
      if (link.getValue() == obstacle) {
        int axis = (int) (link.getKey() % 3);
        int[] cell = cellOf(grid, link.getKey());
        Box above = new Box(cell[0], cell[0] + 1, cell[1], cell[1] + 1, cell[2], cell[2] + 1);
        all = all.plus(new Bodies.Footprint(1, above.with(axis, cell[axis], cell[axis])));
      }
    }
    return all;
  }

  /** The cells on both sides of each link. */
  Stream<Box> cells(Grid grid) {
    return Arrays.stream(links)
        .mapToObj(
            link -> {
              int[] cell = cellOf(grid, link);
              int axis = (int) (link % 3);
              return new Box(cell[0], cell[0] + 1, cell[1], cell[1] + 1, cell[2], cell[2] + 1)
                  .with(axis, cell[axis] - 1, cell[axis] + 1);
            });
  }

  boolean exist() {
    return links.length > 0;
  }

  /** Whether the link to a cell from the one below it is blocked. Either may be a ghost. */
  boolean blocks(Coordinates coordinates, int axis, int i, int j, int k) {
    return exist() && Arrays.binarySearch(links, code(coordinates, axis, i, j, k)) >= 0;
  }

  /** Whether a cell, or the one that a ghost stands for, may share a corner with a blocked link. */
  boolean isNear(Coordinates coordinates, int i, int j, int k) {
    return exist() && Arrays.binarySearch(nearCells, code(coordinates, NO_AXIS, i, j, k) / 3) >= 0;
  }

  /** Negative beyond an open side. A mirror has a link, from the last cell to its own image. */
  private static long code(Coordinates coordinates, int axis, int i, int j, int k) {
    long place = 0;
    for (int a = 2; a >= 0; a--) {
      int index = a == 0 ? i : a == 1 ? j : k;
      int image = coordinates.image(a, index);
      if (a == axis && !coordinates.isPeriodic(a)) {
        int below = coordinates.image(a, index - 1);
        if (below != image) {
          image = Math.max(image, below);
        } else if (index == 0 && coordinates.isMirrored(a, -1)) {
          image = 0;
        } else if (index == image + 1 && coordinates.isMirrored(a, index)) {
          image = index;
        } else {
          return -1;
        }
      }
      place = place * (coordinates.grid().cells(a) + 1) + image;
    }
    return 3 * place + Math.max(axis, 0);
  }

  private static int[] cellOf(Grid grid, long link) {
    long place = link / 3;
    long row = place / (grid.cells(0) + 1);
    return new int[] {
      (int) (place % (grid.cells(0) + 1)),
      (int) (row % (grid.cells(1) + 1)),
      (int) (row / (grid.cells(1) + 1))
    };
  }

  private static Stream<int[]> cellsAround(Coordinates coordinates, int[] cell, int margin) {
    Box box =
        new Box(cell[0], cell[0] + 1, cell[1], cell[1] + 1, cell[2], cell[2] + 1)
            .grown(coordinates.axes(), margin);
    return IntStream.range(0, (int) box.cells())
        .mapToObj(
            n ->
                new int[] {
                  box.x0() + n % box.size(0), box.rowJ(n / box.size(0)), box.rowK(n / box.size(0))
                });
  }

  /** The links of the cells within a margin. */
  private static LongStream linksAround(Solids solids, int[] cell, int margin) {
    Coordinates coordinates = solids.coordinates();
    LongStream.Builder links = LongStream.builder();
    cellsAround(coordinates, cell, margin)
        .forEach(
            near -> {
              for (int axis = 0; axis < coordinates.axes(); axis++) {
                links.add(code(coordinates, axis, near[0], near[1], near[2]));
                near[axis]++;
                links.add(code(coordinates, axis, near[0], near[1], near[2]));
                near[axis]--;
              }
            });
    return links.build().filter(link -> link >= 0).distinct();
  }

  /** The obstacle that lies between two centres of gas, or -1. */
  private static int obstacleAt(Solids solids, long link) {
    int axis = (int) (link % 3);
    int[] above = cellOf(solids.coordinates().grid(), link);
    int[] below = above.clone();
    below[axis]--;
    if (solids.holdCentre(above) || solids.holdCentre(below)) {
      return -1;
    }
    // From either end, or rounding could block the link one way only.
    double up = solids.firstHit(below, axis, 1);
    boolean isMirror =
        solids.coordinates().isMirrored(axis, below[axis])
            || solids.coordinates().isMirrored(axis, above[axis]);
    return up < (isMirror ? 0.5 : 1) && solids.firstHit(above, axis, -1) < 1
        ? solids.obstacleAt(solids.along(below, axis, 1, up))
        : -1;
  }
}
