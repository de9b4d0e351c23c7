package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;

import pond.internal.method.streaming.CellPrograms;
import pond.internal.method.streaming.KernelSet;
import pond.internal.method.streaming.KernelSet.Lagrange;
import pond.internal.method.streaming.LagrangePrograms;
import pond.internal.physics.Domain;
import pond.internal.simd.kernel.Rows;
import pond.model.Scheme;

/** A whole step of Lagrange streaming in one pass over memory, with three collided rows at hand. */
public final class Gatherer extends Streamer {
  private final Workbench bench;
  private final Scene scene;
  private final Domain domain;
  private final Scheme scheme;
  private final Layout layout;
  private final RowMover mover;
  private final WallLeak leak;
  private final Lagrange kernels;
  private final double[] oldCells;
  private final double[] newCells;
  private final double[] arrived;
  private final double[][] lines = new double[3][];
  private double[] frames = Rows.allocate(LagrangePrograms.FRAME_SLOTS);
  private double[] nextFrames = Rows.allocate(LagrangePrograms.FRAME_SLOTS);

  public Gatherer(Workbench bench, Layout layout) {
    this.bench = bench;
    this.layout = layout;
    scene = bench.scene();
    domain = scene.domain();
    scheme = domain.setup().scheme();
    mover = new RowMover(bench);
    leak = new WallLeak(scene);
    kernels = KernelSet.lagrange(domain.model());
    oldCells = mover.newRow();
    newCells = mover.newRow();
    arrived = Rows.allocate(domain.moments().slots());
    int slots = new LagrangePrograms(new CellPrograms(domain.model())).collidedSlots();
    for (int n = 0; n < lines.length; n++) {
      lines[n] = Rows.allocate(slots);
    }
  }

  @Override
  void stream(Patch patch) {
    if (domain.axes() == 1) {
      collide(patch, 0, lines[1]);
      streamRow(patch, 0);
      return;
    }
    collide(patch, patch.from(1) - 1, lines[1]);
    collide(patch, patch.from(1), lines[2]);
    for (int j = patch.from(1); j < patch.to(1); j++) {
      double[] spare = lines[0];
      lines[0] = lines[1];
      lines[1] = lines[2];
      lines[2] = spare;
      collide(patch, j + 1, spare);
      streamRow(patch, j);
    }
  }

  private void collide(Patch patch, int j, double[] into) {
    int count = patch.size(0) + 2 * HALO;
    mover.load(scene.before(), patch.from(0) - HALO, j, 0, count, oldCells);
    layout.collide(oldCells, into, count);
    if (scheme.hasSafetyNet()) {
      bench.plug(0, into).run(kernels.landings(), count, Phase.FACES);
    }
  }

  private void streamRow(Patch patch, int j) {
    int count = patch.size(0);
    iterateFrames(count);
    layout.gather(lines, frames, arrived, count, false);
    leak.giveBack(lines, arrived, patch.from(0), j, count);
    mover.loadForce(scene.after().force(), patch.from(0), j, 0, count, newCells);
    bench.plug(lines).plug(4, arrived).plug(5, newCells);
    if (scheme.hasSafetyNet()) {
      bench.run(kernels.finishWithNet(), count, Phase.UPDATE);
      bench.findings().noteCaught(countSet(newCells, domain.cells().caught(), count));
    } else {
      bench.run(kernels.finishBare(), count, Phase.UPDATE);
    }
    mover.store(newCells, 0, patch.from(0), j, 0, count);
  }

  /** A node whose frame has settled keeps it, so further passes for its row change nothing. */
  private void iterateFrames(int count) {
    bench.plug(lines).plug(3, frames).run(kernels.firstFrame(), count, Phase.GATHER);
    for (int pass = 1; pass < scheme.framePasses(); pass++) {
      if (pass > 1 && countSet(frames, LagrangePrograms.MOVED, count) == 0) {
        return;
      }
      layout.gather(lines, frames, arrived, count, true);
      bench.plug(3, frames).plug(4, arrived).plug(5, nextFrames);
      bench.run(kernels.nextFrame(), count, Phase.GATHER);
      double[] spare = frames;
      frames = nextFrames;
      nextFrames = spare;
    }
  }

  private static int countSet(double[] row, int slot, int count) {
    int set = 0;
    for (int n = Rows.at(slot, 0); n < Rows.at(slot, count); n++) {
      set += row[n] > 0 ? 1 : 0;
    }
    return set;
  }
}
