package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.physics.Duct.GAMMA;
import static pond.internal.physics.Duct.R;
import static pond.internal.physics.Duct.finish;
import static pond.internal.physics.Duct.sound;
import static pond.model.Variable.RHO;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Variable;

/** The expected values are those of isentropic flow. */
class ReservoirTest {
  private static final Boundary TANK = Boundary.reservoir(Field.constant(2), Field.constant(3));

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void gasExpandsToTheBackPressureInTheGivenDirection(Duct duct) {
    Field[] direction = new Field[Math.max(2, duct.side().axis() + 1)];
    Arrays.fill(direction, Field.constant(0));
    direction[duct.side().axis()] = Field.constant(4 * duct.inward());
    direction[duct.across()] = Field.constant(-3);
    Boundary slanted = TANK.with("direction", direction);
    Boundary exit = Boundary.outflow(Field.constant(1.5));
    Flow flow = finish(duct.between(slanted, exit, 8, duct.gas(1.5, 2, 0)), 25);
    double temperature = 3 * Math.pow(1.5 / 2, (GAMMA - 1) / GAMMA);
    double speed = Math.sqrt(2 * GAMMA / (GAMMA - 1) * R * (3 - temperature));
    duct.assertGas(flow, 0.5, 1.5, temperature, 0.8 * speed, 1e-3);
    assertEquals(-0.6 * speed, duct.at(flow, Variable.velocity(duct.across()), 0.5), 1e-3);
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#conservative")
  void itChokesIntoANearVacuum(Duct duct) {
    Case.Builder vessel = duct.between(TANK, Boundary.slip(), 40, duct.gas(1e-3, 3, 0));
    double density = 2 / (R * 3) * Math.pow(2 / (GAMMA + 1), 1 / (GAMMA - 1));
    double flux = density * sound(3 * 2 / (GAMMA + 1));
    double gained = duct.mean(finish(vessel, 0.3), RHO) - 1e-3 / (R * 3);
    assertEquals(flux * 0.3, gained, 0.03 * flux * 0.3);
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void gasFlowsBackAtItsPressure(Duct duct) {
    Flow flow = finish(duct.between(TANK, Boundary.slip(), 40, duct.gas(2.5, 1, 0)), 0.9);
    double temperature = Math.pow(2 / 2.5, (GAMMA - 1) / GAMMA);
    double speed = 2 / (GAMMA - 1) * (sound(temperature) - sound(1));
    duct.assertGas(flow, 0.1, 2, temperature, speed, 3e-3);
  }
}
