package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.Variable;

/**
 * The time means of a block's variables, and their covariances. They follow West's update, which
 * loses no digits where a fluctuation is small beside its mean.
 */
final class BlockMeans {
  /** The cells that are updated together, so that their values stay in the nearest cache. */
  private static final int RUN = 256;

  private final EquationOfState gas;
  private final double gasConstant;
  private final int variables;
  private final int[] firsts;
  private final int[] seconds;
  private final CellArray means;

  /** Each thread's distances from the means, by variable and cell. */
  private final double[][][] distances;

  BlockMeans(Case setup, Box cells, int threads) {
    gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    gasConstant = setup.gas().gasConstant();
    List<Variable> all = Covariance.variables(setup.grid().dimensions());
    List<Covariance> pairs = Covariance.all(setup.grid().dimensions());
    variables = all.size();
    firsts = pairs.stream().map(Covariance::first).mapToInt(all::indexOf).toArray();
    seconds = pairs.stream().map(Covariance::second).mapToInt(all::indexOf).toArray();
    means = new CellArray(cells, variables + pairs.size());
    distances = new double[threads][variables][RUN];
  }

  /** The names of the slots, in results; none unless the case is averaged. */
  static List<String> names(Case setup) {
    int dimensions = setup.grid().dimensions();
    return setup.averageFrom().isEmpty()
        ? List.of()
        : Stream.concat(
                Covariance.variables(dimensions).stream().map(Variable::key),
                Covariance.all(dimensions).stream().map(Covariance::key))
            .toList();
  }

  CellArray cells() {
    return means;
  }

  /** Mixes a state in, with a share of the whole weight. A share of one forgets all before it. */
  void add(CellArray state, double share, ThreadPool threads) {
    Box box = means.box();
    RowGroups.forEach(
        box,
        threads,
        (thread, j, k) -> {
          if (share == 1) {
            Arrays.fill(means.row(j, k), 0);
          }
          for (int i = box.x0(); i < box.x1(); i += RUN) {
            int count = Math.min(RUN, box.x1() - i);
            read(state, state.row(j, k), i, count, distances[thread]);
            mix(distances[thread], share, means.row(j, k), i, count);
          }
        });
  }

  private void read(CellArray state, double[] row, int first, int count, double[][] into) {
    Primitives cell = new Primitives();
    for (int n = 0; n < count; n++) {
      gas.toPrimitives(row, state.at(0, first + n), state.stride(), cell);
      into[0][n] = cell.density;
      for (int axis = 0; axis < variables - 3; axis++) {
        into[1 + axis][n] = cell.velocity[axis];
      }
      into[variables - 2][n] = cell.pressure;
      into[variables - 1][n] = cell.temperature() / gasConstant;
    }
  }

  private void mix(double[][] values, double share, double[] row, int first, int count) {
    for (int variable = 0; variable < variables; variable++) {
      double[] distance = values[variable];
      int at = means.at(variable, first);
      for (int n = 0; n < count; n++) {
        distance[n] -= row[at + n];
        row[at + n] += share * distance[n];
      }
    }
    for (int pair = 0; share < 1 && pair < firsts.length; pair++) {
      double[] a = values[firsts[pair]];
      double[] b = values[seconds[pair]];
      int at = means.at(variables + pair, first);
      for (int n = 0; n < count; n++) {
        row[at + n] = (1 - share) * (row[at + n] + share * a[n] * b[n]);
      }
    }
  }
}
