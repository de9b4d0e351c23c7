package pond.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UZ;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import pond.Simulation;
import pond.internal.solver.Scenes;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** A case that has no meaning is refused under the key at fault; a doubtful one is warned of. */
class CaseTest {
  private static final Gas AIR = Gas.ideal(1.4);
  private static final State STILL = Scenes.uniform(1, 1);
  private static final Scheme USUAL = Scheme.defaults(2);
  private static final Scheme LAGRANGE = USUAL.with(Streaming.LAGRANGE);
  private static final Region LEFT = (x, y, z) -> x < 0;

  @Test
  void impossibleNumbers() {
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused("gas.viscosity", () -> AIR.withViscosity(bad));
      assertRefused("gas.bulk_viscosity", () -> AIR.withBulkViscosity(bad));
      assertRefused("scheme.frame_tolerance", () -> USUAL.withFrameIteration(2, bad));
    }
    for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused("gas.gamma", () -> Gas.ideal(1 + bad));
      assertRefused("gas.gas_constant", () -> AIR.withGasConstant(bad));
      assertRefused("gas.prandtl", () -> AIR.withPrandtl(bad));
      assertRefused("time.end", () -> box(2).endTime(bad));
      assertRefused("time.cfl", () -> box(2).cfl(bad));
      assertRefused("time.dt", () -> box(2).fixedStep(bad));
      assertRefused("obstacle.T", () -> Obstacle.wall("a", LEFT).withTemperature(bad));
      assertRefused("grid.upper", () -> Grid.of(new int[] {4}, new double[1], new double[] {bad}));
    }
    assertRefused("time.max_steps", () -> box(2).maxSteps(-1));
    assertRefused("scheme.frame_passes", () -> USUAL.withFrameIteration(0, 0));
    assertRefused("threads", () -> Execution.defaults().withThreads(0));
  }

  @Test
  void misshapenGrids() {
    assertRefused("grid.cells", () -> Grid.of(new int[0], new double[0], new double[0]));
    assertRefused("grid.cells", () -> Grid.of(new int[4], new double[4], new double[4]));
    assertRefused("grid.cells", () -> Grid.of(new int[1], new double[1], new double[] {1}));
    assertRefused("grid.lower", () -> Grid.of(new int[] {4}, new double[2], new double[] {1}));
    assertRefused("grid.upper", () -> Grid.of(new int[] {4}, new double[1], new double[2]));
  }

  @Test
  void schemesThatDoNotFit() {
    assertRefused("scheme.lattice", box(3).scheme(USUAL)::build);
    assertRefused("scheme.lattice", box(2).scheme(Scheme.defaults(3))::build);
    assertRefused(
        "scheme.lattice",
        box(2).scheme(USUAL.with(Lattice.D2Q9).with(Energy.NON_TRANSLATIONAL))::build);
    assertRefused("scheme.streaming", box(3).scheme(LAGRANGE.with(Lattice.D3Q64))::build);
    assertRefused(
        "scheme.streaming", box(2).scheme(LAGRANGE).obstacle(Obstacle.slip("a", LEFT))::build);
    assertRefused("scheme.lanes", box(2).scheme(USUAL.with(Lanes.DIRECTIONS))::build);
    assertRefused("gas.bulk_viscosity", box(3, Gas.ideal(5.0 / 3).withBulkViscosity(0.1))::build);
  }

  @Test
  void statesAndSidesThatDoNotFit() {
    assertRefused("initial", box(2).initial(STILL.with(P, 1))::build);
    assertRefused("initial.uz", box(2).initial(STILL.with(UZ, 1))::build);
    assertRefused("force.z", box(2).acceleration(2, Field.constant(1))::build);
    assertRefused("force", () -> box(3).acceleration(3, Field.constant(1)));
    assertRefused("boundary.z_low", box(2).boundary(Side.Z_LOW, Boundary.slip())::build);
    assertRefused("boundary.x_low", xLow(Boundary.periodic())::build);
    assertRefused("boundary.x_low", box(1).boundaries(Boundary.periodic().where(LEFT))::build);
    assertRefused("boundary.x_low", xLow(Boundary.inflow(State.empty().with(T, 1)))::build);
    assertRefused("boundary.x_low", xLow(Boundary.wall(STILL))::build);
  }

  @Test
  void everyFaultIsReportedAtOnce() {
    InvalidCaseException first =
        assertThrows(InvalidCaseException.class, Case.builder(Scenes.grid(1, 4), AIR)::build);
    assertEquals(
        List.of("initial", "time.end", "boundary.x_low", "boundary.x_high"),
        Stream.concat(Stream.of(first), Stream.of(first.getSuppressed()))
            .map(fault -> ((InvalidCaseException) fault).key())
            .toList());
  }

  @Test
  void valuesThatMakeNoSenseSomewhereAreRefusedAtTheStart() {
    Field dent = (x, y, z, t) -> x > 0.3 && y < -0.4 ? -1 : 1;
    assertNoStart("initial.rho", "x = 0.375", box(2).initial(STILL.with(RHO, dent)));
    assertNoStart("initial.ux", "NaN", box(2).initial(STILL.with(UX, Double.NaN)));
    assertNoStart("initial", "double precision", box(2).initial(STILL.with(UX, 1e9)));
    assertNoStart("gas.viscosity", "T = 1", box(2, AIR.withViscosity(t -> t - 2)));
    assertNoStart("boundary.x_low.ux", "zero", xLow(Boundary.wall(State.empty().with(UX, 1))));
    assertNoStart("boundary.x_low.p", "positive", xLow(Boundary.outflow(Field.constant(0))));
    assertNoStart("boundary.x_low", "no patch", xLow(Boundary.slip().where((x, y, z) -> y > 0)));
    assertNoStart("obstacle", "far", box(2).obstacle(Obstacle.slip("far", (x, y, z) -> x > 9)));
  }

  @Test
  void doubtfulChoicesGetOneWarningEach() {
    assertWarns("D2Q9", box(2).scheme(USUAL.with(Lattice.D2Q9)));
    assertWarns("conserve energy", box(2).scheme(USUAL.with(Energy.INTERNAL)));
    assertWarns("D2Q25", box(2).scheme(USUAL.with(Energy.NON_TRANSLATIONAL)));
    assertWarns("gamma", box(2, Gas.ideal(1.8)).scheme(USUAL.with(Collision.BGK)));
    assertWarns("bare", box(2).scheme(LAGRANGE.withSafetyNet(false)).cfl(0.5));
    assertWarns("cfl", box(2).scheme(LAGRANGE).cfl(0.8));
    assertWarns("cfl", box(2).cfl(0.9));
  }

  @Test
  void soundChoicesGetNone() {
    Scheme cured = USUAL.with(Energy.NON_TRANSLATIONAL).with(Lattice.D2Q25);
    for (Case.Builder sound :
        List.of(box(1), box(2), box(3), box(2).scheme(cured), box(2).scheme(LAGRANGE).cfl(0.5))) {
      assertEquals(List.of(), sound.build().warnings());
    }
  }

  @Test
  void aBuiltCaseIgnoresItsBuilder() {
    Case.Builder builder = box(2);
    Case built = builder.build();
    builder
        .boundary(Side.X_LOW, Boundary.outflow())
        .obstacle(Obstacle.slip("late", LEFT))
        .acceleration(0, Field.constant(1));
    assertEquals(Boundary.Type.SLIP, built.boundary(Side.X_LOW).getFirst().type());
    assertTrue(built.obstacles().isEmpty() && built.acceleration(0).isEmpty());
  }

  private static Case.Builder box(int axes) {
    return box(axes, AIR);
  }

  private static Case.Builder box(int axes, Gas gas) {
    return Case.builder(Scenes.grid(axes, 4, 4, 4), gas)
        .initial(STILL)
        .boundaries(Boundary.slip())
        .endTime(1);
  }

  private static Case.Builder xLow(Boundary boundary) {
    return box(2).boundary(Side.X_LOW, boundary);
  }

  private static InvalidCaseException assertRefused(String key, Executable attempt) {
    InvalidCaseException fault = assertThrows(InvalidCaseException.class, attempt, key);
    assertEquals(key, fault.key(), fault.getMessage());
    return fault;
  }

  private static void assertNoStart(String key, String clue, Case.Builder builder) {
    Case setup = builder.build();
    String reason = assertRefused(key, () -> Simulation.of(setup).close()).reason();
    assertTrue(reason.contains(clue), reason);
  }

  private static void assertWarns(String clue, Case.Builder builder) {
    List<String> warnings = builder.build().warnings();
    assertTrue(warnings.size() == 1 && warnings.getFirst().contains(clue), warnings::toString);
  }
}
