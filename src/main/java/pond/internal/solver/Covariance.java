package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pond.model.Variable;

/** A pair of variables whose covariance in time is kept. */
public record Covariance(Variable first, Variable second) {
  /** The variables that a grid has. A 1-D flow still has a velocity across its axis. */
  public static List<Variable> variables(int dimensions) {
    return Arrays.stream(Variable.values())
        .filter(v -> v != Variable.UZ || dimensions == 3)
        .toList();
  }

  /** Each variable with itself, and each velocity with the others, density and temperature. */
  public static List<Covariance> all(int dimensions) {
    List<Variable> variables = variables(dimensions);
    List<Variable> velocities = variables.subList(1, variables.indexOf(Variable.P));
    List<Covariance> pairs = new ArrayList<>();
    for (int a = 0; a < variables.size(); a++) {
      for (int b = a; b < variables.size(); b++) {
        Covariance pair = new Covariance(variables.get(a), variables.get(b));
        boolean isCarried = velocities.contains(pair.first) || velocities.contains(pair.second);
        if (a == b || (isCarried && pair.second != Variable.P)) {
          pairs.add(pair);
        }
      }
    }
    return pairs;
  }

  /** The name in results, such as {@code ux_uy}. */
  public String key() {
    return first.key() + "_" + second.key();
  }
}
