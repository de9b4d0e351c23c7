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
import pond.model.Tracer;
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

  /** The last so many variables are tracers. */
  private final int tracers;

  private final int[] firsts;
  private final int[] seconds;
  private final CellArray means;

  /** Each thread's distances from the means, by variable and cell. */
  private final double[][][] distances;

  BlockMeans(Case setup, Box cells, int threads) {
    gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    gasConstant = setup.gas().gasConstant();
    List<String> all = averaged(setup);
    List<Covariance> pairs = Covariance.all(setup);
    tracers = setup.tracers().size();
    variables = all.size();
    firsts = pairs.stream().map(Covariance::first).mapToInt(all::indexOf).toArray();
    seconds = pairs.stream().map(Covariance::second).mapToInt(all::indexOf).toArray();
    means = new CellArray(cells, variables + pairs.size());
    distances = new double[threads][variables][RUN];
  }

  /** The names of the slots, in results; none unless the case is averaged. */
  static List<String> names(Case setup) {
    return setup.averageFrom().isEmpty()
        ? List.of()
        : Stream.concat(
                averaged(setup).stream(), Covariance.all(setup).stream().map(Covariance::key))
            .toList();
  }

  private static List<String> averaged(Case setup) {
    return Stream.concat(
            Covariance.variables(setup.grid().dimensions()).stream().map(Variable::key),
            setup.tracers().stream().map(Tracer::name))
        .toList();
  }

  CellArray cells() {
    return means;
  }

  /** Mixes a state in, with a share of the whole weight. A share of one forgets all before it. */
  void add(BlockState block, double share, ThreadPool threads) {
    CellArray state = block.present().cells();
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
            for (int n = 0; n < tracers; n++) {
              CellArray from = block.tracers().present();
              System.arraycopy(
                  from.row(j, k),
                  from.at(n, i),
                  distances[thread][variables - tracers + n],
                  0,
                  count);
            }
            mix(distances[thread], share, means.row(j, k), i, count);
          }
        });
  }

  private void read(CellArray state, double[] row, int first, int count, double[][] into) {
    Primitives cell = new Primitives();
    int ofFlow = variables - tracers;
    for (int n = 0; n < count; n++) {
      gas.toPrimitives(row, state.at(0, first + n), state.stride(), cell);
      into[0][n] = cell.density;
      for (int axis = 0; axis < ofFlow - 3; axis++) {
        into[1 + axis][n] = cell.velocity[axis];
      }
      into[ofFlow - 2][n] = cell.pressure;
      into[ofFlow - 1][n] = cell.temperature() / gasConstant;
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
