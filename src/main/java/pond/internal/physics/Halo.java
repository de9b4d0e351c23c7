package pond.internal.physics;

import static pond.internal.mesh.CellArray.HALO;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.ThreadPool;

/**
 * Fills the cells around a store's own. Sides go first, axis by axis, each over the corners that
 * the earlier ones made; copies across seams and periodic sides come last, so that they are exact.
 */
public final class Halo {
  /** Fewer cells than this are not worth waking another thread for. */
  private static final int CELLS_IN_TASK = 1024;

  private final Domain domain;
  private final ThreadPool team;
  private final Peers peers;
  private final GhostLine[] lines;
  private final List<Pass> sides = new ArrayList<>();
  private final List<Pass> wraps = new ArrayList<>();
  private CellArray store;
  private BodyForce force;

  /** Work on each row of a box. */
  private record Pass(int tasks, ThreadPool.Job job) {}

  private interface RowJob {
    void run(int member, int j, int k);
  }

  public Halo(
      Domain domain, Edges edges, ThreadPool team, Peers peers, CellArray first, BodyForce force) {
    this.domain = domain;
    this.team = team;
    this.peers = peers;
    this.force = force;
    store = first;
    lines = new GhostLine[team.size()];
    for (int member = 0; member < lines.length; member++) {
      lines[member] = new GhostLine(domain);
    }
    Box filled = domain.owned();
    for (Edge edge : edges.all()) {
      int axis = edge.side().axis();
      Box cells = filled.with(axis, edge.faces().from(axis), edge.faces().to(axis));
      FarField far = edges.farField(edge.side());
      sides.add(overRows(cells, (member, j, k) -> fillSide(lines[member], edge, far, cells, j, k)));
      int below = edge.side().isHigh() ? 0 : HALO;
      filled = filled.with(axis, filled.from(axis) - below, filled.to(axis) + HALO - below);
    }
    for (int axis = 0; axis < domain.axes(); axis++) {
      if (domain.isPeriodic(axis) && domain.owned().size(axis) == domain.grid().cells(axis)) {
        addWrap(axis);
      }
    }
  }

  /** Returns the most cells that a particle of a ghost crosses in unit time. */
  public double fill(CellArray target, BodyForce present) {
    store = target;
    force = present;
    run(sides);
    peers.exchangeHalos(target);
    run(wraps);
    double pace = 0;
    for (GhostLine line : lines) {
      pace = Math.max(pace, line.takePace());
    }
    return pace;
  }

  private void run(List<Pass> passes) {
    for (int n = 0; n < passes.size(); n++) {
      team.run(passes.get(n).tasks(), passes.get(n).job());
    }
  }

  private void fillSide(
      GhostLine line, Edge edge, @Nullable FarField far, Box cells, int j, int k) {
    int outward = edge.side().isHigh() ? 1 : -1;
    for (int i = cells.x0(); i < cells.x1(); i++) {
      double outwardForce = outward * force.at(edge.side().axis(), i, j, k);
      line.fill(store, edge, i, j, k, outwardForce, far == null ? 0 : far.velocity(i, j, k));
    }
  }

  private void addWrap(int axis) {
    Box all = domain.extended();
    int count = domain.grid().cells(axis);
    if (axis == 0) {
      wraps.add(overRows(all.with(0, 0, 2 * HALO), (_, j, k) -> wrapEnds(store.row(j, k), count)));
      return;
    }
    RowJob copy =
        (_, j, k) -> {
          double[] from =
              axis == 1 ? store.row(domain.fold(1, j), k) : store.row(j, domain.fold(2, k));
          System.arraycopy(from, 0, store.row(j, k), 0, from.length);
        };
    wraps.add(overRows(all.with(axis, -HALO, 0), copy));
    wraps.add(overRows(all.with(axis, count, count + HALO), copy));
  }

  private void wrapEnds(double[] row, int count) {
    for (int slot = 0; slot < store.slots(); slot++) {
      int first = store.at(slot, 0);
      // Outwards, so that a grid thinner than the halo copies from cells that are already filled.
      for (int layer = 0; layer < HALO; layer++) {
        row[first - 1 - layer] = row[first + count - 1 - layer];
        row[first + count + layer] = row[first + layer];
      }
    }
  }

  private static Pass overRows(Box box, RowJob job) {
    int rowsInTask = Math.ceilDiv(CELLS_IN_TASK, box.size(0) + 8);
    return new Pass(
        Math.ceilDiv(box.rows(), rowsInTask),
        (member, task) -> {
          int end = Math.min(box.rows(), (task + 1) * rowsInTask);
          for (int row = task * rowsInTask; row < end; row++) {
            job.run(member, box.rowJ(row), box.rowK(row));
          }
        });
  }
}
