package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.physics.Duct.GAMMA;
import static pond.internal.physics.Duct.R;
import static pond.internal.physics.Duct.finish;
import static pond.internal.physics.Duct.sound;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Field;
import pond.model.Flow;
import pond.model.State;
import pond.model.Variable;

class InletTest {
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void aVelocityDrivesThePistonsShock(Duct duct) {
    Boundary inlet = Boundary.inlet(duct.moving(0.4).with(T, 2));
    Flow flow = finish(duct.between(inlet, Boundary.slip(), 60, duct.gas(1, 1, 0)), 0.8);
    double half = (GAMMA + 1) / 4 * 0.4;
    double p = 1 + 0.4 * (half + Math.hypot(half, sound(1))) / R;
    duct.assertGas(flow, 0.05, p, 2, 0.4, 0.01);
    assertEquals(p, duct.at(flow, P, 0.6), 0.01 * p);
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void aVelocityHoldsAtWhateverPressureTheExitSets(Duct duct) {
    Variable across = Variable.velocity(duct.across());
    Boundary inlet = Boundary.inlet(duct.moving(0.4).with(T, 2).with(across, 0.1));
    Boundary exit = Boundary.outflow(Field.constant(1.5));
    Flow flow = finish(duct.between(inlet, exit, 8, duct.gas(1, 1, 0)), 25);
    duct.assertGas(flow, 0.5, 1.5, 2, 0.4, 1e-3);
    assertEquals(0.1, duct.at(flow, across, 0.5), 1e-4);
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void aMassFluxHoldsAtWhateverPressureTheExitSets(Duct duct) {
    Boundary exit = Boundary.outflow(Field.constant(1.5));
    Flow flow = finish(duct.between(pump(Field.constant(0.6)), exit, 8, duct.gas(1, 1, 0)), 25);
    duct.assertGas(flow, 0.5, 1.5, 2, 0.6 * R * 2 / 1.5, 1e-3);
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void aVesselGainsTheMassAndEnthalpyThatArePumpedIn(Duct duct) {
    Boundary pump = pump((_, _, _, t) -> 0.05 * t);
    Flow flow = finish(duct.between(pump, Boundary.slip(), 32, duct.gas(1, 2, 0)), 4);
    double mass = 0.05 * 4 * 4 / 2;
    assertEquals(mass, duct.mean(flow, RHO) - 1, 0.01 * mass);
    assertEquals(GAMMA * R * 2 * mass, duct.mean(flow, P) - 1, 0.01 * mass);
  }

  private static Boundary pump(Field massFlux) {
    return Boundary.inlet(State.empty().with(T, 2)).with("mass_flux", massFlux);
  }
}
