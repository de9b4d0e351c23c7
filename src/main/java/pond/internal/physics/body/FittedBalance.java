package pond.internal.physics.body;

import static pond.internal.physics.body.CellGas.ENERGY;
import static pond.internal.physics.body.CellGas.PRESSURE;
import static pond.internal.physics.body.CellGas.TOTALS;
import static pond.internal.physics.body.CellGas.dot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.model.Case;

/**
 * The mass, momentum and energy of a {@link FittedCell} after a step. The streaming has found the
 * flux along each axis, at the place where a face was. What its move and its tilt add, and what the
 * walls take, comes from the gradients at the start of the step. Each thread has its own.
 * docs/method.md has the equations.
 */
public final class FittedBalance {
  private static final double[] NO_SHIFT = new double[3];

  /**
   * The share of its speed at which gas meets a wall. All of it would overshoot in a small cell.
   */
  private static final double WALL_DAMPING = 0.5;

  /** The result, in unit volume. */
  public final double[] totals = new double[TOTALS];

  /** The body force, as its mean over the step. */
  public final double[] force = new double[3];

  /** The same in the cell beyond each face. */
  public final double[][] forces = new double[6][3];

  /** Whether each face has fallen back on first order. */
  public final boolean[] isFirstOrder = new boolean[6];

  /** What crossed each face in unit time, along its axis. */
  private final double[][] flows = new double[6][TOTALS];

  private final CellGas own;
  private final CellGas other;
  private final double gamma;
  private final double heatCapacity;
  private final double conduction;
  private final int axes;
  private final boolean isRing;
  private final double[][] states = new double[2][TOTALS];
  private final double[][] parts = new double[2][TOTALS];
  private final double[][] extra = new double[2][TOTALS];
  private final double[] shift = new double[3];
  private final double[] plain = new double[TOTALS];
  private final double[] tilt = new double[3];
  private final double[] upright = new double[3];
  private double step;

  public FittedBalance(Case setup) {
    Model model = Model.of(setup);
    own = new CellGas(model, setup.gas());
    other = new CellGas(model, setup.gas());
    gamma = setup.gas().gamma();
    heatCapacity = new EquationOfState(model, gamma).heatCapacity();
    conduction = gamma / setup.gas().prandtl();
    axes = model.axes();
    isRing = model.axisymmetric();
  }

  /**
   * Finds the {@link #totals} of a cell in row (j, k), given the state that the step starts from.
   */
  public void step(FittedCell cell, CellArray cells, int j, int k, double dt, double halfLastStep) {
    step = dt;
    int i = cell.i();
    own.load(cells, i, j, k, cell.view(), halfLastStep);
    own.predict(cell.view(), force, dt / 2);
    boolean isRough = false;
    for (int n = 0; n < 2 * axes; n++) {
      isRough |= isFirstOrder[n];
    }
    for (int n = 0; n < 2 * axes; n++) {
      FittedCell.Face face = cell.faces().get(n);
      int axis = n / 2;
      int direction = 2 * (n % 2) - 1;
      if (face.wall() != null) {
        press(face, face.wall(), axis, direction, isRough, flows[n]);
        continue;
      }
      for (int total = 0; total < TOTALS; total++) {
        flows[n][total] = face.area()[axis] * face.flux()[total];
      }
      if (face.neighbour() != null) {
        other.load(
            cells,
            axis == 0 ? i + direction : i,
            axis == 1 ? j + direction : j,
            axis == 2 ? k + direction : k,
            face.neighbour(),
            halfLastStep);
        other.predict(face.neighbour(), forces[n], dt / 2);
        addMove(face, face.neighbour(), n, flows[n]);
      }
    }
    double share = dt / cell.volume();
    double widening = 0;
    System.arraycopy(cell.start(), 0, totals, 0, TOTALS);
    for (int axis = 0; axis < axes; axis++) {
      for (int total = 0; total < TOTALS; total++) {
        totals[total] += share * (flows[2 * axis][total] - flows[2 * axis + 1][total]);
      }
      cell.face(axis, 0).flux()[FittedCell.MASS_FLOW] = flows[2 * axis][0];
      cell.face(axis, 1).flux()[FittedCell.MASS_FLOW] = flows[2 * axis + 1][0];
      widening += cell.face(axis, 1).area()[1] - cell.face(axis, 0).area()[1];
      // The force acts on the gas that the shape holds, as the pressure does.
      totals[1 + axis] -= dt * (1 - cell.filled()) * own.centre[0] * force[axis];
    }
    totals[2] += isRing ? share * widening * own.centre[PRESSURE] : 0;
    if (own.viscosity > 0) {
      stick(cell, share);
      conduct(cell, share);
    }
  }

  /** For the latest cell: 1 without viscosity, and less as its relaxation time exceeds the step. */
  public double inviscidShare() {
    double numerical = own.centre[PRESSURE] * step / 2;
    return numerical / (numerical + own.viscosity);
  }

  /** Adds what a face gains by its move. Both of its cells find the same. */
  private void addMove(FittedCell.Face face, FittedCell.View beyond, int number, double[] flow) {
    int axis = number / 2;
    int end = number % 2;
    boolean isFlat = isFirstOrder[number];
    System.arraycopy(face.area(), 0, tilt, 0, 3);
    Arrays.fill(upright, 0);
    tilt[axis] = 0;
    upright[axis] = -face.area()[axis];
    double along = Math.max(Math.abs(own.centre[1 + axis]), Math.abs(other.centre[1 + axis]));
    double sound =
        Math.sqrt(
            gamma
                * (own.centre[PRESSURE] + other.centre[PRESSURE])
                / (own.centre[0] + other.centre[0]));
    // A hypersonic stream crosses most of a cell in a step, and could not bear the shift's flux
    // too.
    double kept = Math.clamp(2 - along / (3 * sound), 0, 1);
    for (int a = 0; a < 3; a++) {
      shift[a] = kept * face.shift()[a];
    }
    double distance = 0.5 / beyond.inverseGaps()[number ^ 1];
    for (int side = 0; side < 2; side++) {
      CellGas gas = side == end ? other : own;
      double[] part = parts[side];
      Arrays.fill(part, 0);
      gas.at(isFlat, axis, side == 0 ? distance : -distance, NO_SHIFT, plain);
      gas.at(isFlat, axis, side == 0 ? distance : -distance, shift, states[side]);
      addFlow(states[side], face.area(), part);
      addFlow(plain, upright, part);
      for (int n = 0; n < TOTALS; n++) {
        extra[side][n] = total(states[side], n) - total(plain, n);
      }

      gas.addDiffusion(tilt, part);
      gas.at(isFlat, axis, side == 0 ? distance : -distance, face.rimShift(), plain);
      addSplitting(plain, face.rim(), part);
    }
    double speed = Math.max(speed(states[0], isFlat), speed(states[1], isFlat));
    double damping = Math.abs(face.area()[axis]) * (2 * along + sound / 4);
    // No gas passes a side of the grid that the streaming has sealed.
    boolean isSealed = face.isSide() && face.flux()[0] == 0;
    for (int n = 0; n < TOTALS; n++) {
      double added =
          ((parts[0][n] + parts[1][n])
                  - speed * (total(states[1], n) - total(states[0], n))
                  - damping * (extra[1][n] - extra[0][n]))
              / 2;
      flow[n] += isSealed && (n == 0 || n == ENERGY) ? 0 : added;
    }
  }

  private double speed(double[] state, boolean withSound) {
    double speed = Math.abs(flow(state, tilt));
    return withSound
        ? speed + Math.sqrt(dot(tilt, tilt) * gamma * state[PRESSURE] / state[0])
        : speed;
  }

  private void addFlow(double[] state, double[] area, double[] into) {
    double flow = flow(state, area);
    into[0] += flow * state[0];
    for (int a = 0; a < 3; a++) {
      into[1 + a] += flow * state[0] * state[1 + a] + area[a] * state[PRESSURE];
    }
    into[ENERGY] += flow * (total(state, ENERGY) + state[PRESSURE]);
  }

  /**
   * Takes back what split sweeps carry along a rim. Their fluxes differ from the true ones by the
   * curl of half a step's cross flux, which cancels within the gas but not at a wall.
   */
  private void addSplitting(double[] state, double[] rim, double[] into) {
    double xy = -step / 2 * rim[2];
    double xz = step / 2 * rim[1];
    double yz = -step / 2 * rim[0];
    double flow =
        xy * (state[1] * state[2]) + xz * (state[1] * state[3]) + yz * (state[2] * state[3]);
    double mass = flow * state[0];
    double pressure = state[PRESSURE];
    into[0] += mass;
    into[1] += mass * state[1] + pressure * (xy * state[2] + xz * state[3]);
    into[2] += mass * state[2] + pressure * (xy * state[1] + yz * state[3]);
    into[3] += mass * state[3] + pressure * (xz * state[1] + yz * state[2]);
    into[ENERGY] += flow * (total(state, ENERGY) + 2 * pressure);
  }

  /** A wall feels the pressure of the gas that it brings to rest. */
  private void press(
      FittedCell.Face face,
      FittedCell.Wall wall,
      int axis,
      int direction,
      boolean isFlat,
      double[] flow) {
    double[] state = states[0];
    own.at(isFlat, axis, face.reach(), face.shift(), state);
    double pressure = state[PRESSURE];
    wall.gasTemperature = pressure / state[0];
    if (face.size() > 0) {
      double speed = direction * flow(state, face.area()) / face.size() * WALL_DAMPING;
      double sound = Math.sqrt(gamma * wall.gasTemperature);
      double half = (gamma + 1) / 4 * speed;
      // A piston's shock; and for an expansion, a curve with the same slope that stays positive.
      pressure =
          speed > 0
              ? pressure + state[0] * speed * (half + Math.sqrt(half * half + sound * sound))
              : pressure / (1 - speed * (sound - 2 * speed) / wall.gasTemperature);
      pressure += wall.isSlip ? own.normalStress(face.area()) / (face.size() * face.size()) : 0;
    }
    wall.pressure = pressure;
    wall.heatFlow = 0;
    Arrays.fill(wall.friction, 0);
    Arrays.fill(flow, 0);
    for (int a = 0; a < axes; a++) {
      flow[1 + a] = face.area()[a] * pressure;
    }
  }

  /** A centre may lie on the wall itself, so friction is taken from the velocity after the step. */
  private void stick(FittedCell cell, double share) {
    double drag = 0;
    for (int axis = 0; axis < axes; axis++) {
      drag += friction(cell.face(axis, 0).wall()) + friction(cell.face(axis, 1).wall());
    }
    for (int a = 0; a < 3; a++) {
      double velocity =
          (totals[1 + a] + totals[0] * force[a] * step / 2) / (totals[0] + share * drag);
      totals[1 + a] -= share * drag * velocity;
      for (int n = 0; n < 2 * axes; n++) {
        FittedCell.Wall wall = cell.faces().get(n).wall();
        if (wall != null) {
          wall.friction[a] = friction(wall) * velocity;
        }
      }
    }
  }

  /** Likewise the heat that isothermal walls take. */
  private void conduct(FittedCell cell, double share) {
    double conductance = 0;
    double given = 0;
    for (int axis = 0; axis < axes; axis++) {
      FittedCell.Wall low = cell.face(axis, 0).wall();
      FittedCell.Wall high = cell.face(axis, 1).wall();
      conductance += conductance(low) + conductance(high);
      given += conductance(low) * heat(low) + conductance(high) * heat(high);
    }
    double motion =
        (totals[1] * totals[1] + totals[2] * totals[2] + totals[3] * totals[3]) / (2 * totals[0]);
    double heat = (totals[ENERGY] - motion + share * given) / (totals[0] + share * conductance);
    totals[ENERGY] += share * (given - conductance * heat);
    for (int n = 0; n < 2 * axes; n++) {
      FittedCell.Wall wall = cell.faces().get(n).wall();
      if (wall != null) {
        wall.heatFlow = conductance(wall) * (heat - heat(wall));
      }
    }
  }

  /** The force on a wall for unit velocity. */
  private double friction(FittedCell.@Nullable Wall wall) {
    return wall == null || wall.isSlip ? 0 : own.viscosity * wall.closeness;
  }

  /** The heat that it takes for a unit of internal energy in unit mass. */
  private double conductance(FittedCell.@Nullable Wall wall) {
    return wall == null || wall.temperature == 0 ? 0 : own.viscosity * conduction * wall.closeness;
  }

  private double heat(FittedCell.@Nullable Wall wall) {
    return wall == null ? 0 : heatCapacity * wall.temperature;
  }

  private double total(double[] state, int number) {
    if (number == ENERGY) {
      return heatCapacity * state[PRESSURE]
          + state[0] * (state[1] * state[1] + state[2] * state[2] + state[3] * state[3]) / 2;
    }
    return number == 0 ? state[0] : state[0] * state[number];
  }

  private static double flow(double[] state, double[] area) {
    return area[0] * state[1] + area[1] * state[2] + area[2] * state[3];
  }
}
