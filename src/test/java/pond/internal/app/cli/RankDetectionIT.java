package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A copy of the launcher in made-up environments, with a java that prints what it is given. */
@EnabledOnOs(OS.LINUX)
class RankDetectionIT {
  private static final String SLURM_SHELL =
      "export SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0 SLURM_PTY_PORT=1; ";

  @TempDir private static Path folder;
  private static Shell shell;

  @BeforeAll
  static void install() throws Exception {
    shell = new Shell(folder);
    shell
        .run(
            """
            mkdir -p jdk/bin lib mpich open
            cp "$(command -v pond)" .
            touch lib/pond.jar jdk/bin/javac mpich/libmpi.so.12 open/libmpi.so.40
            echo 'JAVA_VERSION="25"' >jdk/release
            cat >jdk/bin/java <<'END'
            #!/bin/sh
            unset OMP_NUM_THREADS OMP_THREAD_LIMIT
            echo "$* libraries=$POND_MPI_LIBRARIES cores=$(nproc)."
            END
            chmod +x jdk/bin/*
            """)
        .exits(0);
  }

  private static Reply run(String script) throws Exception {
    return shell.run("export JAVA_HOME=$PWD/jdk; unset LD_LIBRARY_PATH; " + script).exits(0);
  }

  /** Runs a command as Slurm runs a task with --pty. */
  private static Reply runOnTerminal(String command) throws Exception {
    assumeTrue(shell.run("command -v script").code() == 0, "needs script");
    Files.writeString(folder.resolve("task"), "export SLURM_TASK_PID=$$\n" + command + "\n:\n");
    return run(SLURM_SHELL + "script -qec 'exec sh task' /dev/null </dev/null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "PMI_SIZE=4 PMI_RANK=0"})
  void commandInAShellOfSrunIsNoRank(String pmi) throws Exception {
    // Job control is what sets an interactive shell apart.
    String options = runOnTerminal("set -m; " + pmi + " ./pond run").prints("cli.Main").out();
    assertFalse(options.contains("pond.ranks"), options);
  }

  @Test
  void ranksThatAreStartedFromSuchAShellOrInItsPlaceAreRanks() throws Exception {
    runOnTerminal("set -m; PMI_SIZE=2 MPI_LOCALNRANKS=2 ./pond run").prints("pond.ranks=2 ");
    runOnTerminal("set -m; OMPI_COMM_WORLD_SIZE=3 ./pond run").prints("pond.ranks=3 ");
    runOnTerminal("exec ./pond run").prints("pond.ranks=4 ");
    runOnTerminal("./pond run").prints("pond.ranks=4 ");
    run(SLURM_SHELL + "SLURM_PROCID=1 ./pond run").prints("pond.ranks=4 ");
    run(SLURM_SHELL + "setsid -w sh -c 'SLURM_TASK_PID=$$ setsid -w ./pond run; :'")
        .prints("pond.ranks=4 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PMI_SIZE=64 PMI_LOCAL_SIZE=4",
        "PMI_SIZE=64 PALS_LOCAL_SIZE=4",
        "PMI_SIZE=64 MPI_LOCALNRANKS=4",
        "PMI_PORT=127.0.0.1:1 PMI_ID=63 MPI_LOCALNRANKS=4",
        "SLURM_STEP_NUM_TASKS=64 SLURM_STEP_TASKS_PER_NODE='4(x16)'"
      })
  void fourRanksOnANodeShareItsMemory(String environment) throws Exception {
    run(environment + " ./pond run").prints("-XX:MaxRAMPercentage=20.000 ");
  }

  @ParameterizedTest
  @CsvSource({
    "PMI_SIZE=2 MPI_LOCALNRANKS=2, open:mpich, mpich/libmpi.so.12",
    "PMI_SIZE=2 MPI_LOCALNRANKS=2, open, libmpich.so.12",
    "PMI_SIZE=2, open:mpich, open/libmpi.so.40",
    "SLURM_STEP_NUM_TASKS=2, absent:mpich:open, mpich/libmpi.so.12",
    "PMI_SIZE=2 POND_MPI=mine.so, mpich, mine.so"
  })
  void libraryPathComesBeforeTheSystem(String environment, String path, String first)
      throws Exception {
    run(environment + " LD_LIBRARY_PATH=" + path + " ./pond run").prints("libraries=" + first);
  }

  @ParameterizedTest
  @CsvSource({
    "OMPI_MCA_orte_bound_at_launch=1, '', true",
    "OMPI_MCA_orte_bound_at_launch=1 OMPI_MCA_hwloc_base_binding_policy=core, '', false",
    "PRTE_LAUNCHED=1, --map-by node --set boundary.default.type=slip, true",
    "PRTE_LAUNCHED=1, --bind-to core, false",
    "PRTE_LAUNCHED=1, --map-by slot:PE=1, false",
    "PRTE_LAUNCHED=1 PRTE_MCA_hwloc_default_binding_policy=core, '', false",
    "'', '', false"
  })
  void onlyOpenMpisDefaultBindingIsUndone(String environment, String options, boolean isUndone)
      throws Exception {
    String all = run("./pond run").out().replaceAll("(?s).*cores=(\\d+).*", "$1");
    assumeTrue(Integer.parseInt(all) > 1, "needs two cores");
    Files.writeString(
        folder.resolve("mpirun"),
        """
        core=$(taskset -cp $$ | sed 's/.*[ ,-]//')
        OMPI_COMM_WORLD_SIZE=2 OMPI_COMM_WORLD_LOCAL_SIZE=1 taskset -c "$core" ./pond run
        exit
        """);
    String reply = run(environment + " sh mpirun " + options).out();
    assertEquals("cores=" + (isUndone ? all : 1) + ".", reply.replaceAll(".* ", "").strip());
  }
}
