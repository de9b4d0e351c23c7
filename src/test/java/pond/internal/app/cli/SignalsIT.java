package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.cli.Samples.summary;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stops a run that would never end, resumes it, and compares it with one that was not stopped. */
@Timeout(300)
class SignalsIT {
  private static final String ENDLESS = "pond run stream.toml --set time.end=1e6 ";

  /** Background jobs inherit an ignored SIGINT, which sh cannot undo. */
  private static final String WITH_SIGINT = "exec perl -e '$SIG{INT} = \"DEFAULT\"; exec @ARGV' ";

  @TempDir private Path folder;
  private Shell shell;
  private Path broken;

  @BeforeEach
  void writeCase() throws Exception {
    shell = new Shell(folder);
    broken = folder.resolve("broken");
    Samples.stream(folder);
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalLeavesACheckpoint(String signal, int code) throws Exception {
    stop(signal, "--set 'output.formats=[\"png\"]'", "history.csv").exits(code).says("--resume");
    assertEquals("stopped", summary(broken, "status"));
    assertResumes(Long.parseLong(summary(broken, "steps")) + 20);
  }

  @Test
  void aKilledRunResumes() throws Exception {
    stop("KILL", "--set checkpoint.every_steps=3", "checkpoint.pond").exits(137);
    String resumed =
        shell.run(ENDLESS + "--out broken --resume --set time.max_steps=0").exits(0).err();
    assertTrue(resumed.contains("Resuming"), resumed);
    assertResumes(Long.parseLong(summary(broken, "steps")) + 20);
  }

  private Reply stop(String signal, String flags, String onceWritten) throws Exception {
    Process run = shell.start(WITH_SIGINT + ENDLESS + "--out broken " + flags);
    try {
      while (run.isAlive() && !Files.exists(broken.resolve(onceWritten))) {
        Thread.sleep(10);
      }
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + run.pid()).start().waitFor();
      return shell.finish(run);
    } finally {
      run.destroyForcibly();
    }
  }

  private void assertResumes(long steps) throws Exception {
    String limited = ENDLESS + "--set time.max_steps=" + steps;
    shell.run(limited + " --out broken --resume").exits(0);
    shell.run(limited + " --out whole").exits(0);
    Samples.assertSameBits(folder.resolve("whole"), broken);
  }
}
