package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/**
 * In a closed box under a steady force, energy is conserved and a hydrostatic gas stays at rest.
 */
class GravityTest {
  private static final int LAYERS = 16;

  static Stream<Schemes> conservingEnergy() {
    return Schemes.usual().filter(Schemes::conservesEnergy);
  }

  @ParameterizedTest
  @MethodSource("conservingEnergy")
  void aRoughFlowKeepsItsEnergyWithThePotentialOne(Schemes choice) {
    Grid grid = Scenes.grid(choice.axes(), 7, 5, 3);
    double[] force = Arrays.copyOf(new double[] {0.8, -0.5, 0.3}, choice.axes());
    Case.Builder box =
        Scenes.periodic(choice, grid, Scenes.REAL, Seeded.rough(grid, choice.seed(), 0.2))
            .boundaries(Boundary.slip())
            .boundary(Side.X_LOW, Boundary.wall(State.empty()));
    for (int axis = 0; axis < force.length; axis++) {
      box.acceleration(axis, Field.constant(force[axis]));
    }
    try (Stepper stepper = Steps.start(box.build())) {
      double before = energy(stepper, force);
      Steps.take(6, stepper);
      assertEquals(1, energy(stepper, force) / before, 1e-13);
    }
  }

  /** Sound crosses the two scale heights 60 times. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, -1, 1.4",
    "1, 0, 1, 1.6666",
    "2, 0, 1, 1.1",
    "2, 1, -1, 1.4",
    "2, 1, 1, 1.6666",
    "3, 2, -1, 1.4"
  })
  void anIsothermalAtmosphereStaysAtRest(int axes, int axis, double force, double gamma) {
    int[] cells = new int[axes];
    double[] upper = new double[axes];
    Arrays.setAll(cells, a -> a == axis ? LAYERS : 1);
    Arrays.fill(upper, 2);
    Field density = (x, y, z, t) -> Math.exp(force * new double[] {x, y, z}[axis]);
    Case setup =
        Scenes.periodic(
                Schemes.defaults(axes),
                Grid.of(cells, new double[axes], upper),
                Gas.ideal(gamma),
                Scenes.uniform(1, 1).with(Variable.RHO, density))
            .boundary(Side.of(axis, false), Boundary.slip())
            .boundary(Side.of(axis, true), Boundary.slip())
            .acceleration(axis, Field.constant(force))
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      while (stepper.time() < 100) {
        stepper.step(100);
      }
      Totals totals = stepper.totals();
      assertEquals(0, totals.maxMach(), 5e-5);
      assertEquals(1, totals.minTemperature(), 1.5e-3);
      assertEquals(1, totals.maxTemperature(), 1.5e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.4, 1e-5", "1.6666, 1e-6"})
  void soDoesANearlyInviscidOneBetweenNoSlipWalls(double gamma, double viscosity) {
    Grid grid = Grid.of(new int[] {LAYERS}, new double[] {0}, new double[] {2});
    State start = Scenes.uniform(1, 1).with(Variable.RHO, (x, y, z, t) -> Math.exp(-x));
    Case setup =
        Scenes.periodic(Schemes.defaults(1), grid, Gas.ideal(gamma).withViscosity(viscosity), start)
            .boundaries(Boundary.wall(State.empty()))
            .acceleration(0, Field.constant(-1))
            .build();
    try (Stepper stepper = Steps.after(6000, setup)) {
      assertEquals(0, stepper.totals().maxMach(), 5e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-6, -1", "1e-6, 1", "2e-5, -1"})
  void andBetweenIsothermalOnes(double viscosity, double force) {
    Grid grid = Grid.of(new int[] {LAYERS}, new double[] {-1}, new double[] {1});
    State start = Scenes.uniform(1, 1).with(Variable.RHO, (x, y, z, t) -> Math.exp(force * x));
    Case setup =
        Scenes.periodic(Schemes.defaults(1), grid, Scenes.INVISCID.withViscosity(viscosity), start)
            .boundaries(Boundary.wall(State.empty().with(Variable.T, 1)))
            .acceleration(0, Field.constant(force))
            .build();
    try (Stepper stepper = Steps.after(4000, setup)) {
      assertEquals(0, stepper.totals().maxMach(), 1e-5);
      assertEquals(1, stepper.totals().minTemperature(), 1e-3);
      assertEquals(1, stepper.totals().maxTemperature(), 1e-3);
    }
  }

  private static double energy(Stepper stepper, double[] force) {
    Grid grid = stepper.setup().grid();
    double[] density = stepper.values(Variable.RHO);
    double potential = 0;
    for (int cell = 0; cell < density.length; cell++) {
      for (int axis = 0, rest = cell; axis < force.length; rest /= grid.cells(axis++)) {
        potential -= density[cell] * force[axis] * grid.centre(axis, rest % grid.cells(axis));
      }
    }
    return stepper.totals().energy()
        + potential * stepper.totals().mass() / Arrays.stream(density).sum();
  }
}
