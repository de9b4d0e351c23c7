package pond.internal.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import pond.internal.io.output.OutputPlan.Probe;
import pond.internal.solver.Clock;
import pond.internal.solver.Stepper;
import pond.internal.solver.Totals;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Variable;

/** What a line of the history says. */
public final class HistoryColumns {
  /** What is asked of the stepper once for a whole line. */
  private record Reading(Clock clock, Totals totals, List<Double> forces) {}

  private record Column(String name, Function<Reading, Number> value) {}

  private final Stepper stepper;
  private final Grid grid;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> buriedProbes = new ArrayList<>();

  /** The columns for a stepper's grid and obstacles, and these probes. */
  public HistoryColumns(Stepper stepper, List<Probe> probes) {
    this.stepper = stepper;
    grid = stepper.setup().grid();
    add("step", r -> r.clock().steps());
    add("time", r -> r.clock().time());
    add("dt", r -> r.clock().lastStep());
    addTotals();
    add("fallback_cells", r -> r.clock().fallbackCells());
    addProbes(probes);
    addForces();
  }

  /** The names of probes that can give no value, as they lie inside an obstacle. */
  public List<String> buriedProbes() {
    return List.copyOf(buriedProbes);
  }

  String header() {
    StringJoiner header = new StringJoiner(",");
    columns.forEach(column -> header.add(Quoting.csv(column.name())));
    return header.toString();
  }

  String line() {
    List<Double> forces = new ArrayList<>();
    for (double component : stepper.obstacleForces()) {
      forces.add(component);
    }
    Reading reading = new Reading(stepper.clock(), stepper.totals(), forces);
    StringJoiner line = new StringJoiner(",");
    columns.forEach(column -> line.add(column.value().apply(reading).toString()));
    return line.toString();
  }

  private void addTotals() {
    add("mass", r -> r.totals().mass());
    add("momentum_x", r -> r.totals().momentumX());
    add("momentum_y", r -> r.totals().momentumY());
    if (grid.dimensions() == 3) {
      add("momentum_z", r -> r.totals().momentumZ());
    }
    add("energy", r -> r.totals().energy());
    add("rho_min", r -> r.totals().minDensity());
    add("rho_max", r -> r.totals().maxDensity());
    add("p_min", r -> r.totals().minPressure());
    add("p_max", r -> r.totals().maxPressure());
    add("T_min", r -> r.totals().minTemperature());
    add("T_max", r -> r.totals().maxTemperature());
    add("mach_max", r -> r.totals().maxMach());
  }

  private void addProbes(List<Probe> probes) {
    double[] row = new double[probes.isEmpty() ? 0 : grid.cells(0)];
    for (Probe probe : probes) {
      ProbeStencil stencil = new ProbeStencil(stepper, probe);
      if (stencil.isBuried()) {
        buriedProbes.add(probe.name());
      }
      for (Variable variable : Names.variables(grid)) {
        add(probe.name() + "_" + variable.key(), _ -> stencil.sample(stepper, variable, row));
      }
    }
  }

  private void addForces() {
    List<Obstacle> obstacles = stepper.setup().obstacles();
    for (int body = 0; body < obstacles.size(); body++) {
      for (int axis = 0; axis < Names.velocityComponents(grid); axis++) {
        int index = 3 * body + axis;
        add(obstacles.get(body).name() + "_force_" + Names.axis(axis), r -> r.forces().get(index));
      }
    }
  }

  private void add(String name, Function<Reading, Number> value) {
    columns.add(new Column(name, value));
  }
}
