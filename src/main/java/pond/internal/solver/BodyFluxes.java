package pond.internal.solver;

import java.util.List;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Stencil;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.BodyForce;
import pond.internal.physics.WallFlux;
import pond.internal.physics.body.BodyFace;
import pond.internal.physics.body.Ghost;
import pond.internal.physics.body.SurfacePoint;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/**
 * The fluxes through faces near a body. Their stencils are packed side by side, with ghosts in
 * place of solid cells, and go through the same kernels as all other faces.
 */
final class BodyFluxes {
  /** The stencils in a batch. Their ghosts must fit one row. */
  private static final int BATCH = Row.CAPACITY / (2 * StreamingMethod.MOST_GHOSTS);

  private static final double[] AT_REST = new double[3];

  private final FluxStreaming method;
  private final MetricsLoader metrics;
  private final int axis;
  private final WallFlux wallFlux;
  private final Fallback fallback;
  private final int sweptSlots;
  private final List<Row> packed;
  private final Row fluxes;
  private final BodyGhosts ghosts;
  private final RowTask prepare;
  private final RowTask everyFace;
  private final BoundKernel firstOrder;

  private int entryCount;
  private final double[] pull = new double[3];

  BodyFluxes(
      FluxStreaming method,
      KernelContext context,
      MetricsLoader metrics,
      int axis,
      WallFlux wallFlux,
      Fallback fallback) {
    this.metrics = metrics;
    this.method = method;
    this.axis = axis;
    this.wallFlux = wallFlux;
    this.fallback = fallback;
    sweptSlots = method.sweptRow().size();
    Stencil stencil = Stencil.inRows(method);
    packed = stencil.moments();
    fluxes = stencil.flux();
    ghosts = new BodyGhosts(method, context, axis);
    prepare = method.prepare(context, stencil);
    everyFace = method.flux(context, axis, stencil);
    firstOrder = method.firstOrderFlux(context, axis, stencil);
  }

  /** Replaces the fluxes of the faces near a body, among those from (i, j, k) on. */
  void mend(BlockState block, List<Row> stencil, Row flux, int i, int j, int k, int count) {
    BodyFace[] faces = block.bodies().facesInRow(axis, j, k);
    int from = 0;
    while (from < faces.length && faces[from].i() < i) {
      from++;
    }
    while (from < faces.length && faces[from].i() < i + count) {
      entryCount = 0;

      int to = from;
      for (; to < faces.length && faces[to].i() < i + count && entryCount + 2 <= BATCH; to++) {
        loadPull(block.present().force(), faces[to].i(), j, k);
        metrics.loadFace(axis, faces[to].i(), j, k, entryCount);
        metrics.loadFace(axis, faces[to].i(), j, k, entryCount + 1);
        pack(stencil, faces[to].i() - i, faces[to].ghosts(), false);
        if (slidesAndConducts(faces[to])) {
          pack(stencil, faces[to].i() - i, faces[to].ghosts(), true);
        }
      }
      compute();
      for (int entry = 0; from < to; from++) {
        BodyFace face = faces[from];
        int entries = slidesAndConducts(face) ? 2 : 1;
        boolean isFirstOrder = fallback.isFirstOrder(axis, face.i(), face.i() + 1, j, k);
        for (int n = 0; isFirstOrder && n < entries; n++) {
          firstOrder.runOn(entry + n);
        }
        // Taking a large leak back could leave no heat, and a fitted cell's balance ignores it
        // anyway.
        if (!(isFirstOrder && method.model().fitsBodies())) {
          finish(face, entry);
        }
        deliver(entry, face, flux, face.i() - i);
        entry += entries;
      }
    }
  }

  /**
   * Gas slides through the staircase of such a wall's faces, so they cannot be sealed. They take an
   * adiabatic flux, plus the heat of a second entry.
   */
  private boolean slidesAndConducts(BodyFace face) {
    SurfacePoint wall = face.wall();
    return !method.model().fitsBodies()
        && wall != null
        && wall.body().isSlip()
        && wall.temperature() > 0;
  }

  private void pack(List<Row> stencil, int face, double[] wanted, boolean forHeat) {
    for (int place = 0; place < stencil.size(); place++) {
      stencil.get(place).copyCell(face, packed.get(place), entryCount, sweptSlots);
    }
    for (int at = 0; at < wanted.length; at += Ghost.LENGTH) {
      ghosts.add(wanted, at, entryCount, stencil, face, pull, forHeat);
    }
    entryCount++;
  }

  /** The body force at a face. A solid cell has none. */
  private void loadPull(BodyForce force, int i, int j, int k) {
    for (int a = 0; method.model().forced() && a < 3; a++) {
      double above = force.at(a, i, j, k);
      double below =
          force.at(a, axis == 0 ? i - 1 : i, axis == 1 ? j - 1 : j, axis == 2 ? k - 1 : k);
      pull[a] = above == 0 || below == 0 ? above + below : (above + below) / 2;
    }
  }

  private void deliver(int entry, BodyFace face, Row flux, int index) {
    int moments = method.moments().size();
    int beyond = fluxes.layout().size() - moments;
    if (!face.isBeyondThinPart()) {
      fluxes.copyCell(entry, flux, index, method.model().fitsBodies() ? beyond : moments);
    }
    for (int slot = 0; face.isBeyondThinPart() && slot < moments; slot++) {
      flux.set(beyond + slot, index, fluxes.get(slot, entry));
    }
  }

  private void compute() {
    ghosts.make(packed);
    prepare.run(entryCount);
    everyFace.run(entryCount);
  }

  private void finish(BodyFace face, int entry) {
    SurfacePoint wall = face.wall();
    if (wall == null) {
      return;
    }
    double adiabaticEnergy = wallFlux.energy(fluxes, entry);
    if (!wall.body().isSlip()) {
      wallFlux.noSlip(fluxes, entry, AT_REST, 0, wall.temperature());
    } else if (slidesAndConducts(face)) {
      wallFlux.conduct(fluxes, entry, entry + 1, wall.temperature());
    }
    if (!method.model().fitsBodies()) {
      record(face, wall, entry, adiabaticEnergy);
    }
  }

  private void record(BodyFace face, SurfacePoint wall, int entry, double adiabaticEnergy) {
    // Gas that slides through the face takes its own momentum along, which is no force on the body.
    double passing = wallFlux.mass(fluxes, entry);
    for (int a = 0; a < 3; a++) {
      double speed =
          (velocity(method.ghosts() - 1, entry, a) + velocity(method.ghosts(), entry, a)) / 2;
      face.recordFlux(a, wallFlux.momentum(fluxes, entry, a) - passing * speed);
    }
    double heat = wallFlux.energy(fluxes, entry) - (slidesAndConducts(face) ? adiabaticEnergy : 0);
    face.recordFlux(BodyFace.HEAT, wall.temperature() > 0 ? heat : 0);
  }

  private double velocity(int place, int entry, int along) {
    return wallFlux.momentum(packed.get(place), entry, along)
        / wallFlux.mass(packed.get(place), entry);
  }
}
