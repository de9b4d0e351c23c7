package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/**
 * The slots of a {@link Cell}: density, momentum, energy, departures of f and of g, and source. The
 * grid and checkpoints hold those, in this order. A kernel's row has further slots behind them.
 */
public final class CellLayout {
  public static final int DENSITY = 0;

  private final Model model;
  private final List<Index> indices = new ArrayList<>();
  private final int firstOfG;
  private final int firstOfSource;

  public CellLayout(Model model) {
    this.model = model;
    indices.addAll(Index.ofOrders(model.dimensions(), 0, 1));
    indices.add(Index.ZERO);
    indices.addAll(model.keptMassMoments());
    firstOfG = indices.size();
    indices.addAll(model.keptEnergyMoments());
    firstOfSource = indices.size();
    indices.addAll(model.sourceMoments());
  }

  public static int momentum(int axis) {
    return 1 + axis;
  }

  public int energy() {
    return 1 + model.dimensions();
  }

  /** The first slot that is zero in equilibrium; all that follow are too. */
  public int firstDeparture() {
    return energy() + 1;
  }

  /** The slot of the source's heating; {@link #stored} if there is no source. */
  public int firstOfSource() {
    return firstOfSource;
  }

  /** The number of slots that the grid holds. */
  public int stored() {
    return indices.size();
  }

  /** Whether a stored slot changes sign in a mirror across an axis. */
  public boolean isOdd(int slot, int axis) {
    return indices.get(slot).isOdd(axis);
  }

  /** An input, if it varies. */
  public int viscosity() {
    return stored();
  }

  /** An output: see {@link Health}. */
  public int health() {
    return stored() + 1;
  }

  /** An output: the most cells that a particle crosses in unit time. */
  public int pace() {
    return stored() + 2;
  }

  /** An output: 1 where the safety net of Lagrange streaming caught the cell. */
  public int caught() {
    return stored() + 3;
  }

  /** An input, if there is a body force. */
  public int acceleration(int axis) {
    return stored() + 4 + axis;
  }

  /** The number of slots in a kernel's row. */
  public int slots() {
    return acceleration(model.dimensions());
  }

  public Cell load(Program program, int port) {
    List<Expr> values = new ArrayList<>();
    for (int slot = 0; slot < stored(); slot++) {
      values.add(program.load(new Address(port, slot, 0)));
    }
    return cell(values);
  }

  void store(Program program, int port, Cell cell) {
    List<Expr> values = values(cell);
    for (int slot = 0; slot < stored(); slot++) {
      program.store(new Address(port, slot, 0), values.get(slot));
    }
  }

  /** A cell's values, slot by slot. */
  List<Expr> values(Cell cell) {
    List<Expr> values = new ArrayList<>(List.of(cell.density()));
    values.addAll(cell.momentum().components());
    values.add(cell.energy());
    for (int slot = firstDeparture(); slot < stored(); slot++) {
      Moments part = slot < firstOfG ? cell.departure().f() : cell.departure().g();
      values.add((slot < firstOfSource ? part : cell.source()).get(indices.get(slot)));
    }
    return values;
  }

  /** The inverse of {@link #values}. */
  Cell cell(List<Expr> values) {
    return new Cell(
        values.get(DENSITY),
        Velocity.of(model.dimensions(), axis -> values.get(momentum(axis))),
        values.get(energy()),
        new Distributions(
            moments(values, firstDeparture(), firstOfG), moments(values, firstOfG, firstOfSource)),
        moments(values, firstOfSource, stored()));
  }

  /** A slot's dimensions are those of density times this power of a speed. */
  int speedPower(int slot) {
    return indices.get(slot).order() + (slot == energy() || slot >= firstOfG ? 2 : 0);
  }

  private Moments moments(List<Expr> values, int from, int to) {
    List<Index> part = indices.subList(from, to);
    return Moments.of(part, index -> values.get(from + part.indexOf(index)));
  }
}
