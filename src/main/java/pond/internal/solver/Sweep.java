package pond.internal.solver;

import java.util.ArrayList;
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
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Case;

/**
 * Collides a tile and streams it in flux form. Each row is collided and swept along x as it is
 * read. It then waits in a {@link Window} until the rows beyond it are there too, and is swept
 * along y.
 *
 * <p>Along z, a window for each row of a plane fits no cache. So if they can, the rows wait in
 * {@link Planes}, and in a second pass one window visits column after column.
 */
final class Sweep implements TileUpdate {
  private final FluxStreaming method;
  private final RowMover mover;
  private final TracerSweep tracers;
  private final Stopwatch stopwatch;
  private final int axes;
  private final int reach;

  private final RowTask collide;
  private final RowTask prepare;
  private final FaceFluxes fluxesAlongX;
  private final TracerSweep.Faces tracersAlongX;
  private final Row collided;

  /** One for each place in the window along y that the result can go to. */
  private final Update[] updatesAlongX;

  private final @Nullable FittedUpdate fitted;

  private final Row sweptAlongY;
  private final @Nullable Planes planes;

  /** The window along y, and then those along z: one for all columns, or one for each. */
  private final List<Window> windows = new ArrayList<>();

  private final FaceFluxes.Axis lastAxis;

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
    sweptAlongY = Row.together(List.of(tracers.cellRow())).getFirst();
    planes =
        waitsInMesh(method) ? new Planes(tracers.cellRow(), method.moments().size(), reach) : null;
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
    FaceFluxes.Axis x = along.apply(0);
    lastAxis = axes == 1 ? x : along.apply(axes - 1);
    if (axes > 1) {
      windows.add(window(axes == 2 ? lastAxis : along.apply(1)));
    }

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
                : IntStream.range(0, windows.getFirst().size())
                    .mapToObj(windows.getFirst()::moments))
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
                moments -> bind(lastAxis, moments, none, none, mover.result))
            : null;
  }

  /** The most rows in a plane of a tile. Fewer repeat more of the halo; more need more memory. */
  static int mostRows(StreamingMethod method) {
    return waitsInMesh(method) ? 96 : 32;
  }

  /** Whether a streaming's moments fit where the mesh keeps its cells. */
  private static boolean waitsInMesh(StreamingMethod method) {
    return method.moments().size() <= method.cells().stored();
  }

  @Override
  public void run(BlockState block, Tile tile) {
    if (axes < 3) {
      sweepPlane(block, tile, 0);
      return;
    }
    while (windows.size() <= (planes != null ? 1 : tile.size(1))) {
      windows.add(window(lastAxis));
    }
    if (planes != null) {
      planes.cover(tile);
    }
    for (int k = tile.from(2) - reach; k < tile.to(2) + reach; k++) {
      sweepPlane(block, tile, k);
    }
    for (int j = tile.from(1); planes != null && j < tile.to(1); j++) {
      sweepColumn(block, tile, planes, j);
    }
  }

  private void sweepPlane(BlockState block, Tile tile, int k) {
    int margin = axes > 1 ? reach : 0;
    int together = axes > 1 ? windows.getFirst().together() : 1;
    int end = tile.to(1) + margin;
    for (int j = tile.from(1) - margin; j < end; j += together) {
      int rows = Math.min(together, end - j);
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
        windows.getFirst().advance(block, tile, j, k, rows);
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

  private void sweepColumn(BlockState block, Tile tile, Planes waiting, int j) {
    Window window = windows.get(1);
    int end = tile.to(2) + reach;
    for (int k = tile.from(2) - reach; k < end; k += window.together()) {
      int rows = Math.min(window.together(), end - k);
      for (int n = 0; n < rows; n++) {
        waiting.get(block, window.moments(k + n), j, k + n);
      }
      stopwatch.lap(Stopwatch.Phase.COPY);
      window.advance(block, tile, j, k, rows);
    }
  }

  /** Takes row (j, k), which has been swept along y. */
  private void handOnToZ(BlockState block, Tile tile, int j, int k) {
    if (planes != null) {
      planes.put(block, sweptAlongY, j, k);
      stopwatch.lap(Stopwatch.Phase.COPY);
    } else {
      Window window = windows.get(1 + j - tile.from(1));
      sweptAlongY.copyTo(window.moments(k), tile.size(0));
      stopwatch.lap(Stopwatch.Phase.COPY);
      window.advance(block, tile, j, k, 1);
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
      handOnToZ(block, tile, j, k);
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
