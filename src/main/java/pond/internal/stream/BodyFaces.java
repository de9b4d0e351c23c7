package pond.internal.stream;

import static pond.internal.method.streaming.SweepPrograms.STENCIL;
import static pond.internal.method.streaming.SweepPrograms.shift;

import java.util.List;
import pond.internal.method.streaming.GhostProgram;
import pond.internal.method.streaming.KernelSet.Sweeps;
import pond.internal.method.streaming.MomentLayout;
import pond.internal.physics.Crossing;
import pond.internal.physics.CutFace;
import pond.internal.physics.CutFace.Ghost;
import pond.internal.physics.Seal;
import pond.internal.simd.kernel.Rows;

/**
 * The fluxes through faces near a body. Their stencils are packed side by side, with ghosts in
 * place of solid cells, and go through the same kernel as all other faces.
 */
final class BodyFaces {
  /** A face has up to two entries, and each up to three ghosts; all must fit a row. */
  private static final int BATCH = Rows.CAPACITY / 6;

  private static final double[] AT_REST = new double[3];

  private final Workbench bench;
  private final Scene scene;
  private final Sweeps kernels;
  private final Seal seal;
  private final MomentLayout layout;
  private final double[][] stencils = new double[STENCIL][];
  private final double[] fluxes;
  private final double[] near;
  private final double[] next;
  private final double[] surfaces = Rows.allocate(GhostProgram.SLOTS);
  private final double[] ghosts;
  private final int[] entryOfGhost = new int[Rows.CAPACITY];
  private final int[] placeOfGhost = new int[Rows.CAPACITY];
  private int entryCount;
  private int ghostCount;

  BodyFaces(Workbench bench, Sweeps kernels, Seal seal) {
    this.bench = bench;
    this.kernels = kernels;
    this.seal = seal;
    scene = bench.scene();
    layout = scene.domain().moments();
    for (int place = 0; place < STENCIL; place++) {
      stencils[place] = Rows.allocate(layout.slots());
    }
    fluxes = Rows.allocate(layout.slots());
    near = Rows.allocate(layout.slots());
    next = Rows.allocate(layout.slots());
    ghosts = Rows.allocate(layout.slots());
  }

  /** Replaces the fluxes of the cut faces among those from (i, j, k) on. */
  void mend(int axis, double[][] stencil, double[] flux, int i, int j, int k, int count) {
    CutFace[] cut = scene.cutFaces().inRow(axis, j, k);
    int from = 0;
    while (from < cut.length && cut[from].i() < i) {
      from++;
    }
    while (from < cut.length && cut[from].i() < i + count) {
      entryCount = 0;
      ghostCount = 0;
      int to = from;
      for (; to < cut.length && cut[to].i() < i + count && to - from < BATCH; to++) {
        pack(axis, stencil, cut[to].i() - i, cut[to].ghosts(), false);
        if (slidesAndConducts(cut[to])) {
          pack(axis, stencil, cut[to].i() - i, cut[to].ghosts(), true);
        }
      }
      compute(axis);
      for (int entry = 0; from < to; from++) {
        CutFace face = cut[from];
        int entries = slidesAndConducts(face) ? 2 : 1;
        for (int n = 0; n < entries && scene.marks().has(axis, face.i(), j, k); n++) {
          bench.runOn(kernels.firstOrder().get(axis), entry + n);
        }
        finish(face, axis, entry);
        Rows.copyCell(fluxes, entry, flux, face.i() - i, layout.moments());
        entry += entries;
      }
    }
  }

  /**
   * Gas slides through the staircase of such a wall's faces, so they cannot be sealed. They take an
   * adiabatic flux, plus the heat of a second entry.
   */
  private static boolean slidesAndConducts(CutFace face) {
    Crossing wall = face.wall();
    return wall != null && wall.body().isSlip() && face.wallTemperature() > 0;
  }

  private void pack(int axis, double[][] stencil, int face, List<Ghost> wanted, boolean forHeat) {
    for (int place = 0; place < STENCIL; place++) {
      int shift = shift(axis, place);
      Rows.copyCell(
          stencil[place], face + shift, stencils[place], entryCount + shift, layout.health());
    }
    for (int n = 0; n < wanted.size(); n++, ghostCount++) {
      Ghost ghost = wanted.get(n);
      int nearCell = face + shift(axis, ghost.nearPlace());
      int nextCell = face + shift(axis, ghost.nextPlace());
      Rows.copyCell(stencil[ghost.nearPlace()], nearCell, near, ghostCount, layout.moments());
      Rows.copyCell(stencil[ghost.nextPlace()], nextCell, next, ghostCount, layout.moments());
      for (int slot = 0; slot < GhostProgram.SLOTS; slot++) {
        surfaces[Rows.at(slot, ghostCount)] = ghost.surface()[slot];
      }
      if (ghost.surface()[GhostProgram.SLIP] > 0 && !forHeat) {
        surfaces[Rows.at(GhostProgram.TEMPERATURE, ghostCount)] = 0;
      }
      entryOfGhost[ghostCount] = entryCount;
      placeOfGhost[ghostCount] = ghost.place();
    }
    entryCount++;
  }

  private void compute(int axis) {
    bench.plug(0, near).plug(1, next).plug(2, surfaces).plug(3, ghosts);
    bench.run(kernels.ghost(), ghostCount, Phase.FACES);
    for (int n = 0; n < ghostCount; n++) {
      int place = placeOfGhost[n];
      Rows.copyCell(
          ghosts, n, stencils[place], entryOfGhost[n] + shift(axis, place), layout.health());
    }
    bench.plug(stencils).plug(STENCIL, fluxes);
    bench.run(kernels.flux().get(axis), entryCount, Phase.FACES);
  }

  private void finish(CutFace face, int axis, int entry) {
    Crossing wall = face.wall();
    if (wall == null) {
      return;
    }
    if (!wall.body().isSlip()) {
      seal.noSlip(fluxes, entry, AT_REST, 0, face.wallTemperature());
    } else if (slidesAndConducts(face)) {
      seal.conduct(fluxes, entry, entry + 1, face.wallTemperature());
    }
    // Gas that slides through the face takes its own momentum along, which is no force on the body.
    double passing = seal.mass(fluxes, entry);
    for (int along = 0; along < 3; along++) {
      double speed = (velocity(1, axis, entry, along) + velocity(2, axis, entry, along)) / 2;
      face.recordMomentumFlux(along, seal.momentum(fluxes, entry, along) - passing * speed);
    }
  }

  private double velocity(int place, int axis, int entry, int along) {
    int cell = entry + shift(axis, place);
    return seal.momentum(stencils[place], cell, along) / seal.mass(stencils[place], cell);
  }
}
