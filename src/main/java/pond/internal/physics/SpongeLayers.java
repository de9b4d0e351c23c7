package pond.internal.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.body.Bodies;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Sponge;

/** Draws a block's gas towards the sponges' states, once a step. Where they overlap, rates add. */
public final class SpongeLayers {
  /** A cell's entry: its index along x, the rate, and the rate times each conserved target. */
  private static final int RATE = 1;

  private static final int TARGET = 2;

  private final List<Sponge> sponges;
  private final List<GivenState> states;
  private final Grid grid;
  private final Box box;
  private final Bodies bodies;
  private final EquationOfState gas;
  private final int conserved;
  private final boolean steady;

  /** For each row, the entries of the cells that a sponge covers. */
  private final double[][] entries;

  private final double[] signalRates;

  private final ThreadPool.Job evaluateRow = (_, row) -> evaluate(row);
  private final ThreadPool.Job relaxRow = (_, row) -> relax(row);
  private @Nullable CellArray cells;
  private boolean isEvaluated;
  private double time;
  private double step;
  private double signalRate;

  public SpongeLayers(Case setup, Block block, Bodies bodies) {
    this.bodies = bodies;
    sponges = setup.sponges();
    states =
        IntStream.range(0, sponges.size())
            .mapToObj(n -> new GivenState(setup, sponges.get(n).state(), "sponge." + (n + 1)))
            .toList();
    grid = setup.grid();
    box = block.cells();
    Model model = Model.of(setup);
    gas = new EquationOfState(model, setup.gas().gamma());
    conserved = new CellLayout(model).firstDeparture();
    steady = isSteady(setup);
    entries = new double[sponges.isEmpty() ? 0 : box.rows()][0];
    signalRates = new double[entries.length];
  }

  /** Whether no sponge depends on time. */
  public static boolean isSteady(Case setup) {
    return setup.sponges().stream()
        .allMatch(each -> each.rate().isSteady() && each.state().isSteady());
  }

  /** Evaluates the rates and states, again only if they depend on time. */
  public void evaluateAt(double newTime, ThreadPool threads) {
    if (entries.length > 0 && !(isEvaluated && steady)) {
      time = newTime;
      threads.run(entries.length, evaluateRow);
      signalRate = Arrays.stream(signalRates).max().orElse(0);
      isEvaluated = true;
    }
  }

  /** The largest signal rate of the states as last evaluated, which the gas may reach in a step. */
  public double signalRate() {
    return signalRate;
  }

  /** Acts on the cells over a step. */
  public void apply(CellArray next, double dt, ThreadPool threads) {
    cells = next;
    step = dt;
    threads.run(entries.length, relaxRow);
  }

  private void evaluate(int row) {
    int size = TARGET + conserved;
    int j = box.rowJ(row);
    int k = box.rowK(row);
    double[] point = {0, grid.centre(1, j), grid.centre(2, k)};
    double[] target = new double[conserved];
    Primitives state = new Primitives();
    double[] found = entries[row];
    Arrays.fill(found, 0);
    double fastest = 0;
    int at = 0;
    for (int i = box.x0(); i < box.x1(); i++) {
      point[0] = grid.centre(0, i);
      for (int n = 0; n < sponges.size() && !bodies.isSolid(i, j, k); n++) {
        double rate = states.get(n).amount(sponges.get(n).rate(), "rate", point, time);
        if (rate > 0) {
          found = at < found.length ? found : Arrays.copyOf(found, 2 * at + size);
          states.get(n).state(point, time, state);
          gas.toConserved(state, target, 0, 1);
          fastest = Math.max(fastest, gas.signalRate(state, grid, i, j, k));
          found[at] = i;
          found[at + RATE] += rate;
          for (int slot = 0; slot < conserved; slot++) {
            found[at + TARGET + slot] += rate * target[slot];
          }
        }
      }
      at += at < found.length && found[at + RATE] > 0 ? size : 0;
    }
    signalRates[row] = fastest;
    entries[row] = at == found.length ? found : Arrays.copyOf(found, at);
  }

  /** exp(-z) to third order, and between 0 and 1 for any rate, so the gas stays positive. */
  public static double kept(double z) {
    return 1 / (1 + z * (1 + z * (0.5 + z / 6)));
  }

  private void relax(int row) {
    CellArray next = Objects.requireNonNull(cells);
    double[] values = next.row(box.rowJ(row), box.rowK(row));
    double[] found = entries[row];
    for (int at = 0; at < found.length; at += TARGET + conserved) {
      int i = (int) found[at];
      double kept = kept(step * found[at + RATE]);
      double drawn = (1 - kept) / found[at + RATE];
      for (int slot = 0; slot < next.slots(); slot++) {
        double gain = slot < conserved ? drawn * found[at + TARGET + slot] : 0;
        values[next.at(slot, i)] = kept * values[next.at(slot, i)] + gain;
      }
    }
  }
}
