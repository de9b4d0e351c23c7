package pond.internal.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.solver.BlockFlow;
import pond.internal.solver.CellRows;
import pond.internal.solver.Covariance;
import pond.internal.solver.DerivedRows;
import pond.internal.solver.MeanFlow;
import pond.internal.solver.ResampledFlow;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Tracer;
import pond.model.Variable;

/** What the field files of one state hold. Every format writes the same list of arrays. */
public final class FieldSet {

  /** One double a cell, under its name in NumPy and CSV files. */
  record Scalar(String name, CellRows rows) {}

  /** One scalar, or the components of a vector, under the name that ParaView shows. */
  record Array(String name, List<Scalar> components) {}

  private static final String LEVEL = "level";
  private static final String VOLUME = "volume";
  private static final String AVERAGE_FROM = "average_from";

  private final Flow flow;
  private final Grid grid;
  private final List<Array> arrays = new ArrayList<>();
  private final Map<String, Double> constants = new LinkedHashMap<>();

  private FieldSet(Flow flow) {
    this.flow = flow;
    grid = flow.setup().grid();
    constants.put("time", flow.time());
    add(variable(Variable.RHO));
    arrays.add(
        new Array(
            "velocity",
            IntStream.range(0, Names.velocityComponents(grid))
                .mapToObj(Variable::velocity)
                .map(this::variable)
                .toList()));
    add(variable(Variable.P));
    add(variable(Variable.T));
    for (Tracer tracer : flow.setup().tracers()) {
      add(new Scalar(tracer.name(), (j, k, into) -> flow.readTracerRow(tracer.name(), j, k, into)));
    }
  }

  /** A flow's present state, with some derived fields. */
  public static FieldSet of(Flow flow, List<DerivedField> fields) {
    FieldSet set = new FieldSet(flow);
    if (flow instanceof BlockFlow block) {
      fields.forEach(field -> set.addDerived(field, n -> block.derived(field, n)));
      set.add(new Scalar(LEVEL, (_, _, into) -> Arrays.fill(into, block.level())));
    } else if (!fields.isEmpty()) {
      DerivedRows rows = new DerivedRows(flow);
      fields.forEach(
          field -> set.addDerived(field, n -> (j, k, into) -> rows.read(field, n, j, k, into)));
    }
    if (flow instanceof ResampledFlow resampled) {
      set.add(new Scalar(LEVEL, resampled::readLevelRow));
    }
    set.addVolume();
    return set;
  }

  /** The time means so far, and the covariances. */
  public static FieldSet of(MeanFlow mean) {
    FieldSet set = new FieldSet(mean);
    for (Covariance pair : Covariance.all(mean.setup())) {
      set.add(new Scalar(pair.key(), (j, k, into) -> mean.readRow(pair, j, k, into)));
    }
    set.addVolume();
    set.constants.put(AVERAGE_FROM, mean.start());
    return set;
  }

  /**
   * All that a NumPy result may hold besides the variables, and which a start therefore ignores.
   */
  public static Set<String> otherNames(List<String> tracers) {
    Set<String> names = new HashSet<>(List.of("time", "solid", LEVEL, VOLUME, AVERAGE_FROM));
    for (int axis = 0; axis < 3; axis++) {
      names.addAll(
          List.of(
              Names.axis(axis),
              Names.faces(axis),
              Names.component(DerivedField.VORTICITY.key(), axis)));
    }
    Arrays.stream(DerivedField.values()).map(DerivedField::key).forEach(names::add);
    Covariance.all(3, tracers).stream().map(Covariance::key).forEach(names::add);
    return names;
  }

  /** Whether cells hold different volumes of gas. */
  static boolean hasVolume(Case setup) {
    return setup.grid().isStretched()
        || setup.grid().isAxisymmetric()
        || !setup.obstacles().isEmpty();
  }

  Flow flow() {
    return flow;
  }

  Grid grid() {
    return grid;
  }

  List<Array> arrays() {
    return arrays;
  }

  List<Scalar> scalars() {
    return arrays.stream().flatMap(array -> array.components().stream()).toList();
  }

  /** The time, and what else holds for all cells. */
  Map<String, Double> constants() {
    return constants;
  }

  boolean hasSolid() {
    return !flow.setup().obstacles().isEmpty();
  }

  private Scalar variable(Variable variable) {
    return new Scalar(variable.key(), (j, k, into) -> flow.readRow(variable, j, k, into));
  }

  private void add(Scalar scalar) {
    arrays.add(new Array(scalar.name(), List.of(scalar)));
  }

  private void addDerived(DerivedField field, IntFunction<CellRows> rows) {
    int count = field.components(grid);
    IntFunction<Scalar> component =
        n -> new Scalar(count == 1 ? field.key() : Names.component(field.key(), n), rows.apply(n));
    arrays.add(new Array(field.key(), IntStream.range(0, count).mapToObj(component).toList()));
  }

  private void addVolume() {
    if (hasVolume(flow.setup())) {
      add(new Scalar(VOLUME, flow::readVolumeRow));
    }
  }
}
