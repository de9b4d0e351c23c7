package pond;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UZ;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.State;
import pond.model.Variable;

class SimulationTest {
  private static final Field RIPPLE = (x, y, z, t) -> 1 + 0.1 * Math.sin(Math.PI * x);

  @Test
  void aRunLandsOnItsEndWithoutATinyStep() {
    try (Simulation simulation = Simulation.of(wave().endTime(1.001).build())) {
      List<Double> times = new ArrayList<>(List.of(0.0));
      simulation.addObserver(flow -> times.add(flow.time()));
      simulation.run();
      assertEquals(1.001, times.getLast());
      assertEquals(times.size() - 1, simulation.flow().steps());
      for (int step = 1; step < times.size(); step++) {
        assertTrue(times.get(step) - times.get(step - 1) > 0.7 * times.get(1), times::toString);
      }
    }
  }

  @Test
  void aStepFollowsFromTheCflNumber() {
    State stream = Scenes.uniform(1, 4).with(UX, -3);
    try (Simulation simulation = Simulation.of(wave().initial(stream).cfl(0.6).build())) {
      simulation.step();
      double fastestNode = Math.sqrt(3);
      assertEquals(0.6 * 0.25 / (3 + 2 * fastestNode), simulation.flow().time(), 1e-15);
    }
  }

  @Test
  void roundOffInTheClockAddsNoFixedStep() {
    try (Simulation simulation = Simulation.of(wave().fixedStep(0.01).endTime(1).build())) {
      simulation.run();
      assertEquals(100, simulation.flow().steps());
      assertEquals(1, simulation.flow().time());
    }
  }

  @Test
  void onlyRunHeedsTheLimitOnStepsAndTheEnd() {
    try (Simulation simulation = Simulation.of(wave().maxSteps(3).endTime(1).build())) {
      simulation.run();
      assertEquals(3, simulation.flow().steps());
      simulation.advanceTo(1.5);
      simulation.run();
      assertEquals(1.5, simulation.flow().time());
      simulation.step();
      assertTrue(simulation.flow().time() > 1.5);
    }
  }

  @Test
  void timeGoesOnlyForwards() {
    try (Simulation simulation = Simulation.of(wave().build())) {
      simulation.advanceTo(0.01);
      simulation.advanceTo(0.01);
      for (double time : new double[] {0, Double.NaN, Double.POSITIVE_INFINITY}) {
        assertThrows(IllegalArgumentException.class, () -> simulation.advanceTo(time));
      }
      assertEquals(1, simulation.flow().steps());
    }
  }

  @Test
  void observersSeeEachLaterStepInTheirOrder() {
    try (Simulation simulation = Simulation.of(wave().build())) {
      List<String> seen = new ArrayList<>();
      simulation.addObserver(flow -> seen.add("a" + flow.steps()));
      simulation.step();
      simulation.addObserver(flow -> seen.add("b" + flow.steps()));
      simulation.step();
      assertEquals(List.of("a1", "a2", "b2"), seen);
    }
  }

  @Test
  void aRunThatAnObserverBreaksOffCanGoOn() {
    try (Simulation broken = Simulation.of(wave().build());
        Simulation unbroken = Simulation.of(wave().build())) {
      broken.addObserver(
          flow -> {
            if (flow.steps() == 2) {
              throw new UnsupportedOperationException();
            }
          });
      assertThrows(UnsupportedOperationException.class, broken::run);
      assertEquals(2, broken.flow().steps());
      broken.run();
      unbroken.run();
      assertArrayEquals(unbroken.flow().values(RHO), broken.flow().values(RHO));
    }
  }

  @Test
  void anyTwoOfDensityPressureAndTemperatureGiveTheThird() {
    State none = State.empty();
    for (State start :
        List.of(
            none.with(RHO, 2).with(T, 5),
            none.with(RHO, 2).with(P, 30),
            none.with(T, 5).with(P, 30))) {
      Case setup =
          Scenes.periodic(
                  Schemes.defaults(1), Scenes.grid(1, 1), Scenes.INVISCID.withGasConstant(3), start)
              .build();
      try (Simulation simulation = Simulation.of(setup)) {
        assertEquals(2, simulation.flow().values(RHO)[0], 1e-14);
        assertEquals(5, simulation.flow().values(T)[0], 1e-14);
        assertEquals(30, simulation.flow().values(P)[0], 1e-13);
        assertEquals(0, simulation.flow().values(UZ)[0]);
      }
    }
  }

  @Test
  void cellsAreReadWithXRunningFastest() {
    Grid grid =
        Grid.of(new int[] {2, 2, 2}, new double[] {0.5, 0.5, 0.5}, new double[] {2.5, 2.5, 2.5});
    State start = Scenes.uniform(1, 1).with(RHO, (x, y, z, t) -> x + 10 * y + 100 * z);
    Case setup = Scenes.periodic(Schemes.defaults(3), grid, Scenes.INVISCID, start).build();
    try (Simulation simulation = Simulation.of(setup)) {
      Flow flow = simulation.flow();
      assertArrayEquals(new double[] {111, 112, 121, 122, 211, 212, 221, 222}, flow.values(RHO));
      double[] row = {0, 0, 7};
      flow.readRow(RHO, 0, 1, row);
      assertArrayEquals(new double[] {211, 212, 7}, row);
      assertThrows(IndexOutOfBoundsException.class, () -> flow.readRow(RHO, 2, 0, row));
      assertThrows(IndexOutOfBoundsException.class, () -> flow.readRow(RHO, 0, -1, row));
    }
  }

  @Test
  void solidCellsAreThoseWhoseCentresLieInABody() {
    Obstacle plug = Obstacle.wall("plug", (x, y, z) -> x > -0.3 && x < 0.45);
    try (Simulation simulation = Simulation.of(wave().obstacle(plug).build())) {
      boolean[] solid = new boolean[8];
      simulation.flow().readSolidRow(0, 0, solid);
      assertArrayEquals(new boolean[] {false, false, false, true, true, true, false, false}, solid);
    }
  }

  @Test
  void closingEndsTheThreadsAndLeavesTheFlowReadable() throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    State start = Scenes.uniform(1, 1).with(RHO, RIPPLE);
    Case setup =
        Scenes.periodic(Schemes.defaults(1), Scenes.grid(1, 20_000), Scenes.INVISCID, start)
            .build();
    Simulation simulation = Simulation.of(setup, Execution.defaults().withThreads(3));
    simulation.step();
    double[] last = simulation.flow().values(Variable.RHO);
    Set<Thread> own = new HashSet<>(Thread.getAllStackTraces().keySet());
    own.removeIf(thread -> before.contains(thread) || !thread.getName().startsWith("pond"));
    assertFalse(own.isEmpty());
    simulation.close();
    simulation.close();
    for (Thread thread : own) {
      assertTrue(thread.join(Duration.ofMinutes(1)), thread::getName);
    }
    assertArrayEquals(last, simulation.flow().values(RHO));
    assertThrows(IllegalStateException.class, simulation::step);
  }

  private static Case.Builder wave() {
    State start = Scenes.uniform(1, 1).with(RHO, RIPPLE).with(UX, 0.5);
    return Scenes.periodic(Schemes.defaults(1), Scenes.grid(1, 8), Scenes.INVISCID, start)
        .endTime(0.5);
  }
}
