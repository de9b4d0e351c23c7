package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.physics.Duct.R;
import static pond.internal.physics.Duct.finish;
import static pond.model.Variable.RHO;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Sponge;
import pond.model.State;

class SpongeTest {
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void overlappingSpongesAddTheirRates(Duct duct) {
    Boundary ends = Boundary.periodic();
    Case.Builder box =
        duct.between(ends, ends, 8, duct.gas(1, 1 / R, 0))
            .sponge(new Sponge(Field.constant(0.5), duct.gas(4, 1 / R, 0.25)))
            .sponge(new Sponge(Field.constant(1.5), duct.gas(2, 1 / R, 0)));
    Flow flow = finish(box, 0.5);
    double share = 1 - Math.exp(-2 * 0.5);
    double density = 1 + share * ((0.5 * 4 + 1.5 * 2) / 2 - 1);
    assertEquals(density, duct.mean(flow, RHO), 1e-3);
    assertEquals(share * 0.5 / 2 / density, duct.mean(flow, duct.along()), 1e-4);
  }

  /** Sound falls by the exponential of the rate's integral over its path, and is not reflected. */
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void soundIsDampedOnItsWayToAWallAndBack(Duct duct) {
    State start = duct.pulse(0, s -> 1e-3 * Math.exp(-Math.pow((s - 0.6) / 0.1, 2)));
    Sponge sponge = new Sponge(duct.field(s -> Math.max(0, 20 * (0.3 - s))), duct.pulse(0, _ -> 0));
    Case.Builder tube = duct.between(Boundary.slip(), Boundary.slip(), 120, start).sponge(sponge);
    double left = Math.exp(-2 * 20 * 0.3 * 0.3 / 2);
    assertEquals(left, duct.soundIn(finish(tube, 1.2), 0, 1) / 1e-3, 0.05 * left);
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void anyRateIsStable(Duct duct) {
    State stream = duct.gas(2, 3, 0.5);
    Sponge stiff = new Sponge(duct.field(s -> s < 0.5 ? 1e12 : 0), stream);
    Boundary open = Boundary.outflow();
    Flow flow = finish(duct.between(open, open, 8, duct.gas(1, 1, 0)).sponge(stiff), 0.3);
    duct.assertGas(flow, 0.2, 2, 3, 0.5, 1e-12);
  }
}
