package pond.internal.solver;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Case;
import pond.model.Grid;

/**
 * Rescues cells that a step left without positive density or temperature: their faces take the
 * first-order flux, and the cells near them stream again. It goes in rounds over the whole mesh, so
 * that the result does not depend on tiles, threads or ranks.
 */
final class Fallback {
  /** The size of the parts that stream again. */
  private static final int[] PART = {32, 8, 4};

  private static final long[] NONE = {};

  private final Coordinates coordinates;
  private final int level;
  private final int ghosts;
  private final Grid grid;
  private final boolean hasFluxes;
  private final boolean fitsBodies;

  /** The faces that are first order in this step, each named by the cell above it. */
  private final long[][] facesByAxis = {NONE, NONE, NONE};

  /** For one level, given the case on its whole grid. */
  Fallback(Case setup, int level) {
    this.level = level;
    StreamingMethod method = StreamingMethod.of(Model.of(setup));
    coordinates = BlockSide.coordinates(setup);
    grid = setup.grid();
    ghosts = method.ghosts();
    hasFluxes = method instanceof FluxStreaming;
    fitsBodies = method.model().fitsBodies();
  }

  static void requireNone(List<FailedCell> failures) {
    if (!failures.isEmpty()) {
      throw new FailedCell.Lost(failures.getFirst(), 0);
    }
  }

  void clear() {
    Arrays.fill(facesByAxis, NONE);
  }

  /**
   * Returns the number of cells that fell back. Without fluxes, the safety net has done all that
   * can be done.
   *
   * @throws FailedCell.Lost if first order is not enough
   */
  long rescue(Workers workers) {
    List<FailedCell> failures = workers.takeFailures(level);
    if (!hasFluxes) {
      long caught = workers.takeCaught();
      requireNone(failures);
      return caught;
    }
    return failures.isEmpty() ? 0 : rescue(workers, failures);
  }

  /** Whether any face of a run along x is first order. */
  boolean isFirstOrder(int axis, int from, int to, int j, int k) {
    long[] faces = facesByAxis[axis];
    if (faces.length == 0) {
      return false;
    }
    long first = FailedCell.place(grid, from, j, k);
    int found = Arrays.binarySearch(faces, first);
    int next = found >= 0 ? found : -1 - found;
    return next < faces.length && faces[next] < first + (to - from);
  }

  private long rescue(Workers workers, List<FailedCell> firstFailures) {
    Set<Long> rescued = new HashSet<>();
    Set<Workers.Task> changed = new LinkedHashSet<>();
    for (List<FailedCell> all = firstFailures; !all.isEmpty(); all = workers.takeFailures(level)) {
      // Failures in later sweeps may only follow from these, and vanish with them.
      int axis = all.getFirst().axis();
      List<FailedCell> earliest = all.stream().filter(cell -> cell.axis() == axis).toList();
      List<FailedCell> flattened = earliest.stream().map(this::toFlatten).toList();
      for (FailedCell cell : earliest) {
        if (Box.of(grid).contains(cell.i(), cell.j(), cell.k())) {
          rescued.add(FailedCell.place(grid, cell.i(), cell.j(), cell.k()));
        }
      }
      for (int a = 0; a <= axis; a++) {
        int along = a;
        LongStream more =
            flattened.stream()
                .filter(cell -> cell.axis() == along)
                .flatMapToLong(cell -> LongStream.concat(faces(cell, 0), faces(cell, 1)));
        facesByAxis[a] = LongStream.concat(Arrays.stream(facesByAxis[a]), more).sorted().toArray();
      }
      List<Workers.Task> parts = partsNear(all, workers.blocks());
      changed.addAll(parts);
      workers.streamAgain(parts);
    }
    workers.measureSignalRates(changed);
    return rescued.size();
  }

  /**
   * The cell with the axis whose faces to take to first order. A fitted cell fails in the last
   * sweep, whichever of its faces is to blame.
   */
  private FailedCell toFlatten(FailedCell failed) {
    int first = fitsBodies && failed.axis() == grid.dimensions() - 1 ? 0 : failed.axis();
    for (int a = failed.axis(); a >= first; a--) {
      int axis = a;
      FailedCell cell = new FailedCell(axis, failed.i(), failed.j(), failed.k(), failed.health());
      if (!LongStream.concat(faces(cell, 0), faces(cell, 1)).allMatch(face -> has(axis, face))) {
        return cell;
      }
    }
    throw new FailedCell.Lost(failed, level);
  }

  private boolean has(int axis, long face) {
    return Arrays.binarySearch(facesByAxis[axis], face) >= 0;
  }

  /** The face below (0) or above (1) a cell along its failed sweep, and its periodic images. */
  private LongStream faces(FailedCell cell, int above) {
    LongStream.Builder faces = LongStream.builder();
    for (int k : images(2, cell.k() + (cell.axis() == 2 ? above : 0))) {
      for (int j : images(1, cell.j() + (cell.axis() == 1 ? above : 0))) {
        for (int i : images(0, cell.i() + (cell.axis() == 0 ? above : 0))) {
          faces.add(FailedCell.place(grid, i, j, k));
        }
      }
    }
    return faces.build();
  }

  private List<Workers.Task> partsNear(List<FailedCell> failures, List<BlockState> blocks) {
    Set<Box> parts = new LinkedHashSet<>();
    for (FailedCell cell : failures) {
      for (int z : partStarts(2, cell.k())) {
        for (int y : partStarts(1, cell.j())) {
          for (int x : partStarts(0, cell.i())) {
            parts.add(new Box(x, x + PART[0], y, y + PART[1], z, z + PART[2]));
          }
        }
      }
    }
    return blocks.stream()
        .filter(block -> block.block().level() == level)
        .flatMap(
            block ->
                parts.stream()
                    .map(part -> new Workers.Task(block, part.intersection(block.block().cells()))))
        .filter(task -> !task.tile().isEmpty())
        .toList();
  }

  private int[] partStarts(int axis, int index) {
    return Arrays.stream(images(axis, index))
        .flatMap(image -> IntStream.of(image - ghosts, image, image + ghosts))
        .map(reached -> Math.floorDiv(reached, PART[axis]) * PART[axis])
        .distinct()
        .toArray();
  }

  /** Where an index and its periodic images lie in the grid and its ghosts. */
  private int[] images(int axis, int index) {
    if (!coordinates.isPeriodic(axis)) {
      return new int[] {index};
    }
    int count = grid.cells(axis);
    int lowest = Math.floorMod(index + ghosts, count) - ghosts;
    return IntStream.iterate(lowest, n -> n < count + ghosts, n -> n + count).toArray();
  }
}
