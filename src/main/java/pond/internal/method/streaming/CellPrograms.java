package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.FrameWeights;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Relaxation;
import pond.internal.method.kinetics.SourceTerm;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/** The programs that both ways of streaming begin and end with. */
public record CellPrograms(Model model, CellLayout cells, MomentLayout moments) {
  /**
   * Values below this share of a cell's own scale become zero. They are round-off, and would
   * otherwise creep through gas at rest as ever slower denormal numbers.
   */
  private static final double NEGLIGIBLE = Math.ulp(1.0);

  public CellPrograms(Model model) {
    this(model, new CellLayout(model), new MomentLayout(model));
  }

  /** Ports: cells, then their raw moments after half the body force and the collision. */
  public Program collision(IntPredicate wanted, boolean withWeights) {
    Kinetics kinetics = start("Collision");
    Program program = kinetics.program();
    program.stage("collision");
    Cell cell = kicked(kinetics, cells.load(program, 0), 0);
    Distributions collided = new Relaxation(kinetics, cell, viscosity(kinetics, 0)).collided();
    Distributions raw = kinetics.raw(cell, collided);
    moments.store(program, 1, raw, wanted);
    if (withWeights) {
      // A source changes the temperature, and the first sweep must see that as the others do.
      Cell heated = model.sourceMoments().isEmpty() ? cell : kinetics.totals(raw);
      moments.storeWeights(program, 1, FrameWeights.of(cell.density(), kinetics.frame(heated)));
    }
    return program;
  }

  /** Port: cells, which get their health and pace. */
  public Program survey() {
    Kinetics kinetics = start("Survey");
    report(kinetics, cells.load(kinetics.program(), 0), 0);
    return kinetics.program();
  }

  /**
   * Ports: cells that have streamed; the same before the step; the result; then the neighbours
   * below and above along each axis of the grid.
   */
  public Program source() {
    Kinetics kinetics = start("Source");
    Program program = kinetics.program();
    program.stage("source");
    List<Velocity> gradient = new ArrayList<>();
    for (int axis = 0; axis < model.dimensions(); axis++) {
      Velocity below = cells.load(program, 3 + 2 * axis).velocity();
      Velocity above = cells.load(program, 4 + 2 * axis).velocity();
      Expr scale = kinetics.parameter(Parameter.inverseSpacing(axis)).times(0.5);
      gradient.add(above.minus(below).times(axis < model.axes() ? scale : Expr.ZERO));
    }
    Cell cell =
        new SourceTerm(kinetics, cells.load(program, 0), gradient, viscosity(kinetics, 0))
            .applied(cells.load(program, 1).velocity(), acceleration(kinetics, 0));
    store(kinetics, cell, cells.firstDeparture(), 2);
    return program;
  }

  public Kinetics start(String name) {
    return new Kinetics(model, new Program(name));
  }

  /** Ends a step: the other half of the body force, and the cell's way into a row. */
  void finish(Kinetics kinetics, Cell streamed, int port) {
    store(kinetics, kicked(kinetics, streamed, port), CellLayout.momentum(0), port);
  }

  /** Stores a cell, with its negligible values from a slot on set to zero. */
  private void store(Kinetics kinetics, Cell cell, int firstCleaned, int port) {
    Expr temperature = kinetics.frame(cell).temperature();
    Expr floor = cell.density().times(NEGLIGIBLE).squared();
    List<Expr> values = cells.values(cell);
    for (int slot = firstCleaned; slot < values.size(); slot++) {
      Expr value = values.get(slot);
      // A source is a rate, and has no such scale. It only loses the sign of a zero.
      Expr least =
          slot < cells.firstOfSource()
              ? floor.times(temperature.power(cells.speedPower(slot)))
              : Expr.ZERO;
      if (slot != cells.energy()) {
        values.set(slot, value.squared().ifAbove(least, value, Expr.ZERO));
      }
    }
    Cell cleaned = cells.cell(values);
    cells.store(kinetics.program(), port, cleaned);
    report(kinetics, cleaned, port);
  }

  private void report(Kinetics kinetics, Cell cell, int port) {
    Frame frame = kinetics.frame(cell);
    Expr pace = Expr.ZERO;
    for (int axis = 0; axis < model.axes(); axis++) {
      Expr speed = frame.velocity().along(axis).abs();
      Expr fastest = speed.plusProduct(model.quadrature().fastest(), frame.thermalSpeed());
      Expr along = fastest.times(kinetics.parameter(Parameter.inverseSpacing(axis)));
      pace = axis == 0 ? along : pace.max(along);
    }
    kinetics.program().store(new Address(port, cells.pace(), 0), pace);
    Expr health = Health.of(cell.density(), frame.temperature());
    kinetics.program().store(new Address(port, cells.health(), 0), health);
  }

  public Cell kicked(Kinetics kinetics, Cell cell, int port) {
    Expr halfStep = kinetics.parameter(Parameter.HALF_STEP);
    return kinetics.kicked(cell, acceleration(kinetics, port).times(halfStep));
  }

  private Velocity acceleration(Kinetics kinetics, int port) {
    return Velocity.of(
        model.dimensions(),
        axis ->
            model.forced()
                ? kinetics.program().load(new Address(port, cells.acceleration(axis), 0))
                : Expr.ZERO);
  }

  public Expr viscosity(Kinetics kinetics, int port) {
    return model.varyingViscosity()
        ? kinetics.program().load(new Address(port, cells.viscosity(), 0))
        : kinetics.parameter(Parameter.VISCOSITY);
  }
}
