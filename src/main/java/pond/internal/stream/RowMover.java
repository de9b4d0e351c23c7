package pond.internal.stream;

import java.util.Arrays;
import pond.internal.mesh.CellArray;
import pond.internal.method.streaming.CellLayout;
import pond.internal.physics.BodyForce;
import pond.internal.physics.Domain;
import pond.internal.physics.Primitives;
import pond.internal.physics.Solids;
import pond.internal.simd.kernel.Rows;
import pond.internal.stream.Scene.Level;
import pond.model.Gas;
import pond.model.InvalidCaseException;

/** Moves runs of cells between the grid and the kernels' rows, and inspects what comes back. */
final class RowMover {
  private static final double[] HEALTHY = new double[Rows.CAPACITY];

  private final Scene scene;
  private final Domain domain;
  private final Solids solids;
  private final CellLayout layout;
  private final Findings findings;
  private final Stopwatch stopwatch;
  private final Primitives state = new Primitives();

  RowMover(Workbench bench) {
    scene = bench.scene();
    domain = scene.domain();
    solids = scene.solids();
    layout = domain.cells();
    findings = bench.findings();
    stopwatch = bench.stopwatch();
  }

  double[] newRow() {
    return Rows.allocate(layout.slots());
  }

  /** Loads cells from index i on, with all that a collision needs. */
  void load(Level level, int i, int j, int k, int count, double[] into) {
    loadSlots(level.cells(), layout.stored(), i, j, k, count, into);
    loadForce(level.force(), i, j, k, count, into);
    if (domain.model().varyingViscosity()) {
      evaluateViscosity(level.cells(), i, j, k, count, into);
    }
    stopwatch.lap(Phase.COPY);
  }

  /** Loads the first slots alone. */
  void loadSlots(CellArray store, int slots, int i, int j, int k, int count, double[] into) {
    double[] row = store.row(j, k);
    for (int slot = 0; slot < slots; slot++) {
      System.arraycopy(row, store.at(slot, i), into, Rows.at(slot, 0), count);
    }
  }

  void loadForce(BodyForce force, int i, int j, int k, int count, double[] into) {
    for (int axis = 0; domain.model().forced() && axis < domain.model().dimensions(); axis++) {
      force.copy(axis, i, j, k, count, into, Rows.at(layout.acceleration(axis), 0));
    }
  }

  /**
   * Stores new cells from a slot on, and notes their health and pace. Solid ones stay as they were.
   */
  void store(double[] cells, int firstSlot, int i, int j, int k, int count) {
    CellArray store = scene.after().cells();
    double[] row = store.row(j, k);
    for (int slot = firstSlot; slot < layout.stored(); slot++) {
      System.arraycopy(cells, Rows.at(slot, 0), row, store.at(slot, i), count);
    }
    for (int n = 0; solids.touch(j, k) && n < count; n++) {
      for (int slot = firstSlot; solids.isSolid(i + n, j, k) && slot < layout.stored(); slot++) {
        row[store.at(slot, i + n)] = scene.before().cells().row(j, k)[store.at(slot, i + n)];
      }
    }
    inspect(cells, i, j, k, count);
    stopwatch.lap(Phase.COPY);
  }

  /** Notes the health and pace of finished cells. */
  void inspect(double[] cells, int i, int j, int k, int count) {
    noteFailures(cells, layout.health(), domain.axes() - 1, i, j, k, count);
    int first = Rows.at(layout.pace(), 0);
    for (int n = 0; solids.touch(j, k) && n < count; n++) {
      cells[first + n] = solids.isSolid(i + n, j, k) ? 0 : cells[first + n];
    }
    // Paces are positive, so their bits sort as they do; the JIT vectorises a maximum of longs.
    long most = 0;
    for (int n = first; n < first + count; n++) {
      most = Math.max(most, Double.doubleToRawLongBits(cells[n]));
    }
    findings.notePace(Double.longBitsToDouble(most));
  }

  /** Notes each fluid cell that a sweep along an axis has left unhealthy. */
  void noteFailures(double[] row, int healthSlot, int axis, int i, int j, int k, int count) {
    int first = Rows.at(healthSlot, 0);
    int firstBad = Arrays.mismatch(row, first, first + count, HEALTHY, 0, count);
    for (int n = firstBad; n >= 0 && n < count; n++) {
      if (row[first + n] != 0 && !solids.isSolid(i + n, j, k)) {
        Failure failure = new Failure(axis, i + n, j, k, (int) row[first + n]);
        findings.noteFailure(failure.code(domain.grid()));
      }
    }
  }

  private void evaluateViscosity(CellArray store, int i, int j, int k, int count, double[] into) {
    Gas gas = domain.setup().gas();
    double[] row = store.row(j, k);
    for (int n = 0; n < count; n++) {
      domain.read(store, row, i + n, state);
      double temperature = state.temperature() / gas.gasConstant();
      double viscosity = gas.viscosity(temperature);
      if (!(viscosity >= 0 && Double.isFinite(viscosity)) && !solids.isSolid(i + n, j, k)) {
        throw new InvalidCaseException(
            "gas.viscosity",
            "must be zero or positive, but is "
                + viscosity
                + " for T = "
                + temperature
                + ", in "
                + domain.describeCell(i + n, j, k));
      }
      into[Rows.at(layout.viscosity(), n)] = viscosity;
    }
  }
}
