package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Relaxation;
import pond.internal.method.kinetics.SourceTerm;
import pond.internal.method.kinetics.Velocity;
import pond.internal.method.kinetics.Weight;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.kernel.Kernel;
import pond.model.Scheme;

/**
 * A way for particles to move between cells, as the kernels of a step. This class holds what all
 * begin and end with: the body force, the collision, the source term and a cell's way back into the
 * mesh.
 */
public abstract class StreamingMethod {
  /** The most layers of ghosts that any streaming needs. */
  public static final int MOST_GHOSTS = 3;

  /**
   * Values below this share of a cell's own scale become zero. They are round-off, and would
   * otherwise creep through gas at rest as ever slower denormal numbers.
   */
  private static final double NEGLIGIBLE = Math.ulp(1.0);

  private static final Map<Model, StreamingMethod> KNOWN = new ConcurrentHashMap<>();

  final Model model;
  final CellLayout cells;
  final MomentLayout moments;
  private final Kernel signalRate = new Kernel(this::signalRateProgram);
  private final Kernel source = new Kernel(this::sourceProgram);

  StreamingMethod(Model model) {
    this.model = model;
    cells = new CellLayout(model);
    moments = new MomentLayout(model);
  }

  /** Runs in one process share a model's kernels, and with them the JIT's work. */
  public static StreamingMethod of(Model model) {
    return KNOWN.computeIfAbsent(
        model,
        _ ->
            switch (model.streaming()) {
              case UPWIND5 -> new Upwind5(model);
              case CONSERVATIVE -> new Conservative(model);
              case LAGRANGE -> new Lagrange(model);
            });
  }

  /** The layers of cells around a block that a step reads. */
  public abstract int ghosts();

  /** The kernels that every cell goes through in a step, each as often as it does. */
  public abstract List<Kernel> everyStep(Scheme scheme);

  /** The kernels that only some cells need. */
  public List<Kernel> occasional() {
    return List.of(signalRate);
  }

  public Model model() {
    return model;
  }

  public CellLayout cells() {
    return cells;
  }

  public MomentLayout moments() {
    return moments;
  }

  /** Gives {@code cells} the health and signal rate that a step would have. */
  public Kernel signalRate() {
    return signalRate;
  }

  /**
   * Adds the source term to {@code cells} that have streamed, in place. It takes the same {@code
   * before} the step, and their neighbours {@code below_x}, {@code above_x} and so on.
   */
  public Kernel source() {
    return source;
  }

  public Kinetics start(String kernelName) {
    return new Kinetics(model, new Program(kernelName));
  }

  /** The cell of the argument {@code cells}, after half a step of the body force. */
  public Cell loadKicked(Kinetics kinetics) {
    return kicked(kinetics, load(kinetics, "cells"));
  }

  public Expr viscosity(Kinetics kinetics) {
    return model.varyingViscosity()
        ? extras(kinetics).load(CellLayout.VISCOSITY)
        : kinetics.parameter(Parameter.VISCOSITY);
  }

  /** Every kernel that reads or writes cells takes this row beside them. */
  static Argument extras(Kinetics kinetics) {
    return kinetics.program().argument("extras", CellLayout.EXTRAS);
  }

  /** Begins a step: the raw moments of {@code cells} after half the force and the collision. */
  Distributions collided(Kinetics kinetics) {
    kinetics.program().stage("collision");
    Cell cell = loadKicked(kinetics);
    boolean feelsWeight = model.forced() && model.streaming() == Scheme.Streaming.UPWIND5;
    Weight weight = feelsWeight ? ForceWork.weight(kinetics, acceleration(kinetics)) : null;
    Relaxation relaxation = new Relaxation(kinetics, cell, viscosity(kinetics), weight);
    if (model.axisymmetric() && model.ownTraceRate()) {
      Expr inverseRadius = Metrics.load(kinetics.program(), Metrics.INVERSE_RADIUS);
      return raw(
          kinetics, cell, relaxation.collidedInRing(cell.velocity().along(1).times(inverseRadius)));
    }
    return raw(kinetics, cell, relaxation.collided());
  }

  /** Raw moments from those in a cell's own frame. */
  Distributions raw(Kinetics kinetics, Cell cell, Distributions inOwnFrame) {
    return kinetics.raw(cell, inOwnFrame);
  }

  /** Totals without negligible momentum, which then need not wait for the temperature to tell. */
  static Cell withoutRoundOff(Kinetics kinetics, Cell totals) {
    Expr least = totals.density().times(NEGLIGIBLE * NEGLIGIBLE).times(totals.energy());
    Velocity momentum = totals.momentum();
    return kinetics.inEquilibrium(
        totals.density(),
        Velocity.of(momentum.dimensions(), a -> orZero(momentum.along(a), least)),
        totals.energy());
  }

  /** Ends a step without a body force, for a cell whose totals are {@link #withoutRoundOff}. */
  void finishCleaned(Kinetics kinetics, Cell cell) {
    report(kinetics, store(kinetics, "result", cell, cells.firstDeparture(), cells.stored()));
  }

  /** Ends a step: the other half of the body force, and the cell's way into the {@code result}. */
  void finish(Kinetics kinetics, Cell streamed) {
    storeResult(kinetics, kicked(kinetics, streamed));
  }

  /** The energy that the first half of the force has added to {@code cells}. */
  Expr firstWork(Kinetics kinetics) {
    return ForceWork.ofKick(kinetics, load(kinetics, "cells"), acceleration(kinetics));
  }

  /** Ends a step in which the force owes some work: see {@link ForceWork}. */
  void finish(Kinetics kinetics, Cell streamed, Expr owed) {
    Cell cell = kicked(kinetics, streamed);
    Expr rest = owed.minus(ForceWork.ofKick(kinetics, streamed, acceleration(kinetics)));
    storeResult(kinetics, ForceWork.paid(kinetics, cell, rest, acceleration(kinetics)));
  }

  private Program signalRateProgram() {
    Kinetics kinetics = start("SignalRate");
    report(kinetics, load(kinetics, "cells"));
    return kinetics.program();
  }

  private Program sourceProgram() {
    Kinetics kinetics = start("Source");
    Program program = kinetics.program();
    // The divisions wait for each other, and short passes let those of several cells overlap.
    program.stage("gradient");
    List<Velocity> gradient = new ArrayList<>();
    for (int axis = 0; axis < model.axes(); axis++) {
      Velocity below = load(kinetics, Index.of(axis).name("below")).velocity();
      Velocity above = load(kinetics, Index.of(axis).name("above")).velocity();
      gradient.add(
          above.minus(below).times(kinetics.parameter(Parameter.inverseSpacing(axis)).times(0.5)));
    }
    while (gradient.size() < model.dimensions()) {
      gradient.add(Velocity.of(model.dimensions(), _ -> Expr.ZERO));
    }
    Velocity before = load(kinetics, "before").velocity();
    program.stage("stress");
    SourceTerm term =
        new SourceTerm(kinetics, load(kinetics, "cells"), gradient, viscosity(kinetics));
    program.stage("source");
    Cell cell = term.applied(before, acceleration(kinetics));
    report(kinetics, store(kinetics, "cells", cell, cells.firstDeparture(), cells.stored()));
    return program;
  }

  /** A source term, if one follows, fills its own slots and finds the signal rate. */
  private void storeResult(Kinetics kinetics, Cell cell) {
    Cell stored = store(kinetics, "result", cell, CellLayout.momentum(0), cells.firstOfSource());
    if (model.sourceMoments().isEmpty()) {
      report(kinetics, stored);
    } else {
      reportHealth(kinetics, stored);
    }
  }

  /** Stores a cell up to a slot, with its negligible values from another on set to zero. */
  private Cell store(Kinetics kinetics, String argument, Cell cell, int firstCleaned, int end) {
    Argument row = kinetics.program().argument(argument, cells.row());
    Expr temperature = kinetics.frame(cell).temperature();
    Expr floor = cell.density().times(NEGLIGIBLE).squared();
    List<Expr> values = cells.values(cell);
    for (int slot = 0; slot < end; slot++) {
      Expr value = values.get(slot);
      if (slot >= firstCleaned && slot != cells.energy()) {
        // A source is a rate, and has no such scale. It only loses the sign of a zero.
        Expr least =
            slot < cells.firstOfSource()
                ? floor.times(temperature.power(cells.speedPower(slot)))
                : Expr.ZERO;
        values.set(slot, orZero(value, least));
      }
      row.store(slot, values.get(slot));
    }
    return cells.cell(values);
  }

  private void report(Kinetics kinetics, Cell cell) {
    Frame frame = kinetics.frame(cell);
    Expr rate = Expr.ZERO;
    for (int axis = 0; axis < model.axes(); axis++) {
      Expr speed = frame.velocity().along(axis).abs();
      Expr fastest = speed.plusProduct(model.quadrature().fastest(), frame.thermalSpeed());
      Expr along = fastest.times(Metrics.inverseWidth(kinetics, axis));
      rate = axis == 0 ? along : rate.max(along);
    }
    Argument extras = extras(kinetics);
    extras.store(CellLayout.SIGNAL_RATE, rate.atLeast(extras.load(CellLayout.SIGNAL_RATE)));
    reportHealth(kinetics, cell);
  }

  private static void reportHealth(Kinetics kinetics, Cell cell) {
    extras(kinetics)
        .store(CellLayout.HEALTH, Health.of(cell.density(), kinetics.frame(cell).temperature()));
  }

  private static Expr orZero(Expr value, Expr leastSquare) {
    return value.squared().ifAbove(leastSquare, value, Expr.ZERO);
  }

  private Cell kicked(Kinetics kinetics, Cell cell) {
    return kinetics.kicked(
        cell, acceleration(kinetics).times(kinetics.parameter(Parameter.HALF_STEP)));
  }

  private Cell load(Kinetics kinetics, String argument) {
    return cells.load(kinetics.program().argument(argument, cells.row()));
  }

  private Velocity acceleration(Kinetics kinetics) {
    Argument extras = extras(kinetics);
    return Velocity.of(
        model.dimensions(),
        axis -> model.forced() ? extras.load(CellLayout.FORCE + axis) : Expr.ZERO);
  }
}
