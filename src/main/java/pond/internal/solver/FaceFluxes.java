package pond.internal.solver;

import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Coordinates;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Stencil;
import pond.internal.physics.WallFlux;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.RangeTask;
import pond.internal.simd.kernel.Row;
import pond.model.Case;

/** The fluxes through a run of faces: all in one go, then the few that need other treatment. */
final class FaceFluxes {
  /** What one thread's faces along an axis have in common. */
  record Axis(
      int axis,
      FluxStreaming method,
      KernelContext context,
      MetricsLoader metrics,
      WallFlux wall,
      @Nullable BodyFluxes bodies,
      Fallback fallback,
      Stopwatch stopwatch,
      int thread) {
    static Axis of(
        Case setup,
        FluxStreaming method,
        MetricsLoader metrics,
        KernelContext context,
        int axis,
        Fallback fallback,
        Stopwatch stopwatch,
        int thread) {
      Model model = method.model();
      WallFlux wall =
          new WallFlux(
              model, new EquationOfState(model, setup.gas().gamma()), method.moments(axis));
      BodyFluxes bodies =
          model.hasBodies() ? new BodyFluxes(method, context, metrics, axis, wall, fallback) : null;
      return new Axis(axis, method, context, metrics, wall, bodies, fallback, stopwatch, thread);
    }
  }

  private final Axis along;
  private final Stencil stencil;
  private final Row flux;
  private final RangeTask everyFace;
  private final BoundKernel firstOrder;
  private final RangeTask withMetrics = this::computeWithMetrics;
  private int firstI;
  private int rowJ;
  private int rowK;

  FaceFluxes(Axis along, Stencil stencil) {
    this.along = along;
    this.stencil = stencil;
    flux = stencil.flux();
    everyFace = along.method().flux(along.context(), along.axis(), stencil);
    firstOrder = along.method().firstOrderFlux(along.context(), along.axis(), stencil);
  }

  /** What finds the fluxes through the low faces of the cells from (i, j, k) on. */
  RangeTask kernel(int i, int j, int k) {
    if (along.metrics().isIdle()) {
      return everyFace;
    }
    firstI = i;
    rowJ = j;
    rowK = k;
    return withMetrics;
  }

  private void computeWithMetrics(int from, int to) {
    along.metrics().loadFaces(along.axis(), firstI, rowJ, rowK, from, to);
    everyFace.run(from, to);
  }

  /** Treats those at walls, at bodies and of the fallback, once all have been found. */
  void complete(BlockState block, int i, int j, int k, int count) {
    if (along.fallback().isFirstOrder(along.axis(), i, i + count, j, k)) {
      for (int n = 0; n < count; n++) {
        if (along.fallback().isFirstOrder(along.axis(), i + n, i + n + 1, j, k)) {
          firstOrder.runOn(n);
        }
      }
    }
    if (along.bodies() != null) {
      along.bodies().mend(block, stencil.moments(), flux, i, j, k, count);
    }
    mendWall(block, false, i, j, k, count);
    mendWall(block, true, i, j, k, count);
    record(block.fluxes(along.axis(), false), i, j, k, count);
    record(block.fluxes(along.axis(), true), i, j, k, count);
    along.stopwatch().lap(Stopwatch.Phase.FACES);
  }

  private void record(@Nullable SideFluxes side, int i, int j, int k, int count) {
    if (side != null) {
      side.record(along.wall(), flux, i, j, k, count);
    }
  }

  private void mendWall(BlockState block, boolean high, int i, int j, int k, int count) {
    int axis = along.axis();
    BlockSide side = block.walls(axis, high);
    if (side == null) {
      return;
    }
    int face = high ? block.block().coordinates().grid().cells(axis) : 0;
    if (axis == 0 && face >= i && face < i + count) {
      mend(block, side, face, j, k, face - i);
    } else if (axis > 0 && face == (axis == 1 ? j : k)) {
      for (int n = 0; n < count; n++) {
        mend(block, side, i + n, j, k, n);
      }
    }
  }

  /**
   * Ghosts beyond another side are swept too, and in a corner they need be no images of each other.
   * To take their large leak back could leave one without heat, so first order lets it pass.
   */
  private void mend(BlockState block, BlockSide side, int i, int j, int k, int index) {
    int axis = along.axis();
    Coordinates coordinates = block.block().coordinates();
    boolean isGhost =
        (axis < 1 && coordinates.isBeyondSide(1, j))
            || (axis < 2 && coordinates.isBeyondSide(2, k));
    if (!isGhost || !along.fallback().isFirstOrder(axis, i, i + 1, j, k)) {
      side.mendFlux(along.thread(), i, j, k, along.wall(), flux, index);
    }
  }
}
