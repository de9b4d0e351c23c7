package pond.internal.literal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Seeded;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Streaming;
import pond.model.State;
import pond.model.Variable;

/** The solver holds what the literal step gives, in every slot of every cell, after every step. */
class LiteralStepTest {
  private static final double TOLERANCE = 1e-12;

  /** In each step, a nearly emptied cell magnifies the round-off of its far denser neighbours. */
  private static final double VIOLENT_TOLERANCE = 1e3 * TOLERANCE;

  /** Shares of the full step; they differ, so that a mix-up of this step and the last one shows. */
  private static final double[] STEPS = {0.95, 0.6, 0.85};

  /** A stored number, and the power of a speed by which its unit differs from a density. */
  private record Slot(String name, double value, int speedPower) {}

  static Stream<Schemes> all() {
    return Schemes.all();
  }

  static Stream<Schemes> broad() {
    return Schemes.broad();
  }

  static Stream<Schemes> usual() {
    return Schemes.usual();
  }

  @ParameterizedTest
  @MethodSource("all")
  void roughFlowOfARealGasUnderAForce(Schemes choice) {
    Grid grid = grid(choice);
    compare(Scenes.forced(choice, grid, Seeded.rough(grid, choice.seed(), 0.2)).build());
  }

  @ParameterizedTest
  @MethodSource("broad")
  void smoothFlow(Schemes choice) {
    Grid grid = grid(choice);
    compare(
        Scenes.periodic(choice, grid, Scenes.VISCOUS, Seeded.smooth(grid, choice.seed())).build());
  }

  @ParameterizedTest
  @MethodSource("broad")
  void violentInviscidFlowThatFallsBackToFirstOrder(Schemes choice) {
    Grid grid = choice.axes() == 1 ? Scenes.grid(1, 40) : grid(choice);
    long fallbacks = 0;
    for (long seed = choice.seed(); fallbacks == 0 && seed < choice.seed() + 100; seed += 10) {
      State start = Seeded.violent(grid, seed);
      fallbacks =
          compare(
              Scenes.periodic(choice, grid, Scenes.INVISCID, start).build(),
              VIOLENT_TOLERANCE,
              0.95);
    }
    assertTrue(fallbacks > 0, "no cell fell back");
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "3, 0", "8, 1e-3", "30, 1e-8"})
  void frameIteration(int passes, double tolerance) {
    Scheme scheme =
        Scheme.defaults(2).with(Streaming.LAGRANGE).withFrameIteration(passes, tolerance);
    Grid grid = Scenes.grid(2, 5, 4);
    compare(Scenes.forced(new Schemes(2, scheme), grid, Seeded.rough(grid, passes, 0.2)).build());
  }

  @ParameterizedTest
  @MethodSource("usual")
  void disturbanceInAWideUniformStream(Schemes choice) {
    Grid grid = choice.axes() == 3 ? Scenes.grid(3, 16, 1, 3) : Scenes.grid(choice.axes(), 24, 8);
    double x0 = grid.centre(0, 3);
    State start =
        Scenes.uniform(1, 1)
            .with(Variable.UX, 0.5)
            .with(Variable.T, (x, y, z, t) -> x == x0 && Math.hypot(y, z) < 0.2 ? 1.3 : 1);
    compare(Scenes.periodic(choice, grid, Scenes.VISCOUS, start).build());
  }

  private static Grid grid(Schemes choice) {
    return choice.axes() == 3 ? Scenes.grid(3, 3, 3, 3) : Scenes.grid(choice.axes(), 6, 5);
  }

  private static void compare(Case setup) {
    compare(setup, TOLERANCE, STEPS);
  }

  /** Returns the number of cell updates that fell back. */
  private static long compare(Case setup, double tolerance, double... shares) {
    LiteralFlow literal = new LiteralFlow(setup);
    try (Stepper stepper = Steps.start(setup)) {
      for (double share : shares) {
        assertEquals(1, stepper.fullStep() / literal.fullStep(), 100 * tolerance, "the full step");
        double dt = share * stepper.fullStep();
        stepper.step(stepper.time() + dt);
        literal.step(stepper.clock().lastStep());
        assertEquals(literal.fallbacks(), stepper.clock().fallbackCells(), "fallbacks");
        assertSameState(literal, stepper, tolerance);
      }
    }
    return literal.fallbacks();
  }

  private static void assertSameState(LiteralFlow literal, Stepper stepper, double tolerance) {
    double[][] state = Steps.state(stepper);
    double density = stepper.totals().maxDensity();
    double speed = 0;
    for (int cell = 0; cell < state[0].length; cell++) {
      Frame frame = literal.cell(cell).frame();
      speed = Math.max(speed, Math.max(frame.velocity().getNorm(), frame.thermalSpeed()));
    }
    for (int cell = 0; cell < state[0].length; cell++) {
      List<Slot> slots =
          slots(Model.of(stepper.setup()), literal, cell, stepper.clock().lastStep());
      assertEquals(slots.size(), state.length);
      for (int n = 0; n < slots.size(); n++) {
        Slot slot = slots.get(n);
        boolean isRate = slot.name().startsWith("source");
        assertEquals(
            slot.value(),
            state[n][cell] * (isRate ? stepper.clock().lastStep() : 1),
            tolerance * density * Math.pow(speed, slot.speedPower()),
            slot.name() + " of cell " + cell + " after step " + stepper.steps());
      }
    }
  }

  /** The model only says which moments the solver stores, and in which order. */
  private static List<Slot> slots(Model model, LiteralFlow literal, int cell, double dt) {
    Populations populations = literal.cell(cell);
    double density = populations.density();
    RealVector u = populations.frame().velocity();
    List<Slot> slots = new ArrayList<>(List.of(new Slot("density", density, 0)));
    for (int axis = 0; axis < u.getDimension(); axis++) {
      slots.add(new Slot("momentum " + axis, density * u.getEntry(axis), 1));
    }
    double motion = model.split() == Energy.INTERNAL ? 0 : density * u.dotProduct(u) / 2;
    double heat = populations.pressure() * populations.medium().heatCapacity();
    slots.add(new Slot("energy", heat + motion, 2));
    Populations departure = populations.departure();
    for (Index n : model.keptMassMoments()) {
      slots.add(new Slot("f " + n, departure.ofF(powers(n)), n.order()));
    }
    for (Index n : model.keptEnergyMoments()) {
      slots.add(new Slot("g " + n, departure.ofG(powers(n)), n.order() + 2));
    }
    for (Index n : model.sourceMoments()) {
      slots.add(
          new Slot("source " + n, dt * literal.source(cell).moment(powers(n)), n.order() + 2));
    }
    return slots;
  }

  private static Powers powers(Index index) {
    return new Powers(index.x(), index.y(), index.z());
  }
}
