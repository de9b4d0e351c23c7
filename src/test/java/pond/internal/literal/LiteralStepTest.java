package pond.internal.literal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.CellLayout;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Seeded;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Scheme;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** The solver holds what the literal step gives, in every slot of every cell, after every step. */
class LiteralStepTest {
  private static final double TOLERANCE = 1e-12;

  /** In each step, a nearly emptied cell magnifies the round-off of its far denser neighbours. */
  private static final double VIOLENT_TOLERANCE = 1e3 * TOLERANCE;

  /** The solver finds a surface's normal by bisection, and the literal step by geometry. */
  private static final double BODY_TOLERANCE = 1e-6;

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

  /** The literal step has no ghosts for the internal split's source. */
  static Stream<Schemes> withWalls() {
    return Schemes.usual()
        .filter(Schemes::conservesEnergy)
        .filter(s -> s.axes() < 3 || s.scheme().energy() == Energy.TOTAL);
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

  /** The ripples range from those that leave upwind5's limiter asleep to those that wake it. */
  @ParameterizedTest
  @CsvSource({
    "1, 1.6667, 0.1",
    "2, 1.402, 0.003",
    "2, 1.6667, 0.001",
    "3, 1.6, 0.003",
    "3, 1.8, 0.1"
  })
  void inviscidGasWithAFloorUnderItsTrace(int axes, double gamma, double ripples) {
    Schemes choice = Schemes.defaults(axes);
    Grid grid = grid(choice);
    compare(
        Scenes.periodic(choice, grid, Gas.ideal(gamma), Seeded.rough(grid, axes, ripples)).build());
  }

  @ParameterizedTest
  @MethodSource("withWalls")
  void flowInABoxOfEveryKindOfWall(Schemes choice) {
    Grid grid = choice.axes() == 3 ? Scenes.grid(3, 3, 2, 3) : Scenes.grid(choice.axes(), 5, 4);
    State sliding = State.empty().with(Variable.UY, 0.2);
    Case.Builder box =
        Scenes.periodic(choice, grid, Scenes.REAL, Seeded.rough(grid, choice.seed(), 0.2))
            .boundary(Side.X_LOW, Boundary.wall(sliding.with(Variable.T, 1.2)))
            .boundary(Side.X_HIGH, Boundary.wall(sliding));
    if (choice.axes() > 1) {
      Boundary cold = Boundary.wall(State.empty().with(Variable.UX, 0.3).with(Variable.T, 0.4));
      box.boundary(Side.of(choice.axes() - 1, false), Boundary.slip())
          .boundary(Side.of(choice.axes() - 1, true), cold);
    }
    compare(box.build());
  }

  /** Conduction from the hot gas soon brings more heat than the surfaces may take. */
  @ParameterizedTest
  @EnumSource(names = {"UPWIND5", "CONSERVATIVE"})
  void veryColdWallsAndBodies(Streaming streaming) {
    Schemes choice = new Schemes(1, Scheme.defaults(1).with(streaming));
    Grid grid = Scenes.grid(1, 14);
    double left = grid.face(0, 6);
    double right = grid.face(0, 8);
    Field gap =
        (x, y, z, t) -> Math.min(grid.upper(0) - Math.abs(x), Math.max(left - x, x - right));
    Field temperature = (x, y, z, t) -> gap.at(x, y, z, t) < 0.25 ? 0.1 : 1;
    State start =
        State.empty()
            .with(Variable.RHO, (x, y, z, t) -> 1 / temperature.at(x, y, z, t))
            .with(Variable.T, temperature);
    Case setup =
        Scenes.periodic(choice, grid, Scenes.INVISCID.withViscosity(1), start)
            .boundaries(Boundary.wall(State.empty().with(Variable.T, 0.05)))
            .obstacle(Obstacle.wall("cold", new Ball(0.23, 0.01)).withTemperature(0.05))
            .build();
    compare(setup, BODY_TOLERANCE, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9);
  }

  @ParameterizedTest
  @MethodSource("withWalls")
  void flowPastEveryKindOfBody(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), choice.axes() == 3 ? 6 : 9, 4, 4);
    Ball ball = new Ball(0.29, Arrays.copyOf(new double[] {0.031, -0.043, 0.017}, choice.axes()));
    Obstacle slip = Obstacle.slip("ball", ball);
    Obstacle wall = Obstacle.wall("ball", ball);
    List<Obstacle> bodies =
        List.of(slip.withTemperature(0.7), wall.withTemperature(1.3), slip, wall);
    State start = Seeded.rough(grid, choice.seed(), 0.2);
    for (Obstacle body : choice.axes() == 3 ? bodies.subList(0, 1) : bodies) {
      Case setup = Scenes.periodic(choice, grid, Scenes.REAL, start).obstacle(body).build();
      compare(setup, BODY_TOLERANCE, 0.95, 0.6);
    }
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
      if (literal.isSolid(cell)) {
        continue;
      }
      List<Slot> slots =
          slots(Model.of(stepper.setup()), literal, cell, stepper.clock().lastStep());
      assertEquals(slots.size(), new CellLayout(Model.of(stepper.setup())).stored());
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
