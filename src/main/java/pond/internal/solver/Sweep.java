package pond.internal.solver;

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
  private final RowTask prepare;
  private final FaceFluxes fluxesAlongX;
  private final TracerSweep.Faces tracersAlongX;
  private final Row collided;

  /** One for each place in the window along y that the result can go to. */
  private final Update[] updatesAlongX;

  private final @Nullable FittedUpdate fitted;

  private final Row sweptAlongY;
  private final Window[] windows;
  private final Planes waiting;

  /** Each column's latest fluxes along z. */
  private final Planes lastFluxes;

  /** A sweep's last kernel, and its rows. */
  record Update(RowTask kernel, Row moments, Row below, Row above, Row result) {}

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
    sweptAlongY = Row.together(List.of(tracers.cellRow())).getFirst();
    waiting = new Planes(tracers.cellRow(), planes + 2 * reach - 1);
    lastFluxes = new Planes(tracers.fluxRow(), 1);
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
    Arrays.setAll(windows, n -> window(along.apply(n + 1)));

    FaceFluxes.Axis x = along.apply(0);
    Stencil line = Stencil.inOneRow(method, tracers.cellRow(), tracers.fluxRow());
    collided = line.moments().getFirst();
    Row flux = line.flux();
    collide =
        Metrics.bind(
            context,
            method.collision(),
            Map.of("cells", mover.cells, "extras", mover.extras, "collided", collided));
    prepare = method.prepare(context, line);
    fluxesAlongX = new FaceFluxes(x, line);
    tracersAlongX = tracers.faces(x, line.moments(), flux);
    updatesAlongX =
        (axes == 1
                ? Stream.of(mover.result)
                : IntStream.range(0, windows[0].size()).mapToObj(windows[0]::moments))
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
    waiting.cover(tile);
    lastFluxes.cover(tile);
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
    int end = tile.to(1) + margin;
    for (int j = tile.from(1) - margin; j < end; j += Window.TOGETHER) {
      int rows = Math.min(Window.TOGETHER, end - j);
      mover.prefetch(
          block.present().cells(),
          tile.from(0) - reach,
          j,
          j + rows - 1,
          k,
          tile.size(0) + 2 * reach);
      for (int n = 0; n < rows; n++) {
        sweepRow(block, tile, j + n, k);
      }
      if (axes > 1) {
        windows[0].advance(block, tile, j, k, rows, tile.from(1));
      }
    }
  }

  private void sweepRow(BlockState block, Tile tile, int j, int k) {
    int i = tile.from(0);
    int width = tile.size(0);
    mover.read(block, block.present(), i - reach, j, k, width + 2 * reach);
    collide.run(width + 2 * reach);
    tracers.read(block, collided, i - reach, j, k, width + 2 * reach);
    tracers.recordViscosity(block, tile, mover.extras, reach, j, k);
    stopwatch.lap(Stopwatch.Phase.COLLISION);
    prepare.run(width + 1);
    fluxesAlongX.kernel(i, j, k).run(width + 1);
    stopwatch.lap(Stopwatch.Phase.FLUX);
    fluxesAlongX.complete(block, i, j, k, width + 1);
    tracersAlongX.compute(block, i, j, k, width + 1);
    apply(updatesAlongX[Math.floorMod(j, updatesAlongX.length)], 0, block, tile, j, k);
  }

  /** Sweeps through the faces below the rows from (j, from) up to (j, to). */
  private void sweepColumn(BlockState block, Tile tile, int j, int from, int to) {
    Window window = windows[1];
    int column = j - tile.from(1);
    int end = to + reach - 1;
    // The rows before the first face's last come in pairs, but for one.
    for (int k = from - reach, rows; k < end; k += rows) {
      rows = k == from - reach ? 1 : Math.min(Window.TOGETHER, end - k);
      for (int n = 0; n < rows; n++) {
        waiting.get(column, k + n, window.moments(k + n));
      }
      if (k == from + reach - 1 && from > tile.from(2)) {
        lastFluxes.get(column, 0, window.flux(from - 1));
      }
      window.advance(block, tile, j, k, rows, from);
    }
    lastFluxes.put(window.flux(to - 1), column, 0);
  }

  /** Applies an axis's fluxes to row (j, k), which goes on to the next axis or to the block. */
  private void apply(Update update, int axis, BlockState block, Tile tile, int j, int k) {
    boolean isLast = axis == axes - 1;
    if (isLast) {
      mover.beginWrite(block, tile.from(0), j, k, tile.size(0));
    } else {
      mover.metrics.loadSweep(axis, tile.from(0), j, k, tile.size(0));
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
    } else if (axis == 1) {
      waiting.put(sweptAlongY, j - tile.from(1), k);
      stopwatch.lap(Stopwatch.Phase.COPY);
    }
  }

  private Window window(FaceFluxes.Axis along) {
    Row result = along.axis() == axes - 1 ? mover.result : sweptAlongY;
    return new Window(
        along,
        mover,
        tracers,
        (moments, below, above) -> update(along, moments, below, above, result),
        this::apply);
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
}
