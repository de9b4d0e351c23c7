package pond.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.parallel.Mpirun.MPICH;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pond.internal.parallel.Mpirun.Running;
import pond.internal.solver.mpi.Results;

/** The packaged launcher under a real mpirun. */
@Timeout(600)
class MpirunIT {
  private static final String ENDLESS = "--set time.end=1e6 --set output.every=1e6";

  private final Path folder;
  private final Results alone;
  private final Results shared;

  MpirunIT(@TempDir Path folder) throws IOException {
    this.folder = folder;
    alone = new Results(folder.resolve("alone"));
    shared = new Results(folder.resolve("shared"));
    try (InputStream in =
        MpirunIT.class.getResourceAsStream("/pond/internal/solver/mpi/seams.toml")) {
      Files.copy(in, folder.resolve("seams.toml"));
    }
  }

  @ParameterizedTest
  @CsvSource({"MPICH, 2", "MPICH, 3", "OPEN_MPI, 3"})
  void ranksWriteTheFilesOfOneProcess(Mpirun mpirun, int ranks) throws Exception {
    assertEquals("", finish(start(mpirun, ranks, ""), 0));
    assertSameAsAlone("");
    assertEquals(Integer.toString(ranks), shared.summary("ranks"));
    assertNotEquals("0", shared.summary("fallback_cells"));
  }

  /** Two ranks with one here stand for two nodes. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "2, 1"})
  void ranksThatAreNotToldTheirNumberMakeOneRun(int ranks, int here) throws Exception {
    List<String> command = new ArrayList<>(List.of("-pmi-port", "sh", "-c"));
    command.add("PMI_PORT=127.0.0.1:${PMI_PORT##*:} MPI_LOCALNRANKS=" + here + " exec \"$@\"");
    command.add("rank");
    command.addAll(pond(shared, ""));
    assertEquals("", finish(MPICH.start(ranks, folder, command), 0));
    assertSameAsAlone("");
    assertEquals(Integer.toString(ranks), shared.summary("ranks"));
  }

  @Test
  void signalToMpirunLeavesACheckpointForMoreRanks() throws Exception {
    try (Running job = start(MPICH, 2, ENDLESS)) {
      awaitFile(job, "history.csv");
      job.launcher().destroy();
      // Once signalled itself, mpirun may or may not pass on its ranks' code.
      assertTrue(Set.of(0, 143).contains(job.exitCode()), job.output());
      assertSaysOnce("--resume", job.output());
    }
    assertEquals("stopped", shared.summary("status"));
    String further = ENDLESS + " --set time.max_steps=" + (steps() + 5);
    finish(start(MPICH, 3, further + " --resume"), 0);
    assertSameAsAlone(further);
  }

  @ParameterizedTest
  @EnumSource
  void signalToOneRankStopsThemAll(Mpirun mpirun) throws Exception {
    try (Running job = start(mpirun, 2, ENDLESS)) {
      awaitFile(job, "history.csv");
      job.rank(1).destroy();
      assertSaysOnce("--resume", finish(job, 143));
    }
    assertEquals("stopped", shared.summary("status"));
  }

  @ParameterizedTest
  @EnumSource
  void deathOfARankEndsTheJobAndKeepsItsCheckpoint(Mpirun mpirun) throws Exception {
    try (Running job = start(mpirun, 2, ENDLESS + " --set checkpoint.every_steps=2")) {
      awaitFile(job, "checkpoint.pond");
      ProcessHandle survivor = job.rank(0);
      job.rank(1).destroyForcibly();
      assertNotEquals(0, job.exitCode());
      survivor.onExit().get();
    }
    finish(Mpirun.launch(folder, pond(shared, ENDLESS + " --set time.max_steps=0 --resume")), 0);
    assertTrue(steps() >= 2);
    runAlone(ENDLESS + " --set time.max_steps=" + steps());
    assertEquals(-1, Files.mismatch(alone.file("final.npz"), shared.file("final.npz")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          MPICH    | --set initial.rho='0.9-y' | initial.rho
          OPEN_MPI | --set initial.rho='0.9-y' | initial.rho
          MPICH    | --thread 2                | Unknown option
          """)
  void mistakeIsReportedOnce(Mpirun mpirun, String flags, String message) throws Exception {
    assertSaysOnce(message, finish(start(mpirun, 3, flags), 2));
    assertFalse(Files.exists(shared.folder()));
  }

  /** The cells take 71 MB, and this heap has room for some 60 MB of them. */
  @Test
  void ranksRunAGridThatIsTooLargeForOne() throws Exception {
    String large = "--set grid.cells=[700,700] --set time.max_steps=1 --set output.formats=['png']";
    List<String> command = new ArrayList<>(List.of("env", "POND_JAVA_OPTS=-Xmx130m"));
    command.addAll(pond(shared, large));
    finish(MPICH.start(2, folder, command), 0);
    command.add("--force");
    assertSaysOnce("of memory", finish(Mpirun.launch(folder, command), 2));
  }

  private Running start(Mpirun mpirun, int ranks, String flags) throws IOException {
    return mpirun.start(ranks, folder, pond(shared, flags));
  }

  private void runAlone(String flags) throws Exception {
    finish(Mpirun.launch(folder, pond(alone, flags)), 0);
  }

  private void assertSameAsAlone(String flags) throws Exception {
    runAlone(flags);
    shared.assertSameAs(alone);
  }

  private List<String> pond(Results results, String flags) {
    List<String> words = new ArrayList<>(List.of(System.getProperty("pond.launcher"), "run"));
    words.addAll(List.of(folder.resolve("seams.toml").toString(), "--out"));
    words.add(results.folder().toString());
    words.addAll(List.of(("--quiet " + flags).split(" ")));
    return words;
  }

  private long steps() throws IOException {
    return Long.parseLong(shared.summary("steps"));
  }

  private void awaitFile(Running job, String name) throws Exception {
    while (!Files.exists(shared.file(name))) {
      assertTrue(job.launcher().isAlive(), job.output());
      Thread.sleep(10);
    }
  }

  /** Returns all that the job printed. */
  private static String finish(Running job, int exitCode) throws Exception {
    try (job) {
      assertEquals(exitCode, job.exitCode(), job.output());
      return job.output();
    }
  }

  private static void assertSaysOnce(String words, String output) {
    assertEquals(1, output.lines().filter(line -> line.contains(words)).count(), output);
    assertFalse(output.contains("\tat "), output);
  }
}
