package pond.internal.physics;

import java.util.Arrays;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.ThreadPool;
import pond.model.Gas;
import pond.model.InvalidCaseException;

/** The state at time zero. */
public final class Start {
  /**
   * The fastest gas in a state.
   *
   * @param pace the most cells that a particle crosses in unit time
   */
  public record Extremes(double pace, double mach) {
    static final Extremes NONE = new Extremes(0, 0);

    public Extremes with(Extremes other) {
      return new Extremes(Math.max(pace, other.pace), Math.max(mach, other.mach));
    }
  }

  /** Takes one cell's state. */
  private interface Sink {
    void accept(int member, int i, int j, int k, Primitives state);
  }

  private final Domain domain;
  private final Solids solids;
  private final Given given;

  public Start(Domain domain, Solids solids) {
    this.domain = domain;
    this.solids = solids;
    given = new Given(domain, domain.setup().initial(), "initial");
  }

  /** Sets the owned cells of a new store to equilibrium. */
  public void fill(CellArray store, ThreadPool team) {
    visit(team, (_, i, j, k, state) -> domain.writeTotals(store, store.row(j, k), i, state));
  }

  /** Checks every cell without storing any. */
  public Extremes survey(ThreadPool team) {
    double gamma = domain.setup().gas().gamma();
    double[][] most = new double[team.size()][32];
    visit(
        team,
        (member, i, j, k, state) -> {
          if (!solids.isSolid(i, j, k)) {
            most[member][0] = Math.max(most[member][0], domain.pace(state));
            most[member][1] = Math.max(most[member][1], state.mach(gamma));
          }
        });
    Extremes all = Extremes.NONE;
    for (double[] part : most) {
      all = all.with(new Extremes(part[0], part[1]));
    }
    return all;
  }

  private void visit(ThreadPool team, Sink sink) {
    Box box = domain.owned();
    team.run(
        box.rows(),
        (member, row) -> {
          int j = box.rowJ(row);
          int k = box.rowK(row);
          double[] point = {0, domain.centre(1, j), domain.centre(2, k)};
          Primitives state = new Primitives();
          for (int i = box.x0(); i < box.x1(); i++) {
            point[0] = domain.grid().centre(0, i);
            evaluate(point, solids.isSolid(i, j, k), state);
            sink.accept(member, i, j, k, state);
          }
        });
  }

  private void evaluate(double[] point, boolean solid, Primitives state) {
    try {
      given.state(point, 0, state);
      checkViscosity(point, state);
    } catch (InvalidCaseException fault) {
      if (!solid) {
        throw fault;
      }
      // A formula need not make sense inside a body, such as a potential flow at its centre.
      state.density = 1;
      state.pressure = 1;
    }
    if (solid) {
      Arrays.fill(state.velocity, 0);
    }
  }

  private void checkViscosity(double[] point, Primitives state) {
    if (!domain.model().varyingViscosity()) {
      return;
    }
    Gas gas = domain.setup().gas();
    double temperature = state.temperature() / gas.gasConstant();
    double viscosity = gas.viscosity(temperature);
    if (!(viscosity >= 0 && Double.isFinite(viscosity))) {
      String at = " for T = " + temperature + ", at " + domain.describe(point);
      throw new InvalidCaseException(
          "gas.viscosity", "must be zero or positive, but is " + viscosity + at);
    }
  }
}
