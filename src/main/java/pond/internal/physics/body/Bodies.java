package pond.internal.physics.body;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Coordinates;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.Grid;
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

  private static final BodyFace[] NONE = {};

  private final Case setup;
  private final Block block;
  private final Coordinates coordinates;
  private final Box box;
  private final List<Obstacle> obstacles;
  private final boolean[] @Nullable [] solid;
  private final AtomicReferenceArray<Footprint> footprints;
  private BodyFace[][][] facesByAxisAndRow = {};

  public Bodies(Case setup, Block block, ThreadPool threads) {
    this.setup = setup;
    this.block = block;
    coordinates = block.coordinates();
    box = block.withGhosts();
    obstacles = setup.obstacles();
    footprints =
        new AtomicReferenceArray<>(
            Collections.nCopies(obstacles.size(), Footprint.NONE).toArray(Footprint[]::new));
    solid = new boolean[obstacles.isEmpty() ? 0 : box.rows()][];
    threads.run(solid.length, (_, row) -> mark(row));
  }

  /** Finds the faces with solid cells among so many on either side. Only a step needs them. */
  public void findFaces(int reach, ThreadPool threads) {
    facesByAxisAndRow = new BodyFace[coordinates.axes()][solid.length][];
    for (int a = 0; a < coordinates.axes(); a++) {
      int axis = a;
      BodyFace[][] rows = facesByAxisAndRow[axis];
      threads.run(
          rows.length, (_, row) -> rows[row] = find(axis, reach, box.rowJ(row), box.rowK(row)));
    }
  }

  /**
   * Refuses a body that the flow would never notice, or bodies that leave no flow.
   *
   * @param counts the sum of all blocks' {@link #countCells}
   */
  public static void requireVisible(Case setup, double[] counts) {
    for (int n = 0; n < setup.obstacles().size(); n++) {
      if (counts[n] == 0) {
        throw new InvalidCaseException(
            "obstacle",
            "\""
                + setup.obstacles().get(n).name()
                + "\" holds no cell's centre: it is outside the grid, or thinner than a cell");
      }
    }
    if (counts[setup.obstacles().size()] == 0) {
      throw new InvalidCaseException("obstacle", "fills every cell, which leaves no room for gas");
    }
  }

  /** Adds the block's own cells in each obstacle, and last those of gas, to running counts. */
  public void countCells(double[] counts) {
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

  public boolean exist() {
    return solid.length > 0;
  }

  /** Whether any cell of a row is solid. */
  public boolean touch(int j, int k) {
    return exist() && solid[box.rowNumber(j, k)] != null;
  }

  public boolean isSolid(int i, int j, int k) {
    boolean[] row = exist() ? solid[box.rowNumber(j, k)] : null;
    return row != null && row[i - box.x0()];
  }

  /** The faces near a body on the low side of a row's cells, in order. */
  public BodyFace[] facesInRow(int axis, int j, int k) {
    return exist() ? facesByAxisAndRow[axis][box.rowNumber(j, k)] : NONE;
  }

  /** Adds the momentum that each body took from the block's gas in unit time: x, y, z for each. */
  public void addForces(double[] forces) {
    Grid grid = setup.grid();
    for (int axis = 0; axis < coordinates.axes(); axis++) {
      double area = grid.cellVolume() / grid.spacing(axis);
      for (int row = 0; row < solid.length; row++) {
        for (BodyFace face : facesByAxisAndRow[axis][row]) {
          SurfacePoint wall = face.wall();
          int[] gas = {face.i(), box.rowJ(row), box.rowK(row)};
          gas[axis] -= face.hasGasBelow() ? 1 : 0;
          if (wall != null && block.cells().contains(gas[0], gas[1], gas[2])) {
            for (int a = 0; a < 3; a++) {
              forces[3 * wall.obstacle() + a] += area * face.traction(a);
            }
          }
        }
      }
    }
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
  }

  private BodyFace[] find(int axis, int reach, int j, int k) {
    Box faces = box.with(axis, block.cells().from(axis), block.cells().to(axis) + 1);
    List<BodyFace> found = new ArrayList<>();
    boolean[] stencil = new boolean[2 * reach];
    for (int i = faces.x0(); faces.contains(i, j, k); i++) {
      boolean any = false;
      for (int place = 0; place < stencil.length; place++) {
        int step = place - reach;
        stencil[place] =
            isSolid(axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k);
        any |= stencil[place];
      }
      if (any && !(stencil[reach - 1] && stencil[reach])) {
        found.add(new BodyFace(setup, coordinates, axis, new int[] {i, j, k}, stencil));
      }
    }
    return found.toArray(NONE);
  }
}
