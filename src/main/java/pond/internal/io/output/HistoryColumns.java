package pond.internal.io.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pond.internal.io.output.OutputPlan.Probe;
import pond.internal.solver.CellRows;
import pond.internal.solver.Clock;
import pond.internal.solver.Loads;
import pond.internal.solver.Residual;
import pond.internal.solver.Stepper;
import pond.internal.solver.Surfaces;
import pond.internal.solver.Totals;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Refinement;
import pond.model.Side;
import pond.model.Tracer;
import pond.model.Variable;

/** What a line of the history says. */
public final class HistoryColumns {
  /** What is asked of the stepper once for a whole line. */
  private record Reading(Clock clock, Totals totals, List<Double> forces, Loads loads) {}

  /** The first of the columns that a history may lack, or that a resumed case may change. */
  private static final String FIRST_OPTIONAL = "kinetic_energy";

  private static final Pattern CELL = Pattern.compile("\"(?:[^\"]|\"\")*+\"|[^,]+");

  private record Column(String name, Function<Reading, Number> value) {}

  private final Stepper stepper;
  private final Grid grid;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> buriedProbes = new ArrayList<>();

  private final int required;
  private final List<String> asked = new ArrayList<>();

  /** The columns for a stepper's case, and what a plan adds. */
  public HistoryColumns(Stepper stepper, OutputPlan plan, Residual residual) {
    this.stepper = stepper;
    grid = stepper.setup().grid();
    add("step", r -> r.clock().steps());
    add("time", r -> r.clock().time());
    add("dt", r -> r.clock().lastStep());
    addTotals();
    add("fallback_cells", r -> r.clock().fallbackCells());
    List<Column> probedTracers = addProbes(plan.probes());
    addForces();
    required = columns.size();
    add(FIRST_OPTIONAL, r -> r.totals().kineticEnergy());
    add("enstrophy", r -> r.totals().enstrophy());
    addLoads();
    int usual = columns.size();
    plan.reference().ifPresent(this::addCoefficients);
    if (stepper.setup().steady().isPresent()) {
      add("residual", _ -> residual.value());
    }
    columns.addAll(probedTracers);
    columns.stream().skip(usual).map(Column::name).forEach(asked::add);
  }

  /**
   * Takes the columns of an earlier part of the run, unless its probes or obstacles differ. Those
   * that the case no longer has are NaN from now on.
   */
  boolean adopt(String header) {
    List<String> names = CELL.matcher(header).results().map(MatchResult::group).toList();
    List<String> own = columns.stream().map(Column::name).toList();
    if (names.size() < required
        || !names.subList(0, required).equals(own.subList(0, required))
        || (names.size() > required && !names.get(required).equals(FIRST_OPTIONAL))) {
      return false;
    }
    Map<String, Column> known = new HashMap<>();
    columns.stream().skip(required).forEach(column -> known.put(column.name(), column));
    columns.subList(required, columns.size()).clear();
    for (String name : names.subList(required, names.size())) {
      columns.add(known.getOrDefault(name, new Column(name, _ -> Double.NaN)));
    }
    return true;
  }

  /** The columns that the case asks for, but which the history that it goes on with lacks. */
  public List<String> lacking() {
    Set<String> present = columns.stream().map(Column::name).collect(Collectors.toSet());
    return asked.stream().filter(name -> !present.contains(name)).toList();
  }

  /** The names of probes that can give no value, as they lie inside an obstacle. */
  public List<String> buriedProbes() {
    return List.copyOf(buriedProbes);
  }

  String header() {
    StringJoiner header = new StringJoiner(",");
    columns.forEach(column -> header.add(column.name()));
    return header.toString();
  }

  String line() {
    List<Double> forces = new ArrayList<>();
    for (double component : stepper.obstacleForces()) {
      forces.add(component);
    }
    Reading reading = new Reading(stepper.clock(), stepper.totals(), forces, stepper.loads());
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

  /** Returns the columns of the tracers, which come later. */
  private List<Column> addProbes(List<Probe> probes) {
    List<Column> tracers = new ArrayList<>();
    Flow finest = stepper.atLevel(stepper.setup().refinement().map(Refinement::levels).orElse(0));
    double[] row = new double[probes.isEmpty() ? 0 : finest.setup().grid().cells(0)];
    for (Probe probe : probes) {
      ProbeStencil stencil = new ProbeStencil(finest, probe);
      if (stencil.isBuried()) {
        buriedProbes.add(probe.name());
      }
      for (Variable variable : Names.variables(grid)) {
        CellRows rows = (j, k, into) -> finest.readRow(variable, j, k, into);
        add(probe.name() + "_" + variable.key(), _ -> stencil.sample(rows, row));
      }
      for (Tracer tracer : stepper.setup().tracers()) {
        CellRows rows = (j, k, into) -> finest.readTracerRow(tracer.name(), j, k, into);
        tracers.add(
            new Column(
                Quoting.csv(probe.name() + "_" + tracer.name()), _ -> stencil.sample(rows, row)));
      }
    }
    return tracers;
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

  private void addLoads() {
    Case setup = stepper.setup();
    List<Side> open = Surfaces.openSides(setup);
    for (Side side : open) {
      add(side.key() + "_mass_flow", r -> r.loads().massFlows().get(open.indexOf(side)));
    }
    List<String> names = Surfaces.names(setup);
    for (int n = 0; n < names.size(); n++) {
      int surface = n;
      boolean isSide = n >= setup.obstacles().size();
      for (int a = 0; isSide && a < Names.velocityComponents(grid); a++) {
        int axis = a;
        add(
            Names.component(names.get(n) + "_force", a),
            r -> r.loads().surfaces().get(surface).force().along(axis));
      }
      if (isSide || setup.obstacles().get(n).temperature().isPresent()) {
        add(names.get(n) + "_heat_flow", r -> r.loads().surfaces().get(surface).heatFlow());
      }
    }
  }

  private void addCoefficients(Reference reference) {
    List<String> names = Surfaces.names(stepper.setup());
    for (int n = 0; n < names.size(); n++) {
      int surface = n;
      reference
          .coefficients(grid)
          .forEach(
              (name, value) ->
                  add(
                      names.get(surface) + "_" + name,
                      r -> value.applyAsDouble(r.loads().surfaces().get(surface))));
    }
  }

  private void add(String name, Function<Reading, Number> value) {
    columns.add(new Column(Quoting.csv(name), value));
  }
}
