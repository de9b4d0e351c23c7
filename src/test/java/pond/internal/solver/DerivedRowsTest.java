package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.model.DerivedField.DILATATION;
import static pond.model.DerivedField.Q_CRITERION;
import static pond.model.DerivedField.SCHLIEREN;
import static pond.model.DerivedField.VORTICITY;
import static pond.model.Variable.RHO;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;
import static pond.model.Variable.UZ;

import java.util.List;
import org.junit.jupiter.api.Test;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.State;
import pond.model.Variable;

/** Differences of second order are exact for parabolas, wherever they have three cells. */
class DerivedRowsTest {
  private static final State GAS =
      State.empty().with(RHO, 2).with(Variable.P, 3).with(Variable.T, 0.75);

  @Test
  void parabolasAreExactOnAStretchedGridAroundABody() {
    Grid grid =
        Grid.of(new int[] {11, 10, 9}, new double[] {0, 0, 0}, new double[] {1, 1, 1})
            .withSpacing(0, x -> 2 + x)
            .withSpacing(1, y -> 3 - y)
            .withSpacing(2, z -> 2 + z * z);
    State state =
        GAS.with(RHO, (x, y, z, t) -> 1 + x * x + y * z)
            .with(UX, (x, y, z, t) -> x * x + y * y)
            .with(UY, (x, y, z, t) -> z * z - 2 * x * x)
            .with(UZ, (x, y, z, t) -> x * z + 3 * y * y);
    Region cube = (x, y, z) -> Math.max(Math.abs(x - 0.5), Math.hypot(y - 0.5, z - 0.5)) < 0.15;
    Flow flow = new Given(open(grid).obstacle(Obstacle.slip("cube", cube)).build(), state);
    assertField((x, y, z, t) -> 6 * y - 2 * z, flow, VORTICITY, 0, 1e-12);
    assertField((x, y, z, t) -> -z, flow, VORTICITY, 1, 1e-12);
    assertField((x, y, z, t) -> -4 * x - 2 * y, flow, VORTICITY, 2, 1e-12);
    assertField((x, y, z, t) -> 3 * x, flow, DILATATION, 0, 1e-12);
    assertField((x, y, z, t) -> Math.sqrt(4 * x * x + y * y + z * z), flow, SCHLIEREN, 0, 1e-12);
    assertField((x, y, z, t) -> -2.5 * x * x + 8 * x * y - 12 * y * z, flow, Q_CRITERION, 0, 1e-11);
  }

  @Test
  void ringsAboutAnAxisAreStrainedToo() {
    Grid grid =
        Grid.of(new int[] {5, 6}, new double[] {0, 0}, new double[] {1, 1}).withAxisymmetry();
    State stagnation = GAS.with(UX, (x, y, z, t) -> -2 * x).with(UY, (x, y, z, t) -> y);
    Flow flow = new Given(open(grid).build(), stagnation);
    assertField(Field.constant(0), flow, DILATATION, 0, 1e-13);
    assertField(Field.constant(-3), flow, Q_CRITERION, 0, 1e-13);
  }

  @Test
  void periodicSidesKeepTheCentralDifference() {
    Grid grid =
        Grid.of(new int[] {8, 16}, new double[] {0, 0}, new double[] {2 * Math.PI, 2 * Math.PI});
    State waves = GAS.with(UX, (x, y, z, t) -> Math.sin(y)).with(UY, (x, y, z, t) -> Math.cos(x));
    Flow flow = new Given(open(grid).boundaries(Boundary.periodic()).build(), waves);
    double alongX = Math.sin(grid.spacing(0)) / grid.spacing(0);
    double alongY = Math.sin(grid.spacing(1)) / grid.spacing(1);
    assertField(
        (x, y, z, t) -> -alongX * Math.sin(x) - alongY * Math.cos(y), flow, VORTICITY, 0, 1e-13);
  }

  @Test
  void narrowGapsTakeWhatCellsTheyHave() {
    Grid grid = Grid.of(new int[] {2, 1}, new double[] {0, 0}, new double[] {1, 1});
    Flow flow = new Given(open(grid).build(), GAS.with(UY, (x, y, z, t) -> 5 * x));
    assertField(Field.constant(5), flow, VORTICITY, 0, 1e-13);
  }

  @Test
  void machNumberAndEntropyKnowTheGas() {
    Grid grid = Grid.of(new int[] {3}, new double[] {0}, new double[] {1});
    Flow flow = new Given(open(grid).build(), GAS.with(UX, 3).with(UY, 4));
    assertField(Field.constant(5 / 1.5), flow, DerivedField.MACH, 0, 1e-13);
    assertField(
        Field.constant(4 * Math.log(3 / Math.sqrt(8))), flow, DerivedField.ENTROPY, 0, 1e-13);
  }

  private static Case.Builder open(Grid grid) {
    return Case.builder(grid, Gas.ideal(1.5).withGasConstant(2))
        .initial(Scenes.uniform(1, 1))
        .boundaries(Boundary.outflow())
        .endTime(1);
  }

  private static void assertField(
      Field exact, Flow flow, DerivedField field, int component, double error) {
    Grid grid = flow.setup().grid();
    DerivedRows rows = new DerivedRows(flow);
    double[] row = new double[grid.cells(0)];
    boolean[] solid = new boolean[row.length];
    for (int r = 0; r < grid.cells(1) * grid.cells(2); r++) {
      int j = r % grid.cells(1);
      int k = r / grid.cells(1);
      rows.read(field, component, j, k, row);
      flow.readSolidRow(j, k, solid);
      for (int i = 0; i < row.length; i++) {
        double value = exact.at(grid.centre(0, i), grid.centre(1, j), grid.centre(2, k), 0);
        assertEquals(solid[i] ? 0 : value, row[i], error, field + " at " + List.of(i, j, k));
      }
    }
  }

  /** A state's formulas at the cells' centres, and nonsense in bodies. */
  private record Given(Case setup, State state) implements Flow {
    @Override
    public double time() {
      return 0;
    }

    @Override
    public long steps() {
      return 0;
    }

    @Override
    public void readRow(Variable variable, int j, int k, double[] into) {
      Grid grid = setup.grid();
      boolean[] solid = new boolean[grid.cells(0)];
      readSolidRow(j, k, solid);
      Field field = state.given(variable).orElse(Field.constant(0));
      for (int i = 0; i < solid.length; i++) {
        into[i] =
            solid[i] ? 1e6 : field.at(grid.centre(0, i), grid.centre(1, j), grid.centre(2, k), 0);
      }
    }

    @Override
    public void readSolidRow(int j, int k, boolean[] into) {
      Grid grid = setup.grid();
      for (int i = 0; i < grid.cells(0); i++) {
        double x = grid.centre(0, i);
        into[i] =
            setup.obstacles().stream()
                .anyMatch(body -> body.inside().contains(x, grid.centre(1, j), grid.centre(2, k)));
      }
    }
  }
}
