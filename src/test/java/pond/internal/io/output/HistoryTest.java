package pond.internal.io.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.io.output.FakeStepper.box;
import static pond.internal.io.output.FakeStepper.initial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.io.output.OutputPlan.Probe;
import pond.internal.solver.Residual;
import pond.internal.solver.Stepper;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;
import pond.model.Vector3;

class HistoryTest {
  @Test
  void probesAreExactForLinearFields() {
    Random random = new Random(7);
    for (int trial = 0; trial < 50; trial++) {
      double x = random.nextDouble(1.25, 2.75);
      double y = random.nextDouble(-0.875, -0.375);
      double z = random.nextDouble(1, 3);
      assertEquals(initial(Variable.P, x, y, z), pressure(box(4, 3, 2), x, y, z), 1e-11);
    }
  }

  @Test
  void probesAtAnEdgeTakeTheNearestCellOrWrapAround() {
    assertEquals(initial(Variable.P, 1.25, 0, 0), pressure(box(4), 1, 0, 0));
    assertEquals(initial(Variable.P, 2.75, 0, 0), pressure(box(4), 3, 0, 0));
    assertEquals(
        initial(Variable.P, (1.25 + 2.75) / 2, 0, 0),
        pressure(box(4).boundaries(Boundary.periodic()), 1, 0, 0));
  }

  @Test
  void probesIgnoreSolidCells() {
    Case.Builder walled = box(4).obstacle(Obstacle.wall("wall", (x, y, z) -> x > 2));
    assertEquals(initial(Variable.P, 1.75, 0, 0), pressure(walled, 2, 0, 0));
    assertEquals(Double.NaN, pressure(walled, 2.5, 0, 0));
    List<Probe> probes = List.of(new Probe("on", 2, 0, 0), new Probe("in", 2.5, 0, 0));
    assertEquals(List.of("in"), columns(walled.build(), probes, Optional.empty()).buriedProbes());
  }

  @Test
  void eachValueStandsUnderItsName() {
    Case setup =
        box(4, 3)
            .boundaries(Boundary.slip())
            .boundary(Side.X_HIGH, Boundary.outflow())
            .boundary(Side.Y_LOW, Boundary.wall(State.empty()))
            .obstacle(Obstacle.slip("a", (x, y, z) -> false))
            .obstacle(Obstacle.slip("=b", (x, y, z) -> false))
            .build();
    HistoryColumns columns = columns(setup, List.of(), Optional.empty());
    assertEquals(
        "step,time,dt,mass,momentum_x,momentum_y,energy,rho_min,rho_max,p_min,p_max,T_min,T_max,"
            + "mach_max,fallback_cells,a_force_x,a_force_y,'=b_force_x,'=b_force_y,"
            + "kinetic_energy,enstrophy,x_high_mass_flow,y_low_force_x,y_low_force_y,y_low_heat_flow",
        columns.header());
    assertEquals(
        "0,0.0,0.0,1.0,2.0,3.0,5.0,6.0,7.0,8.0,9.0,10.0,11.0,12.0,0,20.0,21.0,23.0,24.0,"
            + "13.0,14.0,41.0,30.0,31.0,33.0",
        columns.line());
  }

  @Test
  void coefficientsLeaveOutTheAmbientPressureAndTurnWithTheStream() {
    Case setup = box(4, 3).obstacle(Obstacle.slip("a", (x, y, z) -> false)).build();
    // The stream runs along y, so the lift points to low x. The gauge force is (30, 31) - 5 (1, 2).
    Reference reference =
        new Reference(
            0.5, 5, new Vector3(0, 4, 0), 2, 0.5, new Vector3(1, 0, 0), new Vector3(-1, 0, 0));
    HistoryColumns columns = columns(setup, List.of(), Optional.of(reference));
    assertTrue(columns.header().endsWith(",a_cd,a_cl,a_cm"), columns.header());
    assertTrue(
        columns.line().endsWith("," + 21 / 2.0 + "," + -25 / 2.0 + "," + (21 - 8) / 4.0),
        columns.line());
  }

  @Test
  void anEarlierHistoryKeepsItsColumns() {
    Case setup = box(4).steady(1e-3).obstacle(Obstacle.slip("a,b", (x, y, z) -> false)).build();
    Supplier<HistoryColumns> fresh = () -> columns(setup, List.of(), Optional.empty());
    String old = fresh.get().header().replaceFirst(",kinetic_energy.*", "");
    HistoryColumns released = fresh.get();
    assertTrue(released.adopt(old));
    assertEquals(old, released.header());
    assertTrue(released.line().endsWith(",20.0,21.0"), released.line());
    assertEquals(List.of("residual"), released.lacking());

    HistoryColumns changed = fresh.get();
    assertTrue(changed.adopt(old + ",kinetic_energy,x_low_heat_flow,residual"));
    assertTrue(changed.line().endsWith(",21.0,13.0,NaN,1.0"), changed.line());
    assertFalse(fresh.get().adopt(old + ",c_force_x,c_force_y"));
    assertFalse(fresh.get().adopt(old.replace("a,b", "c")));
  }

  @Test
  void probesAreExactForLinearFieldsOnAStretchedGrid() {
    Grid grid =
        Grid.of(new int[] {4, 5}, new double[] {0, 0}, new double[] {1, 1})
            .withSpacing(0, x -> 0.2 + x)
            .withSpacing(1, y -> 2 - y);
    Case.Builder setup =
        Case.builder(grid, Gas.ideal(1.4))
            .initial(box(4).build().initial())
            .boundaries(Boundary.outflow())
            .endTime(1);
    for (double at = 0.2; at < 0.75; at += 0.07) {
      assertEquals(initial(Variable.P, at, 1 - at, 0), pressure(setup, at, 1 - at, 0), 1e-11);
    }
  }

  @Test
  void reopeningDropsLaterLinesAndHalfLines(@TempDir Path folder) throws IOException {
    HistoryColumns columns = columns(box(4).build(), List.of(), Optional.empty());
    Path file = folder.resolve("history.csv");
    String kept = columns.header() + "\n0,a\n50,b\n";
    for (String lost : List.of("", "1", "100,c\n150,d\n", "\0\0\0,c\n")) {
      Files.writeString(file, kept + lost);
      try (History history = new History(file, columns, 50)) {
        history.append(50);
      }
      assertEquals(kept, Files.readString(file));
    }
  }

  @Test
  void namesStayTextInCsv() {
    for (String formula : List.of("=1+1", "+1", "-1", "@SUM(A1)", " =1")) {
      assertEquals("'" + formula, Quoting.csv(formula));
    }
    assertEquals("' =1", Quoting.csv("\t=1"));
    assertEquals("\"a,\"\"b\"\" c\"", Quoting.csv("a,\"b\"\nc"));
    assertEquals("\"a;=1\"", Quoting.csv("a;=1"));
    assertEquals("Düse-1", Quoting.csv("Düse-1"));
  }

  @Test
  void summaryEscapesNamesAndHoldsTheProfile() {
    FakeStepper stepper = new FakeStepper(box(500, 200).build()).profiled(Map.of("sweep", 1.5));
    for (int step = 0; step < 5; step++) {
      stepper.step(1);
    }
    String json = new Summary("\"é\\\n", "finished", "", 0.25, "1").toJson(stepper);
    assertTrue(json.contains("\"case\": \"\\\"\\u00e9\\\\\\u000a\","), json);
    assertEquals(2, Double.parseDouble(json.replaceAll("(?s).*\"mcups\": (.*?),.*", "$1")), 1e-12);
    assertTrue(json.endsWith("\"profile\": {\n    \"sweep\": 1.5\n  }\n}\n"), json);
  }

  private static HistoryColumns columns(
      Case setup, List<Probe> probes, Optional<Reference> reference) {
    Stepper stepper = new FakeStepper(setup);
    OptionalDouble none = OptionalDouble.empty();
    OutputPlan plan =
        new OutputPlan(
            none, Set.of(), List.of(), none, probes, reference, 10, OptionalLong.empty(), 0);
    return new HistoryColumns(stepper, plan, new Residual(stepper, Map.of()));
  }

  private static double pressure(Case.Builder setup, double x, double y, double z) {
    FakeStepper flow = new FakeStepper(setup.build());
    return new ProbeStencil(flow, new Probe("", x, y, z))
        .sample((j, k, into) -> flow.readRow(Variable.P, j, k, into), new double[4]);
  }
}
