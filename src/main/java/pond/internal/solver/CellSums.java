package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Variable;

/** One thread's share of a block's {@link Totals}. */
final class CellSums implements Differences.Rows {
  private static final int MASS = 0;
  private static final int MOMENTUM = 1;
  private static final int ENERGY = 4;
  private static final int MOTION = 5;
  private static final int ENSTROPHY = 6;

  /** Where the least of a quantity is kept, negated, before its most. */
  private static final int DENSITY = 0;

  private static final int PRESSURE = 2;
  private static final int TEMPERATURE = 4;
  private static final int MOTION_OVER_PRESSURE = 6;

  private final Grid grid;
  private final EquationOfState gas;
  private final BlockState block;
  private final Box own;
  private final Differences differences;
  private final double[] vorticity;
  private final double[] squares;
  private final double[] volumes;

  /** For the gas of one row, the terms of each sum, and the quantities that have extremes. */
  private final double[][] terms;

  private final double[][] bounded;
  private final Primitives cell = new Primitives();
  private final ExactSums sums;
  private final double[] extremes;

  private CellSums(BlockState block, ExactSums sums, double[] extremes) {
    Case setup = block.setup();
    this.sums = sums;
    this.extremes = extremes;
    this.block = block;
    grid = setup.grid();
    gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    own = block.block().cells();
    differences = new Differences(block.block().coordinates(), this, own.x0(), own.size(0));
    vorticity = new double[own.size(0)];
    squares = new double[own.size(0)];
    volumes = new double[own.size(0)];
    terms = new double[ENSTROPHY + 1][own.size(0)];
    bounded = new double[MOTION_OVER_PRESSURE / 2 + 1][own.size(0)];
  }

  /** Those of the present state of every rank's blocks. */
  static Totals totals(Case setup, List<BlockState> blocks, Ranks ranks, ThreadPool threads) {
    List<ExactSums> parts =
        Stream.generate(() -> new ExactSums(ENSTROPHY + 1)).limit(threads.size()).toList();
    // Longer than needed, so that threads do not share a cache line.
    List<double[]> extremes =
        Stream.generate(() -> new double[MOTION_OVER_PRESSURE + 18]).limit(threads.size()).toList();
    extremes.forEach(each -> Arrays.fill(each, Double.NEGATIVE_INFINITY));
    for (BlockState block : blocks) {
      List<CellSums> shares =
          IntStream.range(0, threads.size())
              .mapToObj(n -> new CellSums(block, parts.get(n), extremes.get(n)))
              .toList();
      RowGroups.forEach(
          block.block().cells(), threads, (thread, j, k) -> shares.get(thread).addRow(j, k));
    }
    double[] sum = ExactSums.total(parts, ranks);
    double[] most = largest(List.of(ranks.gather(largest(extremes))));
    double gasConstant = setup.gas().gasConstant();
    return new Totals(
        sum[MASS],
        sum[MOMENTUM],
        sum[MOMENTUM + 1],
        sum[MOMENTUM + 2],
        sum[ENERGY],
        -most[DENSITY],
        most[DENSITY + 1],
        -most[PRESSURE],
        most[PRESSURE + 1],
        -most[TEMPERATURE] / gasConstant,
        most[TEMPERATURE + 1] / gasConstant,
        Math.sqrt(2 * most[MOTION_OVER_PRESSURE + 1] / setup.gas().gamma()),
        sum[MOTION],
        sum[ENSTROPHY]);
  }

  private static double[] largest(List<double[]> parts) {
    double[] most = parts.getFirst().clone();
    parts.forEach(part -> Arrays.setAll(most, n -> Math.max(most[n], part[n])));
    return most;
  }

  private void addRow(int j, int k) {
    Arrays.fill(squares, 0);
    for (int component = grid.dimensions() == 3 ? 0 : 2; component < 3; component++) {
      differences.curl(component, j, k, vorticity);
      for (int n = 0; n < squares.length; n++) {
        squares[n] += vorticity[n] * vorticity[n];
      }
    }
    block.bodies().readVolumes(j, k, volumes, own.x0());
    CellArray cells = block.present().cells();
    double[] row = cells.row(j, k);
    int count = 0;
    for (int i = own.x0(); i < own.x1(); i++) {
      if (!block.bodies().isSolid(i, j, k)) {
        gas.toPrimitives(row, cells.at(0, i), cells.stride(), cell);
        note(count++, volumes[i - own.x0()], squares[i - own.x0()]);
      }
    }
    for (int sum = 0; sum < terms.length; sum++) {
      sums.addAll(sum, terms[sum], count);
    }
    for (int n = 0; n < bounded.length; n++) {
      widen(2 * n, bounded[n], count);
    }
  }

  private void note(int n, double volume, double squaredVorticity) {
    double mass = volume * cell.density;
    double motion = cell.kineticEnergy();
    terms[MASS][n] = mass;
    terms[MOMENTUM][n] = mass * cell.velocity[0];
    terms[MOMENTUM + 1][n] = mass * cell.velocity[1];
    terms[MOMENTUM + 2][n] = mass * cell.velocity[2];
    terms[ENERGY][n] = volume * gas.totalEnergy(cell);
    terms[MOTION][n] = volume * motion;
    terms[ENSTROPHY][n] = mass * squaredVorticity / 2;
    bounded[DENSITY / 2][n] = cell.density;
    bounded[PRESSURE / 2][n] = cell.pressure;
    bounded[TEMPERATURE / 2][n] = cell.temperature();
    bounded[MOTION_OVER_PRESSURE / 2][n] = motion / cell.pressure;
  }

  private void widen(int at, double[] values, int count) {
    double least = -extremes[at];
    double most = extremes[at + 1];
    for (int n = 0; n < count; n++) {
      least = values[n] < least ? values[n] : least;
      most = values[n] > most ? values[n] : most;
    }
    extremes[at] = -least;
    extremes[at + 1] = most;
  }

  /** Only velocities are asked for. The block's ghosts reach as far as the differences do. */
  @Override
  public double[] values(Variable velocity, int j, int k, double[] spare) {
    CellArray cells = block.present().cells();
    double[] row = cells.row(j, k);
    int first = own.x0() - Differences.REACH;
    int density = cells.at(CellLayout.DENSITY, first);
    int momentum =
        cells.at(
            CellLayout.momentum(velocity == Variable.UX ? 0 : velocity == Variable.UY ? 1 : 2),
            first);
    for (int n = 0; n < spare.length; n++) {
      spare[n] = row[momentum + n] / row[density + n];
    }
    return spare;
  }

  @Override
  public boolean @Nullable [] solid(int j, int k) {
    if (!block.bodies().touch(j, k)) {
      return null;
    }
    boolean[] marks = new boolean[own.size(0) + 2 * Differences.REACH];
    for (int n = 0; n < marks.length; n++) {
      marks[n] = block.bodies().isSolid(own.x0() - Differences.REACH + n, j, k);
    }
    return marks;
  }
}
