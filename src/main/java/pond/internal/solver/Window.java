package pond.internal.solver;

import java.util.List;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Stencil;
import pond.internal.simd.kernel.RangeTask;
import pond.internal.simd.kernel.Row;

/**
 * The latest rows of cells and fluxes, as a {@link Sweep} moves along y or z. They are too many for
 * the L1 cache. So if the streaming prepares its cells, two new rows go through the kernels
 * together, a few cells at a time, and each value of the older ones is fetched once for both.
 */
final class Window {
  /** The cells at a time. Fewer would cost more in calls than they save. */
  private static final int RUN = 16;

  /** Takes the update of row (j, k), once its fluxes are final. */
  @FunctionalInterface
  interface Sink {
    void apply(Sweep.Update update, int axis, BlockState block, Tile tile, int j, int k);
  }

  /** Binds the update of a row by its fluxes. */
  @FunctionalInterface
  interface Updates {
    Sweep.Update bind(Row moments, Row below, Row above);
  }

  /** What there is to do when the newest row has a certain place in the ring. */
  private record Place(
      Row moments,
      Row health,
      RangeTask prepare,
      FaceFluxes fluxes,
      TracerSweep.Faces tracers,
      Sweep.Update update) {}

  private final int axis;
  private final int reach;
  private final int together;
  private final int run;
  private final int healthSlot;
  private final RowMover mover;
  private final Stopwatch stopwatch;
  private final Sink sink;
  private final Place[] places;

  Window(FaceFluxes.Axis along, RowMover mover, TracerSweep tracers, Updates updates, Sink sink) {
    this.mover = mover;
    this.sink = sink;
    FluxStreaming method = along.method();
    axis = along.axis();
    stopwatch = along.stopwatch();
    reach = method.ghosts();
    boolean prepares = method.preparedRow().size() > 0;
    together = prepares ? 2 : 1;
    run = prepares ? RUN : Row.CAPACITY;
    places = new Place[method.stencil() + together - 1];
    List<Stencil> stencils =
        Stencil.inRing(method, tracers.cellRow(), tracers.fluxRow(), places.length);
    for (int n = 0; n < places.length; n++) {
      Stencil stencil = stencils.get(n);
      Row flux = stencil.flux();
      places[n] =
          new Place(
              stencil.moments().getLast(),
              (prepares ? stencil.prepared() : stencil.moments()).getLast(),
              method.prepare(along.context(), stencil),
              new FaceFluxes(along, stencil),
              tracers.faces(along, stencil.moments(), flux),
              updates.bind(
                  stencil.moments().get(reach - 1),
                  stencils.get(Math.floorMod(n - 1, places.length)).flux(),
                  flux));
    }
    healthSlot = places[0].health().layout().slot("health");
  }

  int size() {
    return places.length;
  }

  /** The most rows to take in at once. */
  int together() {
    return together;
  }

  /** Where the row with this index along the axis goes. */
  Row moments(int index) {
    return place(index).moments();
  }

  /**
   * Takes in the rows from (j, k) on, which are in their places. Once there are enough, each
   * completes the stencil of a face.
   */
  void advance(BlockState block, Tile tile, int j, int k, int rows) {
    int width = tile.size(0);
    int firstFace = tile.from(axis);
    int first = axis == 1 ? j : k;
    int face = first - reach + 1;
    Place lower = place(first);
    Place upper = place(first + 1);
    RangeTask prepareLower = lower.prepare();
    RangeTask prepareUpper = rows > 1 ? upper.prepare() : RangeTask.NONE;
    RangeTask fluxLower =
        face < firstFace
            ? RangeTask.NONE
            : lower.fluxes().kernel(tile.from(0), axis == 1 ? face : j, axis == 2 ? face : k);
    RangeTask fluxUpper =
        rows == 1 || face + 1 < firstFace
            ? RangeTask.NONE
            : upper
                .fluxes()
                .kernel(tile.from(0), axis == 1 ? face + 1 : j, axis == 2 ? face + 1 : k);
    for (int from = 0; from < width; from += run) {
      int to = Math.min(from + run, width);
      prepareLower.run(from, to);
      prepareUpper.run(from, to);
      fluxLower.run(from, to);
      fluxUpper.run(from, to);
    }
    stopwatch.lap(Stopwatch.Phase.FLUX);
    for (int n = 0; n < rows; n++) {
      complete(n == 0 ? lower : upper, block, tile, axis == 1 ? j + n : j, axis == 2 ? k + n : k);
    }
  }

  private void complete(Place place, BlockState block, Tile tile, int j, int k) {
    int width = tile.size(0);
    int face = (axis == 1 ? j : k) - reach + 1;
    mover.noteFailures(
        place.health(), healthSlot, block.bodies(), axis - 1, tile.from(0), j, k, width);
    if (face < tile.from(axis)) {
      return;
    }
    int faceJ = axis == 1 ? face : j;
    int faceK = axis == 2 ? face : k;
    place.fluxes().complete(block, tile.from(0), faceJ, faceK, width);
    place.tracers().compute(block, tile.from(0), faceJ, faceK, width);
    if (face > tile.from(axis)) {
      sink.apply(
          place.update(), axis, block, tile, axis == 1 ? face - 1 : j, axis == 2 ? face - 1 : k);
    }
  }

  private Place place(int index) {
    return places[Math.floorMod(index, places.length)];
  }
}
