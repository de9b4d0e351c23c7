package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Metrics;
import pond.internal.method.streaming.Stencil;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Case;

/**
 * Collides a tile and streams it in flux form, in one pass over memory. Each row is collided and
 * swept along x as it is read. It then waits in a {@link Window} until the rows beyond it are there
 * too, and is swept along y, and in 3-D likewise along z.
 *
 * <p>A window for each row of a plane would not fit any cache. So before the sweep along z the rows
 * wait bare, until several planes have gathered, and one window visits column after column.
 */
final class Sweep implements TileUpdate {
  /** The planes that gather. Each visit prepares a stencil's worth of rows again. */
  private static final int PLANES = 8;

  private final FluxStreaming method;
  private final RowMover mover;
  private final TracerSweep tracers;
  private final Stopwatch stopwatch;
  private final int axes;
  private final int reach;
  private final int planes;
  private final RowTask collide;
  private final RowTask prepareCells;
  private final RowTask prepareFaces;
  private final FaceFluxes fluxesAlongX;
  private final TracerSweep.Faces tracersAlongX;
  private final Row collided;

  /** One for each place in the window along y that the result can go to. */
  private final Update[] updatesAlongX;

  private final @Nullable FittedUpdate fitted;

  private final Row sweptAlongY;
  private final Window[] windows;
  private final List<Column> columns = new ArrayList<>();

  /** A sweep's last kernel, and its rows. */
  record Update(RowTask kernel, Row moments, Row below, Row above, Row result) {}

  /** The latest rows of moments and fluxes along z, for one row of a tile's planes. */
  private record Column(List<Row> moments, List<Row> fluxes) {
    Row moments(int k) {
      return moments.get(Math.floorMod(k, moments.size()));
    }
  }

  /** The latest rows of cells, faces and fluxes, as a sweep moves along y or z. */
  private final class Window {
    final int axis;
    final List<Row> moments;
    final List<Row> fluxes;

    /** These go by the place of the newest row. */
    final Row[] health = new Row[2 * reach];

    final RowTask[] prepareCells = new RowTask[2 * reach];
    final RowTask[] prepareFaces = new RowTask[2 * reach];
    final FaceFluxes[] faceFluxes = new FaceFluxes[2 * reach];
    final TracerSweep.Faces[] tracerFaces = new TracerSweep.Faces[2 * reach];
    final Update[] updates = new Update[2 * reach];
    final int healthSlot;

    Window(FaceFluxes.Axis along, Row result) {
      axis = along.axis();
      int size = 2 * reach;
      // Along z, these become views of each column in turn.
      moments =
          Stream.generate(
                  () -> axis == 2 ? Row.movable(tracers.cellRow()) : Row.of(tracers.cellRow()))
              .limit(size)
              .toList();
      fluxes =
          Stream.generate(
                  () -> axis == 2 ? Row.movable(tracers.fluxRow()) : Row.of(tracers.fluxRow()))
              .limit(2)
              .toList();
      List<Row> prepared = Row.several(size, method.preparedRow());
      List<Row> faces = Row.several(size, method.faceRow());
      for (int n = 0; n < size; n++) {
        Stencil stencil =
            new Stencil(
                endingAt(moments, n, size),
                endingAt(prepared, n, size),
                endingAt(faces, n, size - 1));
        Row flux = fluxes.get(n % 2);
        health[n] = (method.preparedRow().slots().contains("health") ? prepared : moments).get(n);
        prepareCells[n] = method.prepareCells(along.context(), stencil, size - 1);
        prepareFaces[n] = method.prepareFaces(along.context(), stencil, size - 2);
        faceFluxes[n] = new FaceFluxes(along, stencil, flux);
        tracerFaces[n] = tracers.faces(along, stencil.moments(), flux);
        updates[n] =
            update(along, stencil.moments().get(reach - 1), fluxes.get(1 - n % 2), flux, result);
      }
      healthSlot = health[0].layout().slot("health");
    }

    int place(int index) {
      return Math.floorMod(index, 2 * reach);
    }

    /** Takes in row (j, k), which is in its place. It completes a face's stencil, from one on. */
    void advance(BlockState block, Tile tile, int j, int k, int firstFace) {
      int newest = axis == 1 ? j : k;
      int place = place(newest);
      int width = tile.size(0);
      prepareCells[place].run(width);
      int face = newest - reach + 1;
      // A later visit has seen the rows before its first face's last.
      if (face >= firstFace || firstFace == tile.from(axis)) {
        mover.noteFailures(
            health[place], healthSlot, block.bodies(), axis - 1, tile.from(0), j, k, width);
      }
      if (newest > firstFace - reach) {
        prepareFaces[place].run(width);
      }
      stopwatch.lap(Stopwatch.Phase.FLUX);
      if (face >= firstFace) {
        int faceJ = axis == 1 ? face : j;
        int faceK = axis == 2 ? face : k;
        faceFluxes[place].compute(block, tile.from(0), faceJ, faceK, width);
        tracerFaces[place].compute(block, tile.from(0), faceJ, faceK, width);
      }
      if (face >= firstFace && face > tile.from(axis)) {
        apply(
            updates[place], axis, block, tile, axis == 1 ? face - 1 : j, axis == 2 ? face - 1 : k);
      }
    }
  }

  Sweep(
      Case setup,
      FluxStreaming method,
      KernelContext context,
      ParameterValues parameters,
      Fallback fallback,
      RowMover mover,
      Stopwatch stopwatch,
      int thread) {
    this.method = method;
    this.mover = mover;
    tracers = new TracerSweep(setup, method, stopwatch);
    this.stopwatch = stopwatch;
    axes = method.model().axes();
    reach = method.ghosts();
    planes = method.preparedRow().size() > 0 ? PLANES : 1;
    sweptAlongY = Row.movable(tracers.cellRow());
    IntFunction<FaceFluxes.Axis> along =
        axis ->
            FaceFluxes.Axis.of(
                setup,
                method,
                mover.metrics,
                context.with(parameters.along(axis)),
                axis,
                fallback,
                stopwatch,
                thread);
    windows = new Window[axes - 1];
    Arrays.setAll(
        windows, n -> new Window(along.apply(n + 1), n == axes - 2 ? mover.result : sweptAlongY));

    FaceFluxes.Axis x = along.apply(0);
    Stencil line = Stencil.inOneRow(method, tracers.cellRow());
    collided = line.moments().getFirst();
    Row flux = Row.of(tracers.fluxRow());
    collide =
        Metrics.bind(
            context,
            method.collision(),
            Map.of("cells", mover.cells, "extras", mover.extras, "collided", collided));
    prepareCells = method.prepareCells(context, line, 0);
    prepareFaces = method.prepareFaces(context, line, 0);
    fluxesAlongX = new FaceFluxes(x, line, flux);
    tracersAlongX = tracers.faces(x, line.moments(), flux);
    updatesAlongX =
        (axes == 1 ? List.of(mover.result) : windows[0].moments)
            .stream()
                .map(result -> update(x, line.moments().get(reach), flux, flux.shifted(1), result))
                .toArray(Update[]::new);
    Row none = Row.of(method.fluxRow());
    fitted =
        method.model().fitsBodies()
            ? new FittedUpdate(
                setup,
                method,
                parameters,
                fallback,
                mover,
                tracers,
                moments -> bind(along.apply(axes - 1), moments, none, none, mover.result))
            : null;
  }

  @Override
  public void run(BlockState block, Tile tile) {
    if (axes < 3) {
      sweepPlane(block, tile, 0);
      return;
    }
    while (columns.size() < tile.size(1)) {
      columns.add(
          new Column(
              Row.several(planes + 2 * reach - 1, tracers.cellRow()),
              Row.several(2, tracers.fluxRow())));
    }
    int k = tile.from(2) - reach;
    for (int from = tile.from(2); from <= tile.to(2); from += planes) {
      int to = Math.min(from + planes, tile.to(2) + 1);
      for (; k < to + reach - 1; k++) {
        sweepPlane(block, tile, k);
      }
      for (int j = tile.from(1); j < tile.to(1); j++) {
        sweepColumn(block, tile, j, from, to);
      }
    }
  }

  private void sweepPlane(BlockState block, Tile tile, int k) {
    int margin = axes > 1 ? reach : 0;
    int width = tile.size(0);
    for (int j = tile.from(1) - margin; j < tile.to(1) + margin; j++) {
      mover.read(block, block.present(), tile.from(0) - reach, j, k, width + 2 * reach);
      collide.run(width + 2 * reach);
      tracers.read(block, collided, tile.from(0) - reach, j, k, width + 2 * reach);
      tracers.recordViscosity(block, tile, mover.extras, reach, j, k);
      stopwatch.lap(Stopwatch.Phase.COLLISION);
      prepareCells.run(width + 2 * reach);
      prepareFaces.run(width + 2 * reach - 1);
      fluxesAlongX.compute(block, tile.from(0), j, k, width + 1);
      tracersAlongX.compute(block, tile.from(0), j, k, width + 1);
      apply(updatesAlongX[axes == 1 ? 0 : windows[0].place(j)], 0, block, tile, j, k);
      if (axes > 1) {
        windows[0].advance(block, tile, j, k, tile.from(1));
      }
    }
  }

  /** Sweeps through the faces below the rows from (j, from) up to (j, to). */
  private void sweepColumn(BlockState block, Tile tile, int j, int from, int to) {
    Window window = windows[1];
    Column column = columns.get(j - tile.from(1));
    window.fluxes.get(0).moveTo(column.fluxes().get(0));
    window.fluxes.get(1).moveTo(column.fluxes().get(1));
    for (int k = from - reach; k < to + reach - 1; k++) {
      window.moments.get(window.place(k)).moveTo(column.moments(k));
      window.advance(block, tile, j, k, from);
    }
  }

  /** Applies an axis's fluxes to row (j, k), which goes on to the next axis or to the block. */
  private void apply(Update update, int axis, BlockState block, Tile tile, int j, int k) {
    boolean isLast = axis == axes - 1;
    if (isLast) {
      mover.beginWrite(block, tile.from(0), j, k, tile.size(0));
    } else {
      mover.metrics.loadSweep(axis, tile.from(0), j, k, tile.size(0));
    }
    if (axis == 1 && !isLast) {
      sweptAlongY.moveTo(columns.get(j - tile.from(1)).moments(k));
    }
    if (method.model().worksOnMassFlux()) {
      mover.loadMeanForce(block, axis, tile.from(0), j, k, tile.size(0));
    }
    tracers.loadCells(axis, tile.from(0), j, k, tile.size(0));
    mover.edges.record(block, axis, update, tile, j, k);
    update.kernel().run(tile.size(0));
    stopwatch.lap(Stopwatch.Phase.UPDATE);
    if (fitted != null) {
      fitted.follow(block, axis, update, tile.from(0), j, k, tile.size(0));
      stopwatch.lap(Stopwatch.Phase.FACES);
    }
    if (isLast) {
      tracers.write(block, tile.from(0), j, k, tile.size(0));
      mover.endWrite(block, tile.from(0), j, k, tile.size(0));
    }
  }

  private Update update(FaceFluxes.Axis along, Row moments, Row below, Row above, Row result) {
    RowTask flow = bind(along, moments, below, above, result);
    return new Update(
        tracers.withUpdate(flow, along, moments, below, above, result),
        moments,
        below,
        above,
        result);
  }

  private BoundKernel bind(FaceFluxes.Axis along, Row moments, Row below, Row above, Row result) {
    Map<String, Row> rows =
        new HashMap<>(Map.of("moments", moments, "below", below, "above", above, "result", result));
    if (along.axis() == axes - 1) {
      rows.put("extras", mover.extras);
    }
    if (method.model().worksOnMassFlux()) {
      rows.put("force", mover.forceAlong);
    }
    return Metrics.bind(along.context(), method.update(along.axis()), rows);
  }

  /** So many rows of a ring, in order, of which the last is at a place. */
  private static List<Row> endingAt(List<Row> ring, int last, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> ring.get(Math.floorMod(last - count + 1 + n, ring.size())))
        .toList();
  }
}
