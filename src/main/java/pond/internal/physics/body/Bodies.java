package pond.internal.physics.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.Model;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.InvalidCaseException;
import pond.model.Obstacle;

/** The obstacles within a block and its ghosts. A cell is solid if one holds its centre. */
public final class Bodies {
  /** How many cells a body fills, and the smallest box that holds them. */
  public record Footprint(long cells, Box box) {
    public static final Footprint NONE = new Footprint(0, new Box(0, 0, 0, 0, 0, 0));

    public Footprint plus(Footprint other) {
      if (cells == 0 || other.cells == 0) {
        return cells == 0 ? other : this;
      }
      // Not the hull: the box of a thin part's faces is empty.
      Box both = box;
      for (int axis = 0; axis < 3; axis++) {
        both =
            both.with(
                axis,
                Math.min(box.from(axis), other.box.from(axis)),
                Math.max(box.to(axis), other.box.to(axis)));
      }
      return new Footprint(cells + other.cells, both);
    }
  }

  /** Takes a fitted cell and its row. */
  public interface FittedVisitor {
    void visit(FittedCell cell, int j, int k);
  }

  private static final BodyFace[] NONE = {};
  private static final int[] NO_RUNS = {};
  private static final FittedCell[] NO_CELLS = {};

  private final Case setup;
  private final Block block;
  private final Coordinates coordinates;
  private final Box box;
  private final Solids solids;
  private final Map<List<Integer>, SurfacePoint> surfaces = new ConcurrentHashMap<>();
  private ThinParts thinParts = ThinParts.NONE;
  private FittedCell[][] fittedByRow = {};
  private final List<Obstacle> obstacles;
  private final boolean[] @Nullable [] solid;
  private final int[][] solidRuns;
  private final AtomicReferenceArray<Footprint> footprints;
  private BodyFace[][][] facesByAxisAndRow = {};

  public Bodies(Case setup, Block block, ThreadPool threads) {
    this(setup, block, setup.obstacles(), threads);
  }

  /** With these obstacles alone. */
  Bodies(Case setup, Block block, List<Obstacle> obstacles, ThreadPool threads) {
    this.setup = setup;
    this.block = block;
    coordinates = block.coordinates();
    this.obstacles = obstacles;
    solids = new Solids(obstacles, coordinates);
    box = block.withGhosts();
    footprints =
        new AtomicReferenceArray<>(
            Collections.nCopies(setup.obstacles().size(), Footprint.NONE)
                .toArray(Footprint[]::new));
    solid = new boolean[obstacles.isEmpty() ? 0 : box.rows()][];
    solidRuns = new int[solid.length][];
    threads.run(solid.length, (_, row) -> mark(row));
  }

  /**
   * Those of each of this rank's blocks, checked and with their cells fitted. Every rank calls
   * this.
   */
  public static List<Bodies> of(Case setup, List<Block> blocks, Ranks ranks, ThreadPool threads) {
    List<Bodies> all = blocks.stream().map(block -> new Bodies(setup, block, threads)).toList();
    double[] counts = new double[setup.obstacles().size() + 1];
    all.forEach(bodies -> bodies.countCells(counts));
    ThinParts thin = ThinParts.find(setup, all, ranks, threads);
    requireVisible(setup, ranks.sum(counts), thin);
    if (Model.of(setup).fitsBodies()) {
      all.forEach(bodies -> bodies.fitCells(thin, threads));
    }
    return all;
  }

  void fitCells(ThinParts thin, ThreadPool threads) {
    thinParts = thin;
    CellFitter fitter = new CellFitter(this, setup.tracers().size());
    Box own = block.cells();
    FittedCell[][] rows = new FittedCell[solid.length][];
    threads.run(
        rows.length,
        (_, row) -> {
          int j = box.rowJ(row);
          int k = box.rowK(row);
          rows[row] =
              IntStream.range(own.x0(), own.x1())
                  .filter(
                      i ->
                          own.contains(i, j, k)
                              && !isSolid(i, j, k)
                              && (isBesideSolid(i, j, k) || isBesideThinPart(i, j, k)))
                  .mapToObj(i -> fitter.fit(i, j, k))
                  .flatMap(Optional::stream)
                  .toArray(FittedCell[]::new);
        });
    fittedByRow = rows;
  }

  /** Finds the faces with a body among so many cells on either side. Only a step needs them. */
  public void findFaces(int reach, ThreadPool threads) {
    facesByAxisAndRow = new BodyFace[coordinates.axes()][solid.length][];
    for (int a = 0; a < coordinates.axes(); a++) {
      int axis = a;
      BodyFace[][] rows = facesByAxisAndRow[axis];
      threads.run(
          rows.length, (_, row) -> rows[row] = find(axis, reach, box.rowJ(row), box.rowK(row)));
    }
    surfaces.clear();
  }

  /**
   * Refuses a body that the flow would never notice, or bodies that leave no flow.
   *
   * @param counts the sum of all blocks' {@link #countCells}
   */
  static void requireVisible(Case setup, double[] counts, ThinParts thin) {
    for (int n = 0; n < setup.obstacles().size(); n++) {
      if (counts[n] == 0 && thin.footprint(n, setup.grid()).cells() == 0) {
        throw new InvalidCaseException(
            "obstacle",
            "\""
                + setup.obstacles().get(n).name()
                + "\" holds no cell's centre"
                + (Model.of(setup).fitsBodies()
                    ? ", and parts no two: it is outside the grid, or too small or thin for its cells"
                    : ": it is outside the grid, or thinner than a cell"));
      }
    }
    if (counts[setup.obstacles().size()] == 0) {
      throw new InvalidCaseException("obstacle", "fills every cell, which leaves no room for gas");
    }
  }

  /** Adds the block's own cells in each obstacle, and last those of gas, to running counts. */
  void countCells(double[] counts) {
    Box own = block.cells();
    long gas = own.cells();
    for (int row = 0; exist() && row < own.rows(); row++) {
      for (int i = own.x0(); touch(own.rowJ(row), own.rowK(row)) && i < own.x1(); i++) {
        gas -= isSolid(i, own.rowJ(row), own.rowK(row)) ? 1 : 0;
      }
    }
    for (int n = 0; n < obstacles.size(); n++) {
      counts[n] += (double) footprint(n).cells();
    }
    counts[obstacles.size()] += (double) gas;
  }

  /** That of an obstacle among the block's own cells. */
  public Footprint footprint(int obstacle) {
    return footprints.get(obstacle);
  }

  /** The faces that its thin parts close, in the whole grid. */
  public Footprint thinFootprint(int obstacle) {
    return thinParts.footprint(obstacle, setup.grid());
  }

  public boolean exist() {
    return solid.length > 0;
  }

  /** Whether any cell of a row is solid. */
  public boolean touch(int j, int k) {
    return exist() && solid[box.rowNumber(j, k)] != null;
  }

  /** The first cell and the end of each run of solid cells in a row. */
  public int[] solidRuns(int j, int k) {
    return exist() ? solidRuns[box.rowNumber(j, k)] : NO_RUNS;
  }

  public boolean isSolid(int i, int j, int k) {
    boolean[] row = exist() ? solid[box.rowNumber(j, k)] : null;
    return row != null && row[i - box.x0()];
  }

  /** Whether a body lies between a cell and the one below it. */
  public boolean isBlocked(int axis, int i, int j, int k) {
    return isSolid(i, j, k)
            != isSolid(axis == 0 ? i - 1 : i, axis == 1 ? j - 1 : j, axis == 2 ? k - 1 : k)
        || thinParts.blocks(coordinates, axis, i, j, k);
  }

  boolean areFitted() {
    return fittedByRow.length > 0;
  }

  public boolean hasThinParts() {
    return thinParts.exist();
  }

  /** The fitted cells of a row, in order. Ghosts are not among them. */
  public FittedCell[] fittedInRow(int j, int k) {
    return fittedByRow.length > 0 ? fittedByRow[box.rowNumber(j, k)] : NO_CELLS;
  }

  /**
   * The volume of gas in each of the block's own cells of a row, into an array that begins with a
   * cell.
   */
  public void readVolumes(int j, int k, double[] into, int first) {
    Box own = block.cells();
    for (int i = own.x0(); i < own.x1(); i++) {
      into[i - first] = isSolid(i, j, k) ? 0 : setup.grid().volume(i, j, k);
    }
    for (FittedCell cell : fittedInRow(j, k)) {
      into[cell.i() - first] = cell.volume();
    }
  }

  Box cells() {
    return block.cells();
  }

  Solids solids() {
    return solids;
  }

  /** As {@link #isSolid}, for any cell. */
  boolean holdsCentre(int[] cell) {
    return box.contains(cell[0], cell[1], cell[2])
        ? isSolid(cell[0], cell[1], cell[2])
        : solids.holdCentre(cell);
  }

  /** Whether a body lies between any cell of gas and its neighbour in a direction. */
  boolean isBlocked(int[] cell, int axis, int direction) {
    int[] neighbour = cell.clone();
    neighbour[axis] += direction;
    int[] above = direction > 0 ? neighbour : cell;
    return holdsCentre(neighbour)
        || thinParts.blocks(coordinates, axis, above[0], above[1], above[2]);
  }

  /** Where it does. */
  SurfacePoint surface(int[] cell, int axis, int direction) {
    return surfaces.computeIfAbsent(
        List.of(cell[0], cell[1], cell[2], axis, direction),
        _ -> new SurfacePoint(setup, solids, cell, axis, direction));
  }

  /** Whether any cell that shares a corner with this one is solid. */
  public boolean isBesideSolid(int i, int j, int k) {
    int axes = coordinates.axes();
    for (int z = k - axes / 3; z <= k + axes / 3; z++) {
      for (int y = j - axes / 2; y <= j + axes / 2; y++) {
        if (touch(y, z) && (isSolid(i - 1, y, z) || isSolid(i, y, z) || isSolid(i + 1, y, z))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isBesideThinPart(int i, int j, int k) {
    return thinParts.isNear(coordinates, i, j, k);
  }

  /** The faces near a body on the low side of a row's cells, in order. */
  public BodyFace[] facesInRow(int axis, int j, int k) {
    return exist() ? facesByAxisAndRow[axis][box.rowNumber(j, k)] : NONE;
  }

  /** Visits the block's fitted cells. */
  public void forEachFitted(FittedVisitor visitor) {
    for (int row = 0; row < fittedByRow.length; row++) {
      for (FittedCell cell : fittedByRow[row]) {
        visitor.visit(cell, box.rowJ(row), box.rowK(row));
      }
    }
  }

  void forEachFace(Consumer<BodyFace> visitor) {
    Arrays.stream(facesByAxisAndRow)
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .forEach(visitor);
  }

  /** A cell of the block's own, if it is fitted. */
  public Optional<FittedCell> fitted(int i, int j, int k) {
    return Arrays.stream(fittedInRow(j, k)).filter(cell -> cell.i() == i).findFirst();
  }

  private void mark(int row) {
    int j = box.rowJ(row);
    int k = box.rowK(row);
    double y = coordinates.centre(1, j);
    double z = coordinates.centre(2, k);
    boolean[] marks = new boolean[box.size(0)];
    for (int n = 0; n < obstacles.size(); n++) {
      int own = 0;
      int first = 0;
      int last = 0;
      for (int i = box.x0(); i < box.x1(); i++) {
        if (obstacles.get(n).inside().contains(coordinates.centre(0, i), y, z)) {
          marks[i - box.x0()] = true;
          solid[row] = marks;
          if (block.cells().contains(i, j, k)) {
            first = own++ == 0 ? i : first;
            last = i;
          }
        }
      }
      if (own > 0) {
        footprints.accumulateAndGet(
            n, new Footprint(own, new Box(first, last + 1, j, j + 1, k, k + 1)), Footprint::plus);
      }
    }
    solidRuns[row] =
        solid[row] == null
            ? NO_RUNS
            : IntStream.rangeClosed(0, marks.length)
                .filter(n -> (n > 0 && marks[n - 1]) != (n < marks.length && marks[n]))
                .map(n -> n + box.x0())
                .toArray();
  }

  private BodyFace[] find(int axis, int reach, int j, int k) {
    Box faces = box.with(axis, block.cells().from(axis), block.cells().to(axis) + 1);
    List<BodyFace> found = new ArrayList<>();
    boolean[] blocked = new boolean[2 * reach - 1];
    for (int i = faces.x0(); faces.contains(i, j, k); i++) {
      boolean any = false;
      for (int link = 0; link < blocked.length; link++) {
        int step = link + 1 - reach;
        blocked[link] =
            isBlocked(
                axis, axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k);
        any |= blocked[link];
      }
      if (any && !isSolid(axis == 0 ? i - 1 : i, axis == 1 ? j - 1 : j, axis == 2 ? k - 1 : k)) {
        found.add(new BodyFace(this, axis, new int[] {i, j, k}, blocked, false));
      }
      if (blocked[reach - 1] && !isSolid(i, j, k)) {
        found.add(new BodyFace(this, axis, new int[] {i, j, k}, blocked, true));
      }
    }
    return found.toArray(NONE);
  }
}
