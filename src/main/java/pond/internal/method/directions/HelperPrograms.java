package pond.internal.method.directions;

import static pond.internal.mesh.CellArray.HALO;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Quadrature;
import pond.internal.method.kinetics.Relaxation;
import pond.internal.method.streaming.CellPrograms;
import pond.internal.method.streaming.LagrangePrograms;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.model.Scheme.Energy;

/**
 * The work that has no directions to spread over lanes: changes of frame and relaxation factors
 * before the hand-written kernels, and sums over the directions after them. It is compiled from the
 * algebra, with lanes over cells.
 */
final class HelperPrograms {
  /**
   * The ports. The first three are the collided lines in a gather; the first is cells otherwise.
   */
  static final int CELLS = 0;

  static final int FRAMES = 3;
  static final int MOMENTS = 4;
  static final int PREPARED = 5;
  static final int POPULATIONS = 6;

  private final Model model;
  private final CellPrograms shared;
  private final Directions directions;
  private final Slots f;
  private final Slots g;

  HelperPrograms(Model model) {
    this.model = model;
    shared = new CellPrograms(model);
    directions = new Directions(model);
    f = Slots.ofF(model);
    g = Slots.ofG(model);
  }

  /** Whether the collision does more than shrink every departure by one factor. */
  static boolean hasExtra(Model model) {
    return model.ownHeatRate() || model.ownTraceRate() || model.split() == Energy.INTERNAL;
  }

  /** From cells to the inputs of their collision. */
  Program beforeCollision() {
    Kinetics kinetics = shared.start("BeforeCollision");
    Program program = kinetics.program();
    Cell cell = kickedCell(kinetics);
    Frame frame = kinetics.frame(cell);
    Relaxation relaxation = new Relaxation(kinetics, cell, shared.viscosity(kinetics, CELLS));
    Distributions equilibrium = relaxation.equilibrium();
    Distributions departure = kinetics.departure(cell);
    Expr retained = relaxation.retained();
    prepareRelaxation(program, f, equilibrium.f(), frame, retained);
    prepareRelaxation(program, g, equilibrium.g(), frame, retained);
    prepareSet(program, Slots.OWN, equilibrium.plus(departure), frame);
    if (hasExtra(model)) {
      Distributions plain = equilibrium.plus(departure.map(retained::times));
      prepareSet(program, Slots.EXTRA, relaxation.collided().minus(plain), frame);
    }
    return program;
  }

  /** From collided populations to raw moments, with the cells' totals passed on to the bit. */
  Program afterCollision() {
    Kinetics kinetics = shared.start("AfterCollision");
    Program program = kinetics.program();
    Cell cell = kickedCell(kinetics);
    Distributions sums = moments(program, kinetics.frame(cell));
    Distributions collided = new Distributions(sums.f().with(Index.ZERO, cell.density()), sums.g());
    shared.moments().store(program, MOMENTS, kinetics.raw(cell, collided), _ -> true);
    return program;
  }

  /** From collided lines to the points of departure, and each neighbour in the node's frame. */
  Program beforeGather() {
    Kinetics kinetics = shared.start("BeforeGather");
    Program program = kinetics.program();
    Frame frame = LagrangePrograms.loadFrame(program, FRAMES);
    for (int axis = 0; axis < model.axes(); axis++) {
      Expr back = kinetics.parameter(Parameter.stepOverSpacing(axis)).negated();
      Expr drift = frame.velocity().along(axis).times(back);
      prepare(program, Slots.departure(axis), List.of(drift, frame.thermalSpeed().times(back)));
    }
    int reach = model.axes() - 1;
    for (int line = 1 - reach; line <= 1 + reach; line++) {
      for (int column = 0; column < 3; column++) {
        Distributions raw = shared.moments().load(program, line, HALO + column - 1);
        prepareSet(program, Slots.neighbour(column, line), kinetics.into(frame, raw), frame);
      }
    }
    return program;
  }

  /** From the populations that arrived to raw moments: all, or those that give the next frame. */
  Program afterGather(boolean totalsOnly) {
    Kinetics kinetics = shared.start(totalsOnly ? "AfterGatherTotals" : "AfterGather");
    Program program = kinetics.program();
    Frame frame = LagrangePrograms.loadFrame(program, FRAMES);
    IntPredicate wanted =
        totalsOnly
            ? new LagrangePrograms(shared).nextFrame().slotsRead(MOMENTS)::contains
            : _ -> true;
    Distributions arrived = kinetics.outOf(frame, moments(program, frame));
    shared.moments().store(program, MOMENTS, arrived, wanted);
    return program;
  }

  private Cell kickedCell(Kinetics kinetics) {
    return shared.kicked(kinetics, shared.cells().load(kinetics.program(), CELLS), CELLS);
  }

  private static void prepareRelaxation(
      Program program, Slots slots, Moments equilibrium, Frame frame, Expr retained) {
    Expr bulge = coefficient(equilibrium, Index.of(0, 0), frame);
    prepare(program, slots.relaxation(), List.of(equilibrium.at(), bulge, retained));
  }

  private void prepareSet(Program program, int set, Distributions inFrame, Frame frame) {
    prepare(program, f.coefficients(set), coefficients(inFrame.f(), model.massMoments(), frame));
    prepare(program, g.coefficients(set), coefficients(inFrame.g(), model.energyMoments(), frame));
  }

  private static void prepare(Program program, int firstSlot, List<Expr> values) {
    for (int n = 0; n < values.size(); n++) {
      program.store(new Address(PREPARED, firstSlot + n, 0), values.get(n));
    }
  }

  private static List<Expr> coefficients(Moments inFrame, List<Index> terms, Frame frame) {
    return terms.stream().map(term -> coefficient(inFrame, term, frame)).toList();
  }

  /** Grad's coefficient: a moment in the frame, in units of the thermal speed. */
  private static Expr coefficient(Moments inFrame, Index term, Frame frame) {
    return inFrame.get(term).times(frame.thermalSpeed().inverse().power(term.order()));
  }

  private Distributions moments(Program program, Frame frame) {
    return new Distributions(
        Moments.of(model.massMoments(), index -> moment(program, f, index, frame)),
        Moments.of(model.energyMoments(), index -> moment(program, g, index, frame)));
  }

  private Expr moment(Program program, Slots slots, Index index, Frame frame) {
    IntFunction<Expr> population =
        direction -> program.load(new Address(POPULATIONS, slots.firstPopulation() + direction, 0));
    return sum(index.y(), y -> sum(index.x(), x -> population.apply(directions.of(x, y))))
        .times(frame.thermalSpeed().power(index.order()));
  }

  /** Weighs the nodes by a Hermite polynomial, opposite ones as a pair for mirror symmetry. */
  private Expr sum(int degree, IntFunction<Expr> value) {
    Quadrature rule = model.quadrature();
    Expr sum = Expr.ZERO;
    for (int n = rule.size() / 2; n < rule.size(); n++) {
      Expr opposite = rule.node(n) == 0 ? Expr.ZERO : value.apply(rule.size() - 1 - n);
      Expr pair = degree % 2 == 0 ? value.apply(n).plus(opposite) : value.apply(n).minus(opposite);
      sum = sum.plusProduct(Quadrature.hermite(degree, rule.node(n)), pair);
    }
    return sum;
  }
}
