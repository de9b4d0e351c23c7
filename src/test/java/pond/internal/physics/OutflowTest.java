package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.physics.Duct.GAMMA;
import static pond.internal.physics.Duct.R;
import static pond.internal.physics.Duct.finish;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.solver.Scenes;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Side;
import pond.model.State;

class OutflowTest {
  private static final Boundary HELD = Boundary.outflow(Field.constant(1));

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void aPulseLeavesWithOrWithoutAPressure(Duct duct) {
    for (double mach : new double[] {0, -0.5}) {
      State start = duct.pulse(mach, s -> 1e-3 * Math.exp(-Math.pow((s - 0.2) / 0.06, 2)));
      for (Boundary exit : new Boundary[] {Boundary.outflow(), HELD}) {
        Flow flow = finish(duct.between(exit, Boundary.outflow(), 100, start), 0.4 / (1 - mach));

        assertEquals(0, duct.soundIn(flow, mach, 1) / 1e-3, 0.05, "Mach " + mach);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void anAtmosphereRestsUnderAnOpenTop(Duct duct) {
    State air = State.empty().with(T, 1 / R).with(RHO, duct.field(s -> Math.exp(2 * s)));
    for (Boundary top :
        new Boundary[] {Boundary.outflow(), HELD, Boundary.farfield(duct.gas(1, 1 / R, 0))}) {
      Case.Builder column =
          duct.between(top, Boundary.slip(), 24, air)
              .acceleration(duct.side().axis(), Field.constant(2 * duct.inward()));
      double mass = (Math.exp(2) - 1) / 2;
      double found = duct.mean(finish(column, 5), RHO);

      assertEquals(mass, found, 0.005 * mass, top.type().key());
    }
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void thePressureIsReachedThoughAnInletEchoesEveryWave(Duct duct) {
    Boundary inlet = Boundary.inlet(duct.moving(-0.2).with(T, 1 / (GAMMA * R)));
    Flow flow = finish(duct.between(HELD, inlet, 8, duct.gas(1.1, 1 / (GAMMA * R), -0.2)), 14);
    assertEquals(1, duct.mean(flow, P), 0.002);
  }

  /** With nothing coming back, an excess falls as exp(-relaxation c t / 2 L). */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void relaxationSetsTheRate(Duct duct) {
    State louder = duct.pulse(0, _ -> 1e-3);
    for (double relaxation : new double[] {0, 0.3, 1}) {
      Boundary exit = HELD.with("relaxation", Field.constant(relaxation));
      Flow flow =
          finish(duct.between(exit, Boundary.inflow(louder), 24, duct.pulse(0, _ -> 0)), 2.5);
      assertEquals(Math.exp(-relaxation * 1.5 / 2), (duct.at(flow, P, 0) - 1) / 1e-3, 0.05);
    }
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void aHighBackPressureDrivesAShockUpASupersonicStream(Duct duct) {
    State stream = duct.pulse(-2, _ -> 0);
    Boundary exit = Boundary.outflow(Field.constant(8));
    Flow flow = finish(duct.between(exit, Boundary.inflow(stream), 60, stream), 0.8);
    double mach = Math.sqrt(1 + (GAMMA + 1) / (2 * GAMMA) * (8 - 1));
    double squeeze = (GAMMA + 1) * mach * mach / ((GAMMA - 1) * mach * mach + 2);
    double depth = (mach - 2) * 0.8;
    assertEquals(1 + (squeeze - 1) * depth, duct.mean(flow, RHO) / GAMMA, 0.05);
    duct.assertGas(flow, 0.25, 8, 8 / (R * GAMMA * squeeze), mach - 2 - mach / squeeze, 0.02);
  }

  /** A normal shock at Mach 2 raises the pressure 4.5 times. */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void aSupersonicStreamSweepsALowerOneOut(Duct duct) {
    State stream = duct.pulse(-2, _ -> 0);
    for (double p : new double[] {0.1, 4.4}) {
      Boundary exit = Boundary.outflow(Field.constant(p));
      Flow flow = finish(duct.between(exit, Boundary.inflow(stream), 8, stream), 1);
      duct.assertGas(flow, 0, 1, 1 / (GAMMA * R), -2, 1e-12);
    }
  }

  /** Gas at rest leaves through a centred fan, which is sonic at the side. */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void aLowPressureChokesTheExit(Duct duct) {
    Boundary exit = Boundary.outflow(Field.constant(1e-3));
    Flow flow = finish(duct.between(exit, Boundary.slip(), 40, duct.pulse(0, _ -> 0)), 0.9);
    double lost = 0.9 * Math.pow(2 / (GAMMA + 1), (GAMMA + 1) / (GAMMA - 1));
    assertEquals(lost, 1 - duct.mean(flow, RHO) / GAMMA, 0.02 * lost);
  }

  /** Gas enters a channel flat, and must leave in Poiseuille's parabola at the given pressure. */
  @ParameterizedTest
  @MethodSource("channels")
  void boundaryLayersLeaveAsTheyAre(Duct duct) {
    int axis = duct.side().axis();
    Grid grid =
        Grid.of(
            new int[] {12, 12},
            new double[2],
            new double[] {axis == 0 ? 1 : 0.25, axis == 1 ? 1 : 0.25});
    Side far = Side.of(axis, !duct.side().isHigh());
    Case.Builder channel =
        Case.builder(grid, Scenes.INVISCID.withViscosity(0.002))
            .scheme(Scheme.defaults(2).with(duct.streaming()))
            .cfl(0.5)
            .initial(duct.gas(1, 1, -0.1))
            .boundaries(Boundary.wall(State.empty()))
            .boundary(far, Boundary.inlet(duct.moving(-0.1).with(T, 1)))
            .boundary(duct.side(), HELD);
    Flow flow = finish(channel, 15);
    double[] speed = new double[12];
    for (int n = 0; n < 12; n++) {
      int last = duct.side().isHigh() ? 11 : 0;
      int cell = axis == 0 ? 12 * n + last : 12 * last + n;
      speed[n] = -duct.inward() * flow.values(duct.along())[cell];
      assertEquals(1, flow.values(P)[cell], 0.003);
    }
    double mean = Arrays.stream(speed).average().orElseThrow();
    for (int n = 0; n < 12; n++) {
      double s = (n + 0.5) / 12;
      assertEquals(1, speed[n] / (6 * mean * s * (1 - s)), 0.05, "row " + n);
    }
  }

  static Stream<Duct> channels() {
    return Duct.all().filter(duct -> duct.side() == Side.X_HIGH || duct.side() == Side.Y_LOW);
  }

  /** Gas from rest at the outlet's pressure follows Saint-Venant and Wantzel's law. */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void gasThatIsSuckedBackComesFromRest(Duct duct) {
    double speed = 0.4;
    double p = Math.pow(1 - (GAMMA - 1) / 2 * speed * speed, GAMMA / (GAMMA - 1));
    double temperature = (1 - (GAMMA - 1) / 2 * speed * speed) / (GAMMA * R);
    Boundary pump = Boundary.inflow(duct.gas(p, temperature, speed));
    Flow flow = finish(duct.between(HELD, pump, 8, duct.gas(p, temperature, 0)), 20);
    // The start leaves some entropy behind. With p as its static pressure, the gas would be 12%
    // off.
    duct.assertGas(flow, 0, p, temperature, speed, 0.01);
  }

  /** Bernoulli's law, from the stream's first speed. */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void aStreamThatEntersAtTheStartPaysOnlyForFurtherSpeed(Duct duct) {
    double first = 0.3;
    for (double speed : new double[] {first, 0.5}) {
      double cooling = 1 - (GAMMA - 1) / 2 * (speed * speed - first * first);
      double p = Math.pow(cooling, GAMMA / (GAMMA - 1));
      double temperature = cooling / (GAMMA * R);
      Boundary pump = Boundary.inflow(duct.gas(p, temperature, speed));
      Flow flow = finish(duct.between(HELD, pump, 8, duct.gas(p, temperature, first)), 20);
      duct.assertGas(flow, 0, p, temperature, speed, 0.01);
    }
  }
}
