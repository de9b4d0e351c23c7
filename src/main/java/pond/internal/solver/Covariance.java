package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pond.model.Case;
import pond.model.Tracer;
import pond.model.Variable;

/** A pair of variables or tracers, by their names, whose covariance in time is kept. */
public record Covariance(String first, String second) {
  /** The variables that a grid has. A 1-D flow still has a velocity across its axis. */
  public static List<Variable> variables(int dimensions) {
    return Arrays.stream(Variable.values())
        .filter(v -> v != Variable.UZ || dimensions == 3)
        .toList();
  }

  /** Those of a case. */
  public static List<Covariance> all(Case setup) {
    return all(setup.grid().dimensions(), setup.tracers().stream().map(Tracer::name).toList());
  }

  /** Each with itself, and each velocity with all the others but pressure. */
  public static List<Covariance> all(int dimensions, List<String> tracers) {
    List<String> variables =
        Stream.concat(variables(dimensions).stream().map(Variable::key), tracers.stream()).toList();
    List<String> velocities = variables.subList(1, variables.indexOf(Variable.P.key()));
    List<Covariance> pairs = new ArrayList<>();
    for (int a = 0; a < variables.size(); a++) {
      for (int b = a; b < variables.size(); b++) {
        Covariance pair = new Covariance(variables.get(a), variables.get(b));
        boolean isCarried = velocities.contains(pair.first) || velocities.contains(pair.second);
        if (a == b || (isCarried && !pair.second.equals(Variable.P.key()))) {
          pairs.add(pair);
        }
      }
    }
    return pairs;
  }

  /** The name in results, such as {@code ux_uy}. */
  public String key() {
    return first + "_" + second;
  }
}
