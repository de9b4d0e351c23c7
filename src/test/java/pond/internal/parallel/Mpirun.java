package pond.internal.parallel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An MPI launcher, kept to this machine's shared memory and loopback. */
enum Mpirun {
  MPICH("mpiexec.hydra", "-hosts 127.0.0.1 -genv UCX_TLS self,sm"),
  OPEN_MPI(
      "orterun", "--oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo");

  private final String program;
  private final String options;

  /** A job in progress. Closing it ends whatever is left of it. */
  record Running(Process launcher, Path log) implements AutoCloseable {
    int exitCode() throws IOException, InterruptedException {
      assertTrue(launcher.waitFor(120, SECONDS), "the job hangs: " + output());
      return launcher.exitValue();
    }

    String output() throws IOException {
      return Files.readString(log, UTF_8);
    }

    ProcessHandle rank(int number) {
      return launcher
          .descendants()
          .filter(p -> p.info().commandLine().orElse("").contains("-Dpond.rank=" + number + " "))
          .findFirst()
          .orElseThrow();
    }

    @Override
    public void close() {
      launcher.descendants().forEach(ProcessHandle::destroyForcibly);
      launcher.destroyForcibly();
    }
  }

  Mpirun(String program, String options) {
    this.program = program;
    this.options = options;
  }

  /** Starts a command that logs to a folder, or skips the test and says why. */
  Running start(int ranks, Path folder, List<String> command) throws IOException {
    if (Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .noneMatch(place -> new File(place, program).canExecute())) {
      boolean isRequired = this == MPICH && Boolean.getBoolean("pond.requireMpi");
      assertFalse(isRequired, "pond.requireMpi is set, but " + program + " is not on the PATH");
      skip(program + " is not on the PATH");
    }
    if (this == OPEN_MPI && System.getProperty("user.name").equals("root")) {
      skip("it does not run as root");
    }
    List<String> words = new ArrayList<>(List.of(program, "-np", Integer.toString(ranks)));
    words.addAll(List.of(options.split(" ")));
    words.addAll(command);
    return launch(folder, words);
  }

  static Running launch(Path folder, List<String> command) throws IOException {
    Path log = Files.createTempFile(folder, "job", ".log");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPT(ION)?S"));
    // These runs end before the optimising compiler would pay.
    builder.environment().put("POND_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return new Running(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }

  private void skip(String reason) {
    String test =
        StackWalker.getInstance()
            .walk(frames -> frames.filter(Mpirun::isInTest).toList())
            .getLast()
            .getMethodName();
    System.err.println("Skipped " + test + " under " + this + ": " + reason + ".");
    abort(reason);
  }

  private static boolean isInTest(StackWalker.StackFrame frame) {
    return frame.getClassName().startsWith(Mpirun.class.getPackageName());
  }
}
