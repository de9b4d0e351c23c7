package pond.internal.solver;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import pond.internal.physics.boundary.BlockSide;
import pond.model.DerivedField;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Variable;

/**
 * The derived fields of a flow, row by row. It keeps the rows that it has read, so it serves one
 * state and one thread. Its differences are zero in bodies.
 */
public final class DerivedRows {
  private static final int MARGIN = Differences.REACH;

  /** Enough for three planes of most grids, so that each row crosses a network once. */
  private static final long MOST_BYTES = 32 << 20;

  private final Flow flow;
  private final Grid grid;
  private final Gas gas;
  private final int count;
  private final KeptRows rows = new KeptRows();
  private final Differences differences;
  private final double[] slope;
  private final double[] mirrored;

  /** For a flow's present state. */
  public DerivedRows(Flow flow) {
    this.flow = flow;
    grid = flow.setup().grid();
    gas = flow.setup().gas();
    count = grid.cells(0);
    differences = new Differences(BlockSide.coordinates(flow.setup()), rows, 0, count);
    slope = new double[count];
    mirrored = new double[count];
  }

  /** Copies a field along row {@code (0.., j, k)}; if it has several components, their length. */
  public void read(DerivedField field, int j, int k, double[] into) {
    if (field.components(grid) == 1) {
      read(field, 0, j, k, into);
    } else {
      length(field.components(grid), n -> read(field, n, j, k, slope), into);
    }
  }

  /** Copies one of a field's {@link DerivedField#components} along row {@code (0.., j, k)}. */
  public void read(DerivedField field, int component, int j, int k, double[] into) {
    Objects.checkIndex(component, field.components(grid));
    switch (field) {
      case VORTICITY -> differences.curl(grid.dimensions() == 3 ? component : 2, j, k, into);
      case MACH -> mach(j, k, into);
      case SCHLIEREN ->
          length(
              grid.dimensions(), a -> differences.derivative(Variable.RHO, a, j, k, slope), into);
      case DILATATION -> dilatation(j, k, into);
      case Q_CRITERION -> qCriterion(j, k, into);
      case ENTROPY -> entropy(j, k, into);
    }
  }

  /** The length of a vector whose components are put into {@link #slope} in turn. */
  private void length(int components, IntConsumer readComponent, double[] into) {
    Arrays.fill(into, 0, count, 0);
    for (int component = 0; component < components; component++) {
      readComponent.accept(component);
      for (int i = 0; i < count; i++) {
        into[i] += slope[i] * slope[i];
      }
    }
    for (int i = 0; i < count; i++) {
      into[i] = Math.sqrt(into[i]);
    }
  }

  private void mach(int j, int k, double[] into) {
    length(
        Math.max(2, grid.dimensions()), a -> flow.readRow(Variable.velocity(a), j, k, slope), into);
    flow.readRow(Variable.T, j, k, slope);
    for (int i = 0; i < count; i++) {
      into[i] /= Math.sqrt(gas.gamma() * gas.gasConstant() * slope[i]);
    }
  }

  private void entropy(int j, int k, double[] into) {
    flow.readRow(Variable.P, j, k, into);
    flow.readRow(Variable.RHO, j, k, slope);
    double heatCapacity = gas.gasConstant() / (gas.gamma() - 1);
    for (int i = 0; i < count; i++) {
      into[i] = heatCapacity * (StrictMath.log(into[i]) - gas.gamma() * StrictMath.log(slope[i]));
    }
  }

  private void dilatation(int j, int k, double[] into) {
    hoopStrain(j, k, into);
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      differences.derivative(Variable.velocity(axis), axis, j, k, slope);
      for (int i = 0; i < count; i++) {
        into[i] += slope[i];
      }
    }
  }

  /** This is minus half the trace of the velocity gradient's square. */
  private void qCriterion(int j, int k, double[] into) {
    hoopStrain(j, k, into);
    for (int i = 0; i < count; i++) {
      into[i] = 0 - into[i] * into[i] / 2;
    }
    for (int a = 0; a < grid.dimensions(); a++) {
      for (int b = 0; b <= a; b++) {
        differences.derivative(Variable.velocity(a), b, j, k, slope);
        differences.derivative(Variable.velocity(b), a, j, k, mirrored);
        double share = a == b ? 0.5 : 1;
        for (int i = 0; i < count; i++) {
          into[i] -= share * slope[i] * mirrored[i];
        }
      }
    }
  }

  /** How fast a ring of gas about the axis lengthens; zero on other grids. */
  private void hoopStrain(int j, int k, double[] into) {
    Arrays.fill(into, 0, count, 0);
    if (grid.isAxisymmetric()) {
      flow.readRow(Variable.UY, j, k, slope);
      boolean[] solid = rows.solid(j, k);
      for (int i = 0; i < count; i++) {
        into[i] = solid != null && solid[i + MARGIN] ? 0 : slope[i] / grid.centre(1, j);
      }
    }
  }

  private record Key(@Nullable Variable variable, int j, int k) {}

  /** The flow's latest rows. Beyond the grid they repeat, which only a periodic axis looks at. */
  private final class KeptRows implements Differences.Rows {
    private static final boolean[] ALL_GAS = {};

    private final SequencedMap<Key, double[]> values = new LinkedHashMap<>(16, 0.75f, true);
    private final SequencedMap<Key, boolean[]> marks = new LinkedHashMap<>(16, 0.75f, true);

    @Override
    public double[] values(Variable variable, int j, int k, double[] spare) {
      return kept(values, key(variable, j, k), key -> readValues(variable, key));
    }

    @Override
    public boolean @Nullable [] solid(int j, int k) {
      if (flow.setup().obstacles().isEmpty()) {
        return null;
      }
      boolean[] row = kept(marks, key(null, j, k), this::readMarks);
      return row.length == 0 ? null : row;
    }

    private Key key(@Nullable Variable variable, int j, int k) {
      return new Key(variable, Math.floorMod(j, grid.cells(1)), Math.floorMod(k, grid.cells(2)));
    }

    private <T> T kept(SequencedMap<Key, T> map, Key key, Function<Key, T> reader) {
      T row = map.computeIfAbsent(key, reader);
      // A derivative needs no row from further back than a few planes.
      long wanted = 24L * (grid.dimensions() == 3 ? grid.cells(1) : 1);
      if (map.size() > Math.min(wanted, MOST_BYTES / Double.BYTES / count)) {
        map.pollFirstEntry();
      }
      return row;
    }

    private double[] readValues(Variable variable, Key key) {
      double[] row = new double[count + 2 * MARGIN];
      flow.readRow(variable, key.j(), key.k(), row);
      System.arraycopy(row, 0, row, MARGIN, count);
      for (int n = 0; n < MARGIN; n++) {
        row[MARGIN - 1 - n] = row[MARGIN + Math.floorMod(-1 - n, count)];
        row[MARGIN + count + n] = row[MARGIN + n % count];
      }
      return row;
    }

    private boolean[] readMarks(Key key) {
      boolean[] own = new boolean[count];
      flow.readSolidRow(key.j(), key.k(), own);
      boolean[] row = new boolean[count + 2 * MARGIN];
      boolean any = false;
      for (int n = 0; n < row.length; n++) {
        row[n] = own[Math.floorMod(n - MARGIN, count)];
        any |= row[n];
      }
      return any ? row : ALL_GAS;
    }
  }
}
