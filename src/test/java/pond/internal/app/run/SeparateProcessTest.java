package pond.internal.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.run.Runs.assertOutcome;
import static pond.internal.io.output.FakeStepper.box;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.OutputPlan.Format;

/** What only a JVM of its own can show: its death, its locks, its fonts and its classes. */
class SeparateProcessTest {
  /**
   * Resumes a run in a folder and prints each step. It hangs at a step, so a kill is never late.
   */
  static final class Child {
    private Child() {}

    static void main(String[] arguments) {
      Runs runs = busy(Path.of(arguments[0]));
      runs.formats = Set.of(Format.valueOf(arguments[1]));
      long hangAt = Long.parseLong(arguments[2]);
      Outcome outcome =
          runs.run(
              Mode.RESUME,
              (_, step) -> {
                System.out.println(step);
                while (step == hangAt) {
                  LockSupport.park();
                }
              });
      System.out.println(outcome.status() + " " + runs.warnings);
    }
  }

  private final Path scratch;
  private final Runs runs;

  SeparateProcessTest(@TempDir Path scratch) {
    this.scratch = scratch;
    runs = busy(scratch.resolve("results"));
  }

  /** A run that spends nearly all its time writing, so that is where a kill finds it. */
  private static Runs busy(Path folder) {
    Runs runs = new Runs(folder).of(box(60, 40));
    runs.formats = Set.of(Format.VTI);
    runs.every = OptionalDouble.of(0.02);
    runs.checkpointSteps = OptionalLong.of(4);
    return runs;
  }

  @Test
  void runSurvivesBeingKilledAgainAndAgain() throws Exception {
    Random random = new Random(3);
    for (int kill = 0; kill < 6; kill++) {
      Process child = start("-ea", Format.VTI, 120);
      try (BufferedReader steps = child.inputReader(UTF_8)) {
        int last = 1 + kill * 15 + random.nextInt(10);
        while (Long.parseLong(steps.readLine()) < last) {
          LockSupport.parkNanos(random.nextInt(100_000));
        }
        child.destroyForcibly().waitFor();
      }
    }
    runs.finish(Mode.RESUME).assertSameResultsAs(busy(scratch.resolve("other")).finish(Mode.NEW));
  }

  @Test
  void folderIsLockedForAsLongAsItsRunLives() throws Exception {
    Process child = start("-ea", Format.VTI, 1);
    try (BufferedReader steps = child.inputReader(UTF_8)) {
      assertNotNull(steps.readLine());
      for (Mode mode : Mode.values()) {
        runs.assertRefusedUntouched(mode, "in use by another run");
      }
    } finally {
      child.destroyForcibly().waitFor();
    }
    assertOutcome(Status.STOPPED, "2 steps", runs.stopAt(Mode.RESUME, 2));
  }

  @Test
  void runWithoutPlotsLoadsNoGraphics() throws Exception {
    String classes = outputOf(start("-verbose:class", Format.NPZ, -1));
    assertTrue(
        classes.contains("pond.internal.io.output.NpzWriter") && classes.contains("FINISHED"));
    assertFalse(classes.contains("java.awt.") || classes.contains("org.jfree."));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void runWithoutFontsWarnsOnceAndFinishes() throws Exception {
    Path noFonts = Files.writeString(scratch.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder builder = command("-Duser.home=" + scratch, Format.PNG, -1);
    builder.environment().put("FONTCONFIG_FILE", noFonts.toString());
    String output = outputOf(builder.start());
    assertTrue(output.contains("FINISHED"), output);
    assertEquals(2, output.split("cannot draw plots", -1).length, output);
    assertTrue(Files.exists(runs.folder.resolve("final.npz")));
  }

  private Process start(String option, Format format, long hangAt) throws IOException {
    return command(option, format, hangAt).start();
  }

  private ProcessBuilder command(String option, Format format, long hangAt) {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            option,
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            runs.folder.toString(),
            format.name(),
            Long.toString(hangAt))
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  private static String outputOf(Process child) throws IOException, InterruptedException {
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, child.waitFor(), output);
    return output;
  }
}
