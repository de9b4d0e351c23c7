package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.RowLayout;

/**
 * The slots of a {@link Cell}: density, momentum, energy, departures of f and of g, and source. The
 * mesh and checkpoints hold those, in this order. What else a kernel takes or gives for a cell lies
 * in a row of extras.
 */
public final class CellLayout {
  public static final int DENSITY = 0;

  public static final RowLayout EXTRAS =
      new RowLayout(
          "extras",
          List.of("viscosity", "health", "signal_rate", "caught", "force_x", "force_y", "force_z"));

  /** An input among the extras, if it varies. */
  public static final int VISCOSITY = EXTRAS.slot("viscosity");

  /** An output: see {@link Health}. */
  public static final int HEALTH = EXTRAS.slot("health");

  /** An output: the largest {@link EquationOfState#signalRate} in this place of any row so far. */
  public static final int SIGNAL_RATE = EXTRAS.slot("signal_rate");

  /** An output: 1 where the safety net of Lagrange streaming caught the cell. */
  public static final int CAUGHT = EXTRAS.slot("caught");

  /** The first of three inputs, if there is a body force. */
  public static final int FORCE = EXTRAS.slot("force_x");

  private final Model model;
  private final List<Index> indices = new ArrayList<>();
  private final int firstOfG;
  private final int firstOfSource;
  private final RowLayout row;

  public CellLayout(Model model) {
    this.model = model;
    List<String> names = new ArrayList<>();
    append(names, "rho", List.of(Index.ZERO));
    append(names, "m", Index.ofOrders(model.dimensions(), 1, 1));
    append(names, "E", List.of(Index.ZERO));
    append(names, "f", model.keptMassMoments());
    firstOfG = indices.size();
    append(names, "g", model.keptEnergyMoments());
    firstOfSource = indices.size();
    append(names, "source", model.sourceMoments());
    row = new RowLayout("cells", names, true);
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

  /** The number of slots that the mesh holds. */
  public int stored() {
    return indices.size();
  }

  /** Whether a stored slot changes sign in a mirror across an axis. */
  public boolean isOdd(int slot, int axis) {
    return indices.get(slot).isOdd(axis);
  }

  public RowLayout row() {
    return row;
  }

  public Cell load(Argument cells) {
    return cell(IntStream.range(0, stored()).mapToObj(cells::load).toList());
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

  private void append(List<String> names, String stem, List<Index> moments) {
    indices.addAll(moments);
    moments.forEach(index -> names.add(index.name(stem)));
  }

  private Moments moments(List<Expr> values, int from, int to) {
    List<Index> part = indices.subList(from, to);
    return Moments.of(part, index -> values.get(from + part.indexOf(index)));
  }
}
