package pond.internal.method.directions;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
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
import pond.internal.method.streaming.Lagrange;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Kernel;
import pond.model.Scheme.Energy;

/**
 * The work that has no directions to spread over lanes: changes of frame and relaxation factors
 * before the hand-written kernels, and sums over the directions after them. It is compiled from the
 * algebra, with lanes over cells.
 */
final class HelperPrograms {
  private static final Map<Model, HelperPrograms> KNOWN = new ConcurrentHashMap<>();

  /** From {@code cells} to the {@code prepared} inputs of their collision. */
  final Kernel beforeCollision = new Kernel(this::beforeCollision);

  /** From {@code cells} and their collided {@code populations} to {@code collided} raw moments. */
  final Kernel afterCollision = new Kernel(this::afterCollision);

  /**
   * From {@code nodes}, {@code differences} and {@code frames} to the {@code prepared} inputs of a
   * gather.
   */
  final Kernel beforeGather = new Kernel(this::beforeGather);

  /** From {@code frames} and {@code populations} to the raw moments that {@code arrived}. */
  final Kernel afterGather = new Kernel(() -> afterGather(false));

  /** The same, for only those that give the next frame. */
  final Kernel afterGatherTotals = new Kernel(() -> afterGather(true));

  final RowLayout preparedRow;
  final RowLayout populationRow;

  private final Model model;
  private final Lagrange method;

  private final Slots f;
  private final Slots g;

  private HelperPrograms(Lagrange method) {
    this.method = method;
    model = method.model();

    f = Slots.ofF(model);
    g = Slots.ofG(model);
    preparedRow = RowLayout.numbered("prepared inputs", Slots.prepared(model));
    populationRow = RowLayout.numbered("populations", 2 * new Directions(model).count());
  }

  /** Threads and runs share them. */
  static HelperPrograms of(Lagrange method) {
    return KNOWN.computeIfAbsent(method.model(), _ -> new HelperPrograms(method));
  }

  /** Whether the collision does more than shrink every departure by one factor. */
  static boolean hasExtra(Model model) {
    return model.ownHeatRate() || model.ownTraceRate() || model.split() == Energy.INTERNAL;
  }

  private Program beforeCollision() {
    Kinetics kinetics = method.start("BeforeCollision");

    Argument prepared = kinetics.program().argument("prepared", preparedRow);
    Cell cell = method.loadKicked(kinetics);
    Frame frame = kinetics.frame(cell);
    Relaxation relaxation = new Relaxation(kinetics, cell, method.viscosity(kinetics));
    Distributions equilibrium = relaxation.equilibrium();
    Distributions departure = kinetics.departure(cell);
    Expr retained = relaxation.retained();
    prepareRelaxation(prepared, f, equilibrium.f(), frame, retained);
    prepareRelaxation(prepared, g, equilibrium.g(), frame, retained);
    prepareSet(prepared, Slots.OWN, equilibrium.plus(departure), frame, 1);
    if (hasExtra(model)) {
      Distributions plain = equilibrium.plus(departure.map(retained::times));
      prepareSet(prepared, Slots.EXTRA, relaxation.collided().minus(plain), frame, 1);
    }
    return kinetics.program();
  }

  /** The cells' totals pass on to the bit. */
  private Program afterCollision() {
    Kinetics kinetics = method.start("AfterCollision");
    Program program = kinetics.program();
    Cell cell = method.loadKicked(kinetics);
    Distributions sums = moments(program, kinetics.frame(cell));
    Distributions collided = new Distributions(sums.f().with(Index.ZERO, cell.density()), sums.g());
    method
        .moments()
        .store(program.argument("collided", method.moments().row()), kinetics.raw(cell, collided));
    return program;
  }

  /** The points of departure, and the neighbours' differences in the node's frame. */
  private Program beforeGather() {
    Kinetics kinetics = method.start("BeforeGather");
    Program program = kinetics.program();

    Frame frame = Lagrange.loadFrame(program);
    Argument prepared = program.argument("prepared", preparedRow);
    for (int axis = 0; axis < model.axes(); axis++) {
      Expr back = kinetics.parameter(Parameter.stepOverSpacing(axis)).negated();
      Expr drift = frame.velocity().along(axis).times(back);
      prepare(prepared, Slots.departure(axis), List.of(drift, frame.thermalSpeed().times(back)));
    }
    for (Map.Entry<Index, Distributions> each : method.loadDifferences(program).entrySet()) {
      Index order = each.getKey();
      // A parabola's coefficients are half of the central differences.
      double share = (order.x() > 0 ? 0.5 : 1) * (order.y() > 0 ? 0.5 : 1);
      prepareSet(
          prepared,
          Slots.ofPowers(order.x(), order.y()),
          kinetics.into(frame, each.getValue()),
          frame,
          share);
    }
    return program;
  }

  private Program afterGather(boolean totalsOnly) {
    Kinetics kinetics = method.start(totalsOnly ? "AfterGatherTotals" : "AfterGather");
    Program program = kinetics.program();
    Frame frame = Lagrange.loadFrame(program);
    method.storeArrived(program, kinetics.outOf(frame, moments(program, frame)), totalsOnly);
    return program;
  }

  private static void prepareRelaxation(
      Argument prepared, Slots slots, Moments equilibrium, Frame frame, Expr retained) {
    Expr bulge = coefficient(equilibrium, Index.of(0, 0), frame, 1);
    prepare(prepared, slots.relaxation(), List.of(equilibrium.at(), bulge, retained));
  }

  private void prepareSet(
      Argument prepared, int set, Distributions inFrame, Frame frame, double share) {
    prepare(prepared, f.coefficients(set), coefficients(inFrame.f(), f.expansion(), frame, share));
    prepare(prepared, g.coefficients(set), coefficients(inFrame.g(), g.expansion(), frame, share));
  }

  private static void prepare(Argument prepared, int firstSlot, List<Expr> values) {
    for (int n = 0; n < values.size(); n++) {
      prepared.store(firstSlot + n, values.get(n));
    }
  }

  private static List<Expr> coefficients(
      Moments inFrame, Expansion expansion, Frame frame, double share) {
    return expansion.terms().stream()
        .map(term -> coefficient(inFrame, term, frame, share))
        .toList();
  }

  /** Grad's coefficient: a moment in the frame, in units of the thermal speed. */
  private static Expr coefficient(Moments inFrame, Index term, Frame frame, double share) {
    return inFrame.get(term).times(frame.thermalSpeed().inverse().power(term.order()).times(share));
  }

  private Distributions moments(Program program, Frame frame) {
    Argument populations = program.argument("populations", populationRow);
    return new Distributions(
        Moments.of(model.massMoments(), index -> moment(populations, f, index, frame)),
        Moments.of(model.energyMoments(), index -> moment(populations, g, index, frame)));
  }

  private Expr moment(Argument populations, Slots slots, Index index, Frame frame) {
    IntFunction<Expr> population =
        direction -> populations.load(slots.firstPopulation() + direction);
    return sum(
            index.y(),
            y -> sum(index.x(), x -> population.apply(x + model.quadrature().size() * y)))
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
