package pond.internal.solver;

import java.util.function.Function;
import java.util.stream.IntStream;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.ParameterValues;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.MomentLayout;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.BodyFace;
import pond.internal.physics.body.FittedBalance;
import pond.internal.physics.body.FittedCell;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.Row;
import pond.model.Case;

/**
 * Follows the cells that are fitted to a body through one thread's sweeps. They are swept as plain
 * cells, with ghosts for the body, and note their fluxes. The last sweep then gives them the totals
 * of their {@link FittedBalance} instead, and keeps only the stress and heat flux.
 *
 * <p>Tiles sweep each other's borders too, so threads may note the same values at once.
 */
final class FittedUpdate {
  private static final int ENERGY = 4;

  /** The share of its last departure from equilibrium that an inviscid cell keeps. */
  private static final double MEMORY = 0.85;

  private final FluxStreaming method;
  private final int axes;
  private final int dimensions;
  private final int momentCount;
  private final boolean countsWork;
  private final double gammaMinusOne;
  private final ParameterValues parameters;
  private final Fallback fallback;
  private final RowMover mover;
  private final TracerSweep tracers;
  private final FittedBalance balance;

  /** For each sweep, the slot of each total; negative for one that the lattice lacks. */
  private final int[][] totalSlots;

  /** For each sweep but the last, the slot in its result of each moment. */
  private final int[][] resultSlots;

  /** The slots of the second moments and the energy's flux, in the last sweep and in the mesh. */
  private final int[][] secondSlots = new int[3][4];

  private final int[][] storedSlots = new int[3][4];

  private final double[] plain;
  private final double[] velocity = new double[3];

  /** For each axis, a row of the stress and then the heat flux. */
  private final double[][] departure = new double[3][4];

  /** The cells wait here, and go through the last sweep's kernel again with no fluxes. */
  private final Row waiting;

  private final BoundKernel finish;

  FittedUpdate(
      Case setup,
      FluxStreaming method,
      ParameterValues parameters,
      Fallback fallback,
      RowMover mover,
      TracerSweep tracers,
      Function<Row, BoundKernel> withoutFluxes) {
    this.method = method;
    this.parameters = parameters;
    this.fallback = fallback;
    this.mover = mover;
    this.tracers = tracers;
    axes = method.model().axes();
    dimensions = method.model().dimensions();
    momentCount = method.moments().size();
    countsWork = method.model().worksOnMassFlux();
    gammaMinusOne = setup.gas().gamma() - 1;
    balance = new FittedBalance(setup);
    totalSlots = new int[axes][];
    resultSlots = new int[axes - 1][];
    for (int axis = 0; axis < axes; axis++) {
      MomentLayout from = method.moments(axis);
      MomentLayout to = method.moments(axis + 1);
      totalSlots[axis] =
          new int[] {
            from.ofF(Index.ZERO),
            from.ofF(Index.of(0)),
            from.ofF(Index.of(1)),
            from.ofF(Index.of(2)),
            from.ofG(Index.ZERO)
          };
      int firstOfG = from.ofG(Index.ZERO);
      if (axis < axes - 1) {
        resultSlots[axis] =
            IntStream.range(0, momentCount)
                .map(slot -> slot < firstOfG ? to.ofF(from.index(slot)) : to.ofG(from.index(slot)))
                .toArray();
      }
    }
    MomentLayout last = method.moments(axes - 1);
    for (int a = 0; a < dimensions; a++) {
      for (int b = 0; b < dimensions; b++) {
        secondSlots[a][b] = last.ofF(Index.of(a, b));
        storedSlots[a][b] = method.cells().row().slot(Index.of(a, b).name("f"));
      }
      secondSlots[a][3] = last.ofG(Index.of(a));
      storedSlots[a][3] = method.cells().row().slot(Index.of(a).name("g"));
    }
    plain = new double[momentCount];
    waiting = Row.of(method.sweptRow());
    finish = withoutFluxes.apply(waiting);
  }

  /** Takes the run of cells from (i, j, k) on, whose update along an axis has just run. */
  void follow(BlockState block, int axis, Sweep.Update rows, int i, int j, int k, int count) {
    Bodies bodies = block.bodies();
    if (axis < axes - 1 && bodies.hasThinParts()) {
      mendBeyondThinParts(block, axis, rows, i, j, k, count);
    }
    for (FittedCell cell : bodies.fittedInRow(j, k)) {
      int n = cell.i() - i;
      if (n < 0 || n >= count) {
        continue;
      }
      for (int total = 0; total <= ENERGY; total++) {
        int slot = totalSlots[axis][total];
        if (slot >= 0) {
          cell.face(axis, 0).flux()[total] = rows.below().get(slot, n);
          cell.face(axis, 1).flux()[total] = rows.above().get(slot, n);
          if (axis == 0) {
            cell.start()[total] = rows.moments().get(slot, n);
          }
        }
      }
      tracers.noteFaces(cell, axis, rows, n);
      if (axis == 0 && countsWork) {
        cell.start()[ENERGY + 1] = rows.moments().get(momentCount, n);
      }
      if (axis == axes - 1) {
        balance(block, cell, j, k);
        findDeparture(block, cell, rows, n, j, k);
        store(cell, n);
        tracers.balance(block, cell, n, j, k, step(), balance.totals[0]);
        mover.extras.set(CellLayout.SIGNAL_RATE, n, 0);
        finish.runOn(n);
      }
    }
  }

  /** The kernel gave the cell above a thin part the flux of the cell below it. */
  private void mendBeyondThinParts(
      BlockState block, int axis, Sweep.Update rows, int i, int j, int k, int count) {
    for (BodyFace face : block.bodies().facesInRow(axis, j, k)) {
      int n = face.i() - i;
      if (face.isBeyondThinPart() && n >= 0 && n < count) {
        sweepPlain(
            rows, n, true, block.block().coordinates().width(axis, axis == 0 ? face.i() : j));
        for (int slot = 0; slot < momentCount; slot++) {
          rows.result().set(resultSlots[axis][slot], n, plain[slot]);
        }
        tracers.sweepBeyondThinPart(
            rows, n, step() / block.block().coordinates().width(axis, axis == 0 ? face.i() : j));
      }
    }
  }

  /** As the kernel does it, so that both sides of a thin part are rounded alike. */
  private void sweepPlain(Sweep.Update rows, int n, boolean isBeyondThinPart, double width) {
    int beyond = isBeyondThinPart ? method.fluxRow().size() - momentCount : 0;
    double share = method.model().stretched() ? step() * (1 / width) : step() / width;
    for (int slot = 0; slot < momentCount; slot++) {
      plain[slot] =
          Math.fma(
              share,
              rows.below().get(beyond + slot, n) - rows.above().get(slot, n),
              rows.moments().get(slot, n));
    }
  }

  /**
   * That of the plain cell, or none if that has no gas left. Without viscosity a departure changes
   * sign at each collision, and at a wall nothing damps that; so it keeps a part of the last one.
   */
  private void findDeparture(
      BlockState block, FittedCell cell, Sweep.Update rows, int n, int j, int k) {
    int axis = axes - 1;
    int i = cell.i();
    boolean isThin =
        cell.face(axis, 0).wall() != null
            && !block
                .bodies()
                .isSolid(axis == 0 ? i - 1 : i, axis == 1 ? j - 1 : j, axis == 2 ? k - 1 : k);
    sweepPlain(rows, n, isThin, 2 * cell.face(axis, 1).reach());
    int[] slots = totalSlots[axis];
    double density = plain[slots[0]];
    double motion = 0;
    for (int a = 0; a < dimensions; a++) {
      velocity[a] = plain[slots[1 + a]] / density;
      motion += velocity[a] * plain[slots[1 + a]];
    }
    double pressure = gammaMinusOne * (plain[slots[ENERGY]] - motion / 2);
    boolean isGas = density > 0 && pressure > 0;
    double kept = MEMORY * balance.inviscidShare();
    CellArray cells = block.present().cells();
    double[] stored = cells.row(j, k);
    for (int a = 0; a < dimensions; a++) {
      double heat = plain[secondSlots[a][3]] - velocity[a] * (plain[slots[ENERGY]] + pressure);
      for (int b = 0; b < dimensions; b++) {
        double stress =
            plain[secondSlots[a][b]]
                - density * (velocity[a] * velocity[b])
                - (a == b ? pressure : 0);
        heat -= stress * velocity[b];
        departure[a][b] =
            isGas ? (1 - kept) * stress + kept * stored[cells.at(storedSlots[a][b], i)] : 0;
      }
      departure[a][3] =
          isGas ? (1 - kept) * heat + kept * stored[cells.at(storedSlots[a][3], i)] : 0;
    }
  }

  private void balance(BlockState block, FittedCell cell, int j, int k) {
    int i = cell.i();
    loadForce(block, i, j, k, balance.force);
    for (int face = 0; face < 2 * axes; face++) {
      int axis = face / 2;
      int end = face % 2;
      int x = axis == 0 ? i + end : i;
      int step = 2 * end - 1;
      loadForce(
          block,
          axis == 0 ? i + step : i,
          axis == 1 ? j + step : j,
          axis == 2 ? k + step : k,
          balance.forces[face]);
      balance.isFirstOrder[face] =
          fallback.isFirstOrder(axis, x, x + 1, axis == 1 ? j + end : j, axis == 2 ? k + end : k);
    }
    balance.step(
        cell, block.present().cells(), j, k, step(), parameters.get(Parameter.HALF_LAST_STEP));
  }

  private void loadForce(BlockState block, int i, int j, int k, double[] into) {
    for (int a = 0; countsWork && a < dimensions; a++) {
      into[a] = (block.present().force().at(a, i, j, k) + block.next().force().at(a, i, j, k)) / 2;
    }
  }

  private void store(FittedCell cell, int n) {
    double[] totals = balance.totals;
    int[] slots = totalSlots[axes - 1];
    double motion = 0;
    for (int a = 0; a < dimensions; a++) {
      velocity[a] = totals[1 + a] / totals[0];
      motion += velocity[a] * totals[1 + a];
      waiting.set(slots[1 + a], n, totals[1 + a]);
    }
    double pressure = gammaMinusOne * (totals[ENERGY] - motion / 2);
    waiting.set(slots[0], n, totals[0]);
    waiting.set(slots[ENERGY], n, totals[ENERGY]);
    for (int a = 0; a < dimensions; a++) {
      double flux = departure[a][3] + velocity[a] * (totals[ENERGY] + pressure);
      for (int b = 0; b < dimensions; b++) {
        flux += departure[a][b] * velocity[b];
        waiting.set(
            secondSlots[a][b],
            n,
            departure[a][b] + totals[0] * (velocity[a] * velocity[b]) + (a == b ? pressure : 0));
      }
      waiting.set(secondSlots[a][3], n, flux);
    }
    if (countsWork) {
      double owed = cell.start()[ENERGY + 1];
      for (int axis = 0; axis < axes; axis++) {
        double flow =
            cell.face(axis, 0).flux()[FittedCell.MASS_FLOW]
                + cell.face(axis, 1).flux()[FittedCell.MASS_FLOW];
        owed += step() / cell.volume() * balance.force[axis] * cell.face(axis, 1).reach() * flow;
      }
      waiting.set(momentCount, n, owed);
    }
  }

  private double step() {
    return 2 * parameters.get(Parameter.HALF_STEP);
  }
}
