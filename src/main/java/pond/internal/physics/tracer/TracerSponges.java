package pond.internal.physics.tracer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.SpongeLayers;
import pond.internal.physics.body.Bodies;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Sponge;

/** Draws each tracer that a sponge names towards its value there. The others stay as they are. */
final class TracerSponges {
  /** An entry: a cell's index along x, a tracer, the rate and the target. */
  private static final int ENTRY = 4;

  private record Pull(Field rate, int tracer, Field target, String key) {}

  private final List<Pull> pulls = new ArrayList<>();
  private final Grid grid;
  private final Box box;
  private final Bodies bodies;
  private final double[][] entriesOfRow;
  private final boolean steady;
  private boolean isEvaluated;

  TracerSponges(Case setup, Box box, Bodies bodies) {
    grid = setup.grid();
    this.box = box;
    this.bodies = bodies;
    for (int s = 0; s < setup.sponges().size(); s++) {
      Sponge sponge = setup.sponges().get(s);
      for (int n = 0; n < setup.tracers().size(); n++) {
        String name = setup.tracers().get(n).name();
        Optional<Field> target = sponge.state().tracer(name);
        if (target.isPresent()) {
          pulls.add(new Pull(sponge.rate(), n, target.get(), "sponge." + (s + 1) + "." + name));
        }
      }
    }
    entriesOfRow = new double[pulls.isEmpty() ? 0 : box.rows()][0];
    steady = pulls.stream().allMatch(pull -> pull.rate().isSteady() && pull.target().isSteady());
  }

  void evaluateAt(double time, ThreadPool threads) {
    if (!pulls.isEmpty() && !(steady && isEvaluated)) {
      threads.run(entriesOfRow.length, (_, row) -> entriesOfRow[row] = entries(row, time));
      isEvaluated = true;
    }
  }

  void apply(CellArray tracers, double dt, ThreadPool threads) {
    if (!pulls.isEmpty()) {
      threads.run(entriesOfRow.length, (_, row) -> relax(tracers, row, dt));
    }
  }

  private double[] entries(int row, double time) {
    int j = box.rowJ(row);
    int k = box.rowK(row);
    double[] point = {0, grid.centre(1, j), grid.centre(2, k)};
    DoubleStream.Builder entries = DoubleStream.builder();
    for (Pull pull : pulls) {
      for (int i = box.x0(); i < box.x1(); i++) {
        point[0] = grid.centre(0, i);
        double rate = pull.rate().at(point[0], point[1], point[2], time);
        if (rate > 0 && !bodies.isSolid(i, j, k)) {
          double target = BlockTracers.evaluate(pull.target(), pull.key(), grid, point, time);
          entries.add(i).add(pull.tracer()).add(rate).add(target);
        }
      }
    }
    return entries.build().toArray();
  }

  private void relax(CellArray tracers, int row, double dt) {
    double[] values = tracers.row(box.rowJ(row), box.rowK(row));
    double[] entries = entriesOfRow[row];
    for (int n = 0; n < entries.length; n += ENTRY) {
      int at = tracers.at((int) entries[n + 1], (int) entries[n]);
      double target = entries[n + 3];
      values[at] = target + SpongeLayers.kept(dt * entries[n + 2]) * (values[at] - target);
    }
  }
}
