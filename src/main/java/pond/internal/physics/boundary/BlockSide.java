package pond.internal.physics.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.InitialCondition;
import pond.internal.physics.WallFlux;
import pond.internal.physics.body.Bodies;
import pond.internal.simd.kernel.Row;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.Side;

/** Where a block's ghosts reach beyond one side of the grid: the condition at each face there. */
public final class BlockSide {
  /** Fewer cells than this are not worth waking another thread for. */
  private static final int CELLS_IN_TASK = 1024;

  final Side side;
  final Coordinates coordinates;
  final Bodies bodies;

  /** The outermost layer of cells, with the block's ghosts along the other axes. */
  final Box faces;

  final int layers;
  final int valuesPerFace;
  final double[] values;
  final CellArray memory;

  private final BoundaryCondition[] conditions;
  private final int[][] memorySlots;
  private final int[] patchOfFace;
  private final BoundaryLine[] lines;
  private final boolean steady;
  private final boolean hasWalls;
  private final boolean isMirror;

  /** The faces to fill. Sides go axis by axis, each over the corners that earlier ones made. */
  private final Box filled;

  private final ThreadPool.Job fillRows = this::fillRows;
  private @Nullable CellArray cells;
  private @Nullable BodyForce force;

  private BlockSide(Case setup, Block block, Bodies bodies, Side side, int threads) {
    this.side = side;
    this.bodies = bodies;
    coordinates = block.coordinates();
    int axis = side.axis();
    faces = layer(setup.grid(), side, block.withGhosts());
    layers = layersBeyond(block, side);
    Box box = coordinates.within(faces);
    List<String> memories = memories(setup, side);
    memory = new CellArray(box, memories.size());
    for (int earlier = 0; earlier < axis; earlier++) {
      box = box.with(earlier, faces.from(earlier), faces.to(earlier));
    }
    filled = box;
    List<Boundary> patches = setup.boundary(side);
    conditions = conditions(setup, side).toArray(BoundaryCondition[]::new);
    memorySlots = new int[conditions.length][];
    Arrays.setAll(
        memorySlots, n -> conditions[n].memories().stream().mapToInt(memories::indexOf).toArray());
    steady = patches.stream().allMatch(Boundary::isSteady);
    hasWalls = Arrays.stream(conditions).anyMatch(BoundaryCondition::isWall);
    isMirror = Arrays.stream(conditions).allMatch(SlipWall.class::isInstance);
    valuesPerFace = Arrays.stream(conditions).mapToInt(BoundaryCondition::values).max().orElse(0);
    patchOfFace = new int[Math.toIntExact(faces.cells())];
    values = new double[Math.multiplyExact(patchOfFace.length, valuesPerFace)];
    Model model = Model.of(setup);
    lines = new BoundaryLine[threads];
    Arrays.setAll(lines, _ -> new BoundaryLine(this, setup.gas(), model));
    for (int row = 0; row < faces.rows(); row++) {
      for (int i = faces.x0(); i < faces.x1(); i++) {
        lines[0].moveTo(i, faces.rowJ(row), faces.rowK(row));
        patchOfFace[lines[0].face()] = findPatch(setup.grid(), side, patches, lines[0].point());
      }
    }
    evaluate(0);
  }

  /** The sides that a block's ghosts reach beyond, periodic ones aside, in the order of axes. */
  public static List<BlockSide> of(Case setup, Block block, Bodies bodies, int threads) {
    return bounded(setup)
        .filter(side -> layersBeyond(block, side) > 0)
        .map(side -> new BlockSide(setup, block, bodies, side, threads))
        .toList();
  }

  /** The coordinates of a case's grid, with its periodic sides and its mirrors. */
  public static Coordinates coordinates(Case setup) {
    return new Coordinates(
        setup.grid(),
        side -> isPeriodic(setup, side),
        side ->
            !isPeriodic(setup, side)
                && conditions(setup, side).allMatch(BoundaryCondition::isWall));
  }

  /** The sides of the grid whose faces have a memory, in whichever block. */
  public static List<Side> withMemory(Case setup) {
    return bounded(setup).filter(side -> !memories(setup, side).isEmpty()).toList();
  }

  /** The names of the slots of a side's {@link #memory}. */
  public static List<String> memories(Case setup, Side side) {
    return conditions(setup, side).flatMap(each -> each.memories().stream()).distinct().toList();
  }

  /**
   * The outermost layer of cells at a side, within a box. Empty unless the box crosses the side.
   */
  public static Box layer(Grid grid, Side side, Box box) {
    int axis = side.axis();
    int cell = side.isHigh() ? grid.cells(axis) - 1 : 0;
    boolean crosses = side.isHigh() ? box.to(axis) > cell + 1 : box.from(axis) < 0;
    return box.with(axis, cell, crosses ? cell + 1 : cell);
  }

  public Side side() {
    return side;
  }

  /** Whether any face is a wall or a plane of symmetry. */
  public boolean hasWalls() {
    return hasWalls;
  }

  /** Whether all of it is a plane of symmetry. */
  public boolean isMirror() {
    return isMirror;
  }

  /** What the conditions keep for each face, at the place of its cell. */
  public CellArray memory() {
    return memory;
  }

  /** Evaluates again whatever depends on time. */
  public void moveTo(double time) {
    if (!steady) {
      evaluate(time);
    }
  }

  /** Lets the memory follow the gas over a step, or start where it is new if the step is zero. */
  public void advance(CellArray present, BodyForce presentForce, double step) {
    Box box = memory.box();
    for (int row = 0; memory.slots() > 0 && row < box.rows(); row++) {
      for (int i = box.x0(); i < box.x1(); i++) {
        BoundaryCondition condition =
            lines[0].moveTo(i, box.rowJ(row), box.rowK(row), present, presentForce);
        int[] own = memorySlots[patchOfFace[lines[0].face()]];
        if (step == 0) {
          forgetOthers(own, i, memory.row(box.rowJ(row), box.rowK(row)));
        }
        if (own.length > 0 && !lines[0].isSolid()) {
          condition.advance(lines[0], step);
        }
      }
    }
  }

  /** Fills the ghosts beyond the side, and returns the largest signal rate that it gave any. */
  public double fill(CellArray present, BodyForce presentForce, ThreadPool threads) {
    cells = present;
    force = presentForce;
    threads.run(Math.ceilDiv(filled.rows(), rowsInTask()), fillRows);
    double rate = 0;
    for (BoundaryLine line : lines) {
      rate = Math.max(rate, line.takeSignalRate());
    }
    return rate;
  }

  /** The signal rate that {@link #fill} would return, if it depends on time. No ghost changes. */
  public double trialSignalRate(CellArray present, BodyForce presentForce) {
    BoundaryLine line = lines[0];
    for (int row = 0; !steady && row < filled.rows(); row++) {
      for (int i = filled.x0(); i < filled.x1(); i++) {
        BoundaryCondition condition =
            line.moveTo(i, filled.rowJ(row), filled.rowK(row), present, presentForce);
        line.useSpareGhosts();
        for (int layer = 0; layer < layers; layer++) {
          condition.fill(line, layer);
        }
      }
    }
    return line.takeSignalRate();
  }

  /** Visits the state that the side gives the gas, at each face that has one. */
  public void forEachGivenState(InitialCondition.Sink visitor) {
    Primitives state = new Primitives();
    for (int row = 0; row < faces.rows(); row++) {
      for (int i = faces.x0(); i < faces.x1(); i++) {
        if (lines[0].moveTo(i, faces.rowJ(row), faces.rowK(row)).givenState(lines[0], state)) {
          visitor.accept(0, i, faces.rowJ(row), faces.rowK(row), state);
        }
      }
    }
  }

  /** Mends the flux through the face in line with a cell, held at an index of a row, at a wall. */
  public void mendFlux(int thread, int i, int j, int k, WallFlux wall, Row flux, int index) {
    lines[thread].moveTo(i, j, k).mendFlux(lines[thread], wall, flux, index);
  }

  /** Whether no gas crosses the face in line with a cell. */
  public boolean isSealed(int i, int j, int k) {
    return lines[0].moveTo(i, j, k).isWall();
  }

  /**
   * Reads the velocity of the no-slip wall in line with a cell. Returns its temperature times the
   * gas constant: zero if it is adiabatic, and NaN if the face is no such wall.
   */
  public double readWall(int i, int j, int k, double[] velocity) {
    return lines[0].moveTo(i, j, k) instanceof NoSlipWall
        ? NoSlipWall.read(lines[0], velocity)
        : Double.NaN;
  }

  BoundaryCondition conditionOf(int face) {
    return conditions[patchOfFace[face]];
  }

  int memorySlot(int face, int number) {
    return memorySlots[patchOfFace[face]][number];
  }

  /** A checkpoint may hold the memory of a patch that has moved since. */
  private void forgetOthers(int[] own, int i, double[] row) {
    for (int slot = 0; slot < memory.slots(); slot++) {
      int each = slot;
      if (Arrays.stream(own).noneMatch(kept -> kept == each)) {
        row[memory.at(slot, i)] = 0;
      }
    }
  }

  private int rowsInTask() {
    return Math.ceilDiv(CELLS_IN_TASK, filled.size(0) + 8);
  }

  private void fillRows(int thread, int task) {
    BoundaryLine line = lines[thread];
    for (int row = task * rowsInTask();
        row < Math.min(filled.rows(), (task + 1) * rowsInTask());
        row++) {
      for (int i = filled.x0(); i < filled.x1(); i++) {
        BoundaryCondition condition =
            line.moveTo(
                i,
                filled.rowJ(row),
                filled.rowK(row),
                Objects.requireNonNull(cells),
                Objects.requireNonNull(force));
        for (int layer = 0; layer < layers; layer++) {
          condition.fill(line, layer);
        }
      }
    }
  }

  private void evaluate(double time) {
    for (int row = 0; valuesPerFace > 0 && row < faces.rows(); row++) {
      for (int i = faces.x0(); i < faces.x1(); i++) {
        lines[0].moveTo(i, faces.rowJ(row), faces.rowK(row)).evaluate(lines[0], time);
      }
    }
  }

  /** The first of a side's patches that holds at a point. */
  public static int findPatch(Grid grid, Side side, List<Boundary> patches, double[] point) {
    for (int n = 0; n < patches.size(); n++) {
      if (patches.get(n).region().map(r -> r.contains(point[0], point[1], point[2])).orElse(true)) {
        return n;
      }
    }
    String place = Coordinates.describe(grid, point);
    throw new InvalidCaseException(
        "boundary." + side.key(),
        "no patch holds at " + place + "; end with one without a condition");
  }

  /** The layers of a block's ghosts that lie beyond a side. */
  public static int layersBeyond(Block block, Side side) {
    int axis = side.axis();
    Box box = block.withGhosts();
    return side.isHigh() ? box.to(axis) - block.coordinates().grid().cells(axis) : -box.from(axis);
  }

  private static Stream<Side> bounded(Case setup) {
    return Arrays.stream(Side.values())
        .filter(side -> side.axis() < setup.grid().dimensions() && !isPeriodic(setup, side));
  }

  private static Stream<BoundaryCondition> conditions(Case setup, Side side) {
    return setup.boundary(side).stream().map(patch -> BoundaryCondition.of(setup, side, patch));
  }

  private static boolean isPeriodic(Case setup, Side side) {
    return setup.boundary(side).getFirst().type() == Boundary.Type.PERIODIC;
  }
}
