package pond.internal.physics.tracer;

import java.util.ArrayList;
import java.util.List;
import pond.internal.mesh.Block;
import pond.internal.mesh.CellArray;
import pond.internal.method.streaming.DiffusionKernel;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.GivenState;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.InvalidCaseException;
import pond.model.Side;

/**
 * A block's tracers at two times, one slot for each. If they diffuse, a last slot holds the gas's
 * viscosity, which is zero in bodies and beyond the sides, so that nothing diffuses there.
 */
public final class BlockTracers {
  private final Case setup;
  private final Block block;
  private final Bodies bodies;
  private final List<TracerSide> sides = new ArrayList<>();
  private final TracerSponges sponges;
  private CellArray present;
  private CellArray next;

  public BlockTracers(Case setup, Block block, Bodies bodies) {
    this.setup = setup;
    this.block = block;
    this.bodies = bodies;
    present = new CellArray(block.withGhosts(), slots(setup));
    next = new CellArray(block.withGhosts(), slots(setup));
    for (Side side : Side.values()) {
      if (side.axis() < setup.grid().dimensions()
          && !block.coordinates().isPeriodic(side.axis())
          && !BlockSide.layer(setup.grid(), side, block.withGhosts()).isEmpty()) {
        sides.add(new TracerSide(setup, block, side));
      }
    }
    sponges = new TracerSponges(setup, block.cells(), bodies);
    for (int row = 0; row < block.cells().rows(); row++) {
      resetViscosity(block.cells().rowJ(row), block.cells().rowK(row));
    }
  }

  /** Sets the present values to those at time zero, without their ghosts. */
  public void initialise(ThreadPool threads) {
    threads.run(block.cells().rows(), (_, row) -> initialise(row));
  }

  /** The slots of each of its two arrays. */
  public static int slots(Case setup) {
    return setup.tracers().size() + (DiffusionKernel.isNeeded(setup) ? 1 : 0);
  }

  /** Evaluates a tracer's value that a user gave under a key. */
  static double evaluate(Field field, String key, Grid grid, double[] point, double time) {
    double value = field.at(point[0], point[1], point[2], time);
    if (!Double.isFinite(value)) {
      throw new InvalidCaseException(
          key, "must be finite, but is " + value + GivenState.where(grid, point, time));
    }
    return value;
  }

  public CellArray present() {
    return present;
  }

  public CellArray next() {
    return next;
  }

  public void swap() {
    CellArray old = present;
    present = next;
    next = old;
  }

  /** Evaluates what the sides and sponges give, again only if it depends on time. */
  public void evaluateAt(double time, ThreadPool threads) {
    for (int n = 0; n < sides.size(); n++) {
      sides.get(n).evaluateAt(time);
    }
    sponges.evaluateAt(time, threads);
  }

  /** Lets the sponges act on the present values over a step. */
  public void applySponges(double dt, ThreadPool threads) {
    sponges.apply(present, dt, threads);
  }

  /** Fills the present ghosts beyond the grid. Each axis goes over the earlier ones' corners. */
  public void applyBoundaries() {
    for (int n = 0; n < sides.size(); n++) {
      sides.get(n).fill(present);
    }
  }

  /** Sets the viscosity in a row of own cells, at both times, if it is constant. */
  public void resetViscosity(int j, int k) {
    int slot = setup.tracers().size();
    double viscosity = setup.gas().constantViscosity().orElse(0);
    for (int i = block.cells().x0(); slot < present.slots() && i < block.cells().x1(); i++) {
      present.row(j, k)[present.at(slot, i)] = bodies.isSolid(i, j, k) ? 0 : viscosity;
      next.row(j, k)[next.at(slot, i)] = present.row(j, k)[present.at(slot, i)];
    }
  }

  private void initialise(int row) {
    Grid grid = setup.grid();
    int j = block.cells().rowJ(row);
    int k = block.cells().rowK(row);
    double[] point = {0, grid.centre(1, j), grid.centre(2, k)};
    for (int n = 0; n < setup.tracers().size(); n++) {
      Field initial = setup.tracers().get(n).initial();
      String key = "tracer." + (n + 1) + ".initial";
      for (int i = block.cells().x0(); i < block.cells().x1(); i++) {
        point[0] = grid.centre(0, i);
        // A formula need not make sense inside a body.
        boolean idle =
            bodies.isSolid(i, j, k)
                && !Double.isFinite(initial.at(point[0], point[1], point[2], 0));
        present.row(j, k)[present.at(n, i)] = idle ? 0 : evaluate(initial, key, grid, point, 0);
      }
    }
  }
}
