package pond.internal.solver.mpi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pond.internal.app.run.Outcome;
import pond.internal.app.run.Run;
import pond.internal.app.run.RunListener;
import pond.internal.app.run.RunRequest;
import pond.internal.io.casefile.CaseFile;
import pond.internal.io.casefile.CaseReader;
import pond.internal.io.output.VtkBlocks;
import pond.internal.parallel.Communicator;
import pond.internal.parallel.Cores;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadRanks;
import pond.internal.solver.Solver;
import pond.internal.solver.Stepper;
import pond.model.Execution;

/** Whole runs on ranks that are threads, against the same runs in one process. */
class MpiJobTest {
  private static final Execution EXECUTION =
      Execution.defaults().withThreads(2).with(Execution.Kernels.SCALAR);

  private final Results alone;
  private final Results shared;

  MpiJobTest(@TempDir Path folder) {
    alone = new Results(folder.resolve("alone"));
    shared = new Results(folder.resolve("shared"));
  }

  @ParameterizedTest
  @CsvSource({"2", "3", "10", "13"})
  void shockBodyAndFallbackOnSeamsGiveTheSameFiles(int ranks) throws IOException {
    assertSameFiles(seams(), ranks);
    assertEquals("finished", shared.summary("status"));
    assertNotEquals("0", shared.summary("fallback_cells"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          leblanc        | 7 | grid.cells=[100]
          atmosphere     | 4 | grid.cells=[13]
          sod            | 3 | grid.cells=[50]; boundary.default='periodic'
          sod            | 2 | grid.cells=[20]; boundary.default={type='outflow', p=0.5}
          noh            | 6 | grid.cells=[8, 10]
          riemann-2d     | 6 | grid.cells=[10, 8]; scheme.energy='internal'
          riemann-2d     | 3 | grid.cells=[12, 17]; scheme.energy='non-translational'
          double-mach    | 8 | grid.cells=[60, 15]
          vortex         | 9 | grid.cells=[9, 10]; scheme.streaming='lagrange'
          vortex         | 6 | grid.cells=[3, 2]
          viscous-shock-tube | 5 | grid.cells=[2, 5]
          couette        | 4 | grid.cells=[5]; scheme.streaming='conservative'
          cylinder-mach3 | 19 | grid.cells=[2, 19]; boundary.x_high={type='outflow', p=1}
          taylor-green   | 12 | grid.cells=[2, 3, 4]; time.max_steps=5
          vortex         | 3 | grid.cells=[9, 10]; scheme.streaming='lagrange'
          vortex         | 2 | grid.cells=[900, 200]; time.max_steps=1
          cylinder-mach3 | 10 | grid.cells=[20, 19]; boundary.x_high={type='outflow', p=1}
          couette        | 4 | grid.cells=[13]
          viscous-shock-tube | 4 | grid.cells=[7, 8]
          sedov-3d       | 3 | grid.cells=[7, 6, 10]; output.formats=['png', 'vti']
          kelvin-helmholtz | 6 | grid.cells=[9, 20]; gas.viscosity=1; time.max_steps=5
          jet-mach80     | 4 | grid.cells=[12, 20]; tracer=[{name='dye'}]; boundary.x_low.dye=1
          taylor-green   | 2 | grid.cells=[6, 5, 7]
          taylor-green   | 8 | grid.cells=[6, 7, 8]; time.max_steps=5
          sedov-3d       | 8 | grid.cells=[5, 6, 7]; boundary.z_low='wall'; gas.viscosity=0.001; output.fields=['vorticity', 'q_criterion']; output.average_from=0; time.max_steps=5
          couette        | 3 | grid.cells=[8]; time.steady=0.2; time.max_steps=; output.history_every=0.1
          delta-wing     | 4 | grid.cells=[24, 14, 16]; time.max_steps=5
          sod            | 7 | grid.cells=[32]; refinement={levels=3, adaptive=true}; output.formats=['vti', 'csv']
          double-mach    | 3 | grid.cells=[32, 8]; refinement={levels=2, adaptive=true}; output.fields=['schlieren']; output.level=0
          cylinder-mach3 | 4 | grid.cells=[24, 40]; refinement={levels=2, adaptive=true, surfaces=1}; time.max_steps=18
          kelvin-helmholtz | 5 | grid={cells=[8, 48], lower=[0, 0], upper=[1, 1]}; gas.viscosity=0.01; refinement={levels=1, regions=[{inside='y < 0.4 + 3*t'}]}
          sedov-3d       | 2 | grid.cells=[16, 8, 24]; refinement={levels=1, adaptive=true}; time.max_steps=3
          """)
  void everyKindOfCaseGivesTheSameFiles(String name, int ranks, String settings)
      throws IOException {
    String all = "time.max_steps=30; output.formats=['vti']; " + settings;
    assertSameFiles(CaseReader.readBuiltIn(name, List.of(all.split("; "))), ranks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sod            | grid.cells=[23]; boundary.default={type='outflow', p=0.5}
          cylinder-mach3 | grid.cells=[700, 40]; boundary.y_high={type='outflow', p=1}
          nozzle         | grid.cells=[35, 16]; constants.back_pressure=0.75
          flat-plate     | grid.cells=[14, 13]; boundary.x_low={type='inlet', T=1, mass_flux='0.5 + t'}
          vortex         | grid.cells=[13, 14]; boundary.default={type='farfield', rho=1, p=1, ux=0.3, uy=-0.2}; sponge=[{rate='max(0, x)', rho=1, p='1 + t'}]
          sedov-3d       | grid.cells=[7, 8, 9]; boundary.default={type='farfield', rho=1, p=2, ux=0.3, uz=0.2}
          viscous-shock-tube | grid.cells=[9, 8]; output.average_from=0.001; time.steady=1e-3
          sedov-3d       | grid.cells=[4, 5, 13]
          sod            | grid.cells=[32]; boundary.default={type='outflow', p=0.5}; refinement={levels=2, adaptive=true}
          sedov-3d       | grid.cells=[6, 9, 10]
          """)
  void checkpointResumesOnAnyNumberOfRanks(String name, String settings) throws IOException {
    IntFunction<CaseFile> until =
        steps -> {
          String all = "output.formats=['npz']; time.max_steps=" + steps + "; " + settings;
          return CaseReader.readBuiltIn(name, List.of(all.split("; ")));
        };
    int steps = 0;
    for (int ranks : new int[] {3, 2, 1, 4}) {
      CaseFile file = until.apply(steps += 2);
      runAlone(file, alone);
      List<String> endings = ranks > 1 ? runShared(ranks, _ -> file) : runAlone(file, shared);
      assertEquals(List.of("MAX_STEPS"), endings);
    }
    shared.assertSameAs(alone);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"time.dt=0.01", "boundary.x_low.p='if(y > 0.8 and t > 0.002, -1, 1)'"})
  void divergenceOnAnyRankSavesTheLastGoodState(String setting) throws IOException {
    assertSameFiles(seams(setting), 3);
    assertEquals("diverged", shared.summary("status"));
  }

  @Test
  void badValueOnTwoRanksIsReportedOnceBeforeAnythingIsWritten() {
    CaseFile file = seams("initial.rho='if(y < 0.6, 1, -1)'");
    List<String> endings = runShared(3, _ -> file);
    assertEquals(1, endings.size(), endings.toString());
    assertTrue(endings.getFirst().startsWith("rank 1: initial.rho"), endings.toString());
    assertFalse(Files.exists(shared.folder()));
  }

  @Test
  void rankWithAnotherCaseIsRefused() {
    List<String> endings = runShared(3, rank -> rank == 2 ? seams("gas.gamma=1.3") : seams());
    assertEquals(1, endings.size(), endings.toString());
    assertTrue(endings.getFirst().startsWith("rank 2: this rank's case differs"));
  }

  @Test
  void damagedCheckpointIsRefusedAndEveryRankLeaves() throws IOException {
    CaseFile file = seams("time.max_steps=1");
    runAlone(file, shared);
    byte[] checkpoint = shared.bytes("checkpoint.pond");
    checkpoint[checkpoint.length - 100] ^= 1;
    Files.write(shared.folder().resolve("checkpoint.pond"), checkpoint);
    assertEquals(List.of("REFUSED"), runShared(3, _ -> file));
  }

  private void assertSameFiles(CaseFile file, int ranks) throws IOException {
    assertEquals(runAlone(file, alone), runShared(ranks, _ -> file));
    shared.assertSameAs(alone);
    assertEquals(Integer.toString(ranks), shared.summary("ranks"));
  }

  private static List<String> runAlone(CaseFile file, Results results) {
    return List.of(run(file, results, () -> Solver.start(file.setup(), EXECUTION, true)));
  }

  /** How the run ended, from each rank that has something to say. */
  private List<String> runShared(int ranks, IntFunction<CaseFile> fileOfRank) {
    return ThreadRanks.run(ranks, world -> attend(world, fileOfRank.apply(world.rank()))).stream()
        .filter(ending -> !ending.isEmpty())
        .toList();
  }

  private String attend(Communicator world, CaseFile file) {
    Function<Ranks, Stepper> solver = peers -> Solver.start(file.setup(), EXECUTION, true, peers);
    StringBuilder ending = new StringBuilder();
    try (MpiJob job = new MpiJob(world, new Cores("here", 1))) {
      job.attend(
          () -> {
            if (job.rank() == 0) {
              ending.append(
                  run(file, shared, () -> job.lead(file.setup(), file.resolvedToml(), solver)));
            } else {
              job.follow(
                  file.setup(), file.resolvedToml(), solver, new VtkBlocks(file.output().fields()));
            }
            return 0;
          });
    } catch (RuntimeException e) {
      ending.append("rank " + world.rank() + ": " + e.getMessage());
    }
    return ending.toString();
  }

  private static String run(CaseFile file, Results results, Supplier<Stepper> start) {
    RunRequest request =
        new RunRequest(
            file.name(),
            file.output(),
            file.plots(),
            file.resolvedToml(),
            file.inputs(),
            Optional.of(results.folder()),
            RunRequest.Mode.RESUME,
            "test");
    Outcome outcome = new Run(request, new RunListener() {}).execute(start);
    return outcome.status().name();
  }

  private static CaseFile seams(String... settings) {
    try (InputStream in = MpiJobTest.class.getResourceAsStream("seams.toml")) {
      return CaseReader.readText("seams", new String(in.readAllBytes(), UTF_8), List.of(settings));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
