package pond.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Stencil;
import pond.internal.method.streaming.StreamingMethod;
import pond.internal.physics.WallFlux;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.BodyFace;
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
  private static final int BLEND = FluxStreaming.SURFACE.slot("blend");
  private static final int DEPTH = FluxStreaming.SURFACE.slot("depth");
  private static final int SLIP = FluxStreaming.SURFACE.slot("slip");
  private static final int TEMPERATURE = FluxStreaming.SURFACE.slot("temperature");
  private static final int NORMAL = FluxStreaming.SURFACE.slot("normal_x");

  private final FluxStreaming method;
  private final MetricsLoader metrics;
  private final int axis;
  private final WallFlux wallFlux;
  private final Fallback fallback;
  private final int sweptSlots;
  private final List<Row> packed;
  private final Row fluxes;
  private final Row near;
  private final Row next;
  private final Row surfaces = Row.of(FluxStreaming.SURFACE);
  private final Row ghosts;
  private final RowTask reflect;
  private final List<RowTask> stages = new ArrayList<>();
  private final BoundKernel firstOrder;
  private final int[] entryOfGhost = new int[Row.CAPACITY];
  private final int[] placeOfGhost = new int[Row.CAPACITY];
  private int entryCount;
  private int ghostCount;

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
    fluxes = Row.of(method.fluxRow());
    near = Row.of(method.moments().row());
    next = Row.of(method.moments().row());
    ghosts = Row.of(method.sweptRow());
    reflect =
        context.bind(
            method.reflection(),
            Map.of("near", near, "next", next, "surface", surfaces, "ghost", ghosts));
    IntStream.range(0, packed.size())
        .forEach(n -> stages.add(method.prepareCells(context, stencil, n)));
    IntStream.range(1, packed.size())
        .forEach(n -> stages.add(method.prepareFaces(context, stencil, n - 1)));
    stages.add(method.flux(context, axis, stencil, fluxes));
    firstOrder = method.firstOrderFlux(context, axis, stencil, fluxes);
  }

  /** Replaces the fluxes of the faces near a body, among those from (i, j, k) on. */
  void mend(Bodies bodies, List<Row> stencil, Row flux, int i, int j, int k, int count) {
    BodyFace[] faces = bodies.facesInRow(axis, j, k);
    int from = 0;
    while (from < faces.length && faces[from].i() < i) {
      from++;
    }
    while (from < faces.length && faces[from].i() < i + count) {
      entryCount = 0;
      ghostCount = 0;
      int to = from;
      for (; to < faces.length && faces[to].i() < i + count && entryCount + 2 <= BATCH; to++) {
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
        for (int n = 0;
            n < entries && fallback.isFirstOrder(axis, face.i(), face.i() + 1, j, k);
            n++) {
          firstOrder.runOn(entry + n);
        }
        finish(face, entry);
        fluxes.copyCell(entry, flux, face.i() - i, fluxes.layout().size());
        entry += entries;
      }
    }
  }

  /**
   * Gas slides through the staircase of such a wall's faces, so they cannot be sealed. They take an
   * adiabatic flux, plus the heat of a second entry.
   */
  private static boolean slidesAndConducts(BodyFace face) {
    SurfacePoint wall = face.wall();
    return wall != null && wall.body().isSlip() && wall.temperature() > 0;
  }

  private void pack(List<Row> stencil, int face, List<BodyFace.Ghost> wanted, boolean forHeat) {
    for (int place = 0; place < stencil.size(); place++) {
      stencil.get(place).copyCell(face, packed.get(place), entryCount, sweptSlots);
    }
    int dimensions = method.model().dimensions();
    for (int n = 0; n < wanted.size(); n++, ghostCount++) {
      BodyFace.Ghost ghost = wanted.get(n);
      SurfacePoint surface = ghost.surface();
      boolean slips = surface.body().isSlip();
      stencil.get(ghost.nearPlace()).copyCell(face, near, ghostCount, method.moments().size());
      stencil.get(ghost.nextPlace()).copyCell(face, next, ghostCount, method.moments().size());
      surfaces.set(BLEND, ghostCount, ghost.blend());
      surfaces.set(DEPTH, ghostCount, ghost.depth());
      surfaces.set(SLIP, ghostCount, slips ? 1 : 0);
      surfaces.set(TEMPERATURE, ghostCount, slips && !forHeat ? 0 : surface.temperature());
      for (int a = 0; a < dimensions; a++) {
        surfaces.set(
            NORMAL + a, ghostCount, surface.normal((a + method.firstAxis(axis)) % dimensions));
      }
      entryOfGhost[ghostCount] = entryCount;
      placeOfGhost[ghostCount] = ghost.place();
    }
    entryCount++;
  }

  private void compute() {
    reflect.run(ghostCount);
    for (int n = 0; n < ghostCount; n++) {
      ghosts.copyCell(n, packed.get(placeOfGhost[n]), entryOfGhost[n], sweptSlots);
    }
    for (int n = 0; n < stages.size(); n++) {
      stages.get(n).run(entryCount);
    }
  }

  private void finish(BodyFace face, int entry) {
    SurfacePoint wall = face.wall();
    if (wall == null) {
      return;
    }
    if (!wall.body().isSlip()) {
      wallFlux.noSlip(fluxes, entry, AT_REST, 0, wall.temperature());
    } else if (slidesAndConducts(face)) {
      wallFlux.conduct(fluxes, entry, entry + 1, wall.temperature());
    }
    // Gas that slides through the face takes its own momentum along, which is no force on the body.
    double passing = wallFlux.mass(fluxes, entry);
    for (int a = 0; a < 3; a++) {
      double speed =
          (velocity(method.ghosts() - 1, entry, a) + velocity(method.ghosts(), entry, a)) / 2;
      face.recordMomentumFlux(a, wallFlux.momentum(fluxes, entry, a) - passing * speed);
    }
  }

  private double velocity(int place, int entry, int along) {
    return wallFlux.momentum(packed.get(place), entry, along)
        / wallFlux.mass(packed.get(place), entry);
  }
}
