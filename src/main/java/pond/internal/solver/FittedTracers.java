package pond.internal.solver;

import java.util.List;
import pond.internal.mesh.CellArray;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.Ranks;
import pond.internal.physics.body.FittedCell;

/**
 * The tracers of cells that are fitted to a body. Their balance is conservative, but not a mean of
 * old values. So each cell keeps within the values that it has seen, and what that holds back is
 * shared among the fitted cells that have room for it.
 */
final class FittedTracers {
  private static final int HELD_BACK = 0;
  private static final int ROOM_BELOW = 1;
  private static final int ROOM_ABOVE = 2;
  private static final int SUMS = 3;

  /** Adding and subtracting this ends a fading tail before its slow subnormal numbers. */
  private static final double TINY = 1e-200;

  private FittedTracers() {}

  /** A tracer's fraction after a step, given the one before it and the new density. */
  static double fraction(FittedCell cell, int tracer, double before, double dt, double density) {
    double gain = 0;
    double least = before;
    double most = before;
    for (int axis = 0; axis < cell.faces().size() / 2; axis++) {
      double net = 0;
      for (int end = 0; end < 2; end++) {
        FittedCell.Face face = cell.face(axis, end);
        double carried =
            face.wall() == null ? face.flux()[FittedCell.MASS_FLOW + 1 + tracer] : before;
        net += (1 - 2 * end) * face.flux()[FittedCell.MASS_FLOW] * (carried - before);
        least = Math.min(least, carried);
        most = Math.max(most, carried);
      }
      gain += net;
    }
    double mass = density * cell.volume();
    double balanced = before + dt * gain / mass;
    double bounded = balanced < least ? least : balanced > most ? most : balanced;
    double[] kept = cell.tracers()[tracer];
    kept[HELD_BACK] = mass * (balanced - bounded);
    kept[ROOM_BELOW] = mass * (bounded - least);
    kept[ROOM_ABOVE] = mass * (most - bounded);
    return bounded + TINY - TINY;
  }

  /**
   * Shares out what was held back, in the present tracers, while the flow's new cells are its next.
   */
  static void shareOut(List<BlockState> blocks, int tracers, Ranks ranks) {
    ExactSums sums = new ExactSums(SUMS * tracers);
    for (BlockState block : blocks) {
      block
          .bodies()
          .forEachFitted(
              (cell, _, _) -> {
                for (int n = 0; n < SUMS * tracers; n++) {
                  sums.add(n, cell.tracers()[n / SUMS][n % SUMS]);
                }
              });
    }
    double[] total = ExactSums.total(List.of(sums), ranks);
    for (int n = 0; n < tracers; n++) {
      int tracer = n;
      double heldBack = total[SUMS * tracer + HELD_BACK];
      int room = heldBack > 0 ? ROOM_ABOVE : ROOM_BELOW;
      double share = heldBack / Math.max(total[SUMS * tracer + room], Math.abs(heldBack));
      for (int b = 0; heldBack != 0 && b < blocks.size(); b++) {
        CellArray fractions = blocks.get(b).tracers().present();
        CellArray cells = blocks.get(b).next().cells();
        blocks
            .get(b)
            .bodies()
            .forEachFitted(
                (cell, j, k) -> {
                  double mass =
                      cell.volume() * cells.row(j, k)[cells.at(CellLayout.DENSITY, cell.i())];
                  fractions.row(j, k)[fractions.at(tracer, cell.i())] +=
                      share * cell.tracers()[tracer][room] / mass;
                });
      }
    }
  }
}
