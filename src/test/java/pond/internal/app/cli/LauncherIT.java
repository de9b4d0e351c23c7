package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static pond.internal.app.cli.Samples.assertSameBits;
import static pond.internal.app.cli.Samples.finalValues;
import static pond.internal.app.cli.Samples.summary;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
  @TempDir private static Path folder;
  private static Shell shell;
  private static Path plain;

  @BeforeAll
  static void runPlainly() throws Exception {
    shell = new Shell(folder);
    plain = folder.resolve("plain");
    Samples.stream(folder);
    shell.run("pond run stream.toml --out plain --quiet").exits(0).isSilent();
  }

  @Test
  void theVectorKernelsRunWithoutAWarning() throws Exception {
    assumeTrue(Boolean.getBoolean("pond.requireVector"), "needs -Dpond.requireVector=true");
    shell.run("pond run stream.toml --out vector --kernels vector --quiet").exits(0).isSilent();
    assertTrue(summary(folder.resolve("vector"), "kernels").startsWith("vector"));
    assertSameBits(plain, folder.resolve("vector"));
  }

  @Test
  void theStartUpCacheIsUsable() throws Exception {
    // In this mode the JVM refuses to start unless it can use the cache.
    shell
        .run("POND_JAVA_OPTS=-XX:AOTMode=on pond --version")
        .exits(0)
        .prints(summary(plain, "version"));
  }

  @Test
  void theStartUpCacheHoldsNoMachineCode() throws Exception {
    shell
        .run("POND_JAVA_OPTS='-XX:AOTMode=on -Xlog:aot+codecache+init' pond --version")
        .exits(0)
        .prints("AOT Code Cache is empty");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS=-XX:+UseG1GC, G1",
    "JDK_JAVA_OPTIONS=-XX:+UseParallelGC, Parallel",
    "_JAVA_OPTIONS=-XX:+UseZGC, The Z Garbage Collector",
    "JDK_JAVA_OPTIONS=@options, Parallel",
    "JAVA_TOOL_OPTIONS=-XX:+UseG1GC JDK_JAVA_OPTIONS=-XX:+UseParallelGC, Parallel",
    "JAVA_TOOL_OPTIONS='-XX:+UseCompressedOops -XX:ParallelGCThreads=1', Serial"
  })
  void theCollectorThatTheUserNamesIsUsed(String setting, String collector) throws Exception {
    Files.writeString(folder.resolve("options"), "-XX:+UseParallelGC\n# -XX:+UseG1GC\n");
    Reply reply = shell.run(setting + " POND_JAVA_OPTS=-Xlog:gc pond --version");
    reply.exits(0).prints("Using " + collector);
    assertFalse(reply.err().contains("warning"), reply.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"check stream.toml", "cases sod", "info", "--help", "generate-completion"})
  void aClosedPipeIsNoErrorButAFullDiskIs(String command) throws Exception {
    // The loop ends once the reader has gone.
    String awaitClosing = "trap '' PIPE; while echo 2>/dev/null; do :; done";
    shell
        .run("{ (%s); pond %s; echo done >&2; } | true".formatted(awaitClosing, command))
        .exits(0)
        .says("done");
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    shell.run("pond " + command + " >/dev/full").exits(1).says("standard output");
  }

  @Test
  void onlyACompressedStartFileNeedsTheFolderInTmpdir() throws Exception {
    try (ZipFile own = new ZipFile(plain.resolve("final.npz").toFile());
        var packed = new ZipOutputStream(Files.newOutputStream(folder.resolve("packed.npz")))) {
      for (ZipEntry entry : own.stream().toList()) {
        packed.putNextEntry(new ZipEntry(entry.getName()));
        own.getInputStream(entry).transferTo(packed);
      }
    }
    String run =
        "TMPDIR='%s' pond run stream.toml --set 'initial={file=\"%s\"}' --set time.max_steps=0"
            + " --force --out %s";
    shell.run(run.formatted("no room", "plain/final.npz", "own")).exits(0);
    assertArrayEquals(finalValues(plain, "rho"), finalValues(folder.resolve("own"), "rho"), 1e-14);
    shell
        .run(run.formatted("no room", "packed.npz", "packed"))
        .exits(2)
        .says("in no room", "TMPDIR");
    Files.createDirectory(folder.resolve("more room"));
    shell.run(run.formatted("more room", "packed.npz", "packed")).exits(0);
    assertSameBits(folder.resolve("own"), folder.resolve("packed"));
  }

  @Test
  void withoutTheVectorModuleScalarKernelsRun() throws Exception {
    String jars = "'" + Shell.LAUNCHER.resolveSibling("lib") + "/*'";
    String pond = "\"$JAVA_HOME/bin/java\" -cp " + jars + " " + Main.class.getName();
    assertSameBits(plain, runScalar(pond, "--add-modules"));
  }

  @Test
  void withoutC2ScalarKernelsRun() throws Exception {
    assertSameBits(plain, runScalar("POND_JAVA_OPTS=-XX:TieredStopAtLevel=1 pond", "C2"));
  }

  @Test
  void withoutFusedMultiplyAddOnlyTheRoundingDiffers() throws Exception {
    Path unfused = runScalar("POND_JAVA_OPTS=-XX:-UseFMA pond", "fused multiply-add");
    assertArrayEquals(finalValues(plain, "uy"), finalValues(unfused, "uy"), 1e-12);
  }

  private static Path runScalar(String pond, String reason) throws Exception {
    shell
        .run(pond + " run stream.toml --kernels vector --out lesser --force")
        .exits(0)
        .says("scalar", reason);
    assertTrue(summary(folder.resolve("lesser"), "kernels").startsWith("scalar"));
    return folder.resolve("lesser");
  }

  @Test
  void linksSpacesAndAccentsWorkInTheCLocale() throws Exception {
    shell
        .run(
            """
            trap 'rm -rf "là bas"' EXIT
            mkdir 'là bas'
            ln -s "$(command -v pond)" 'là bas/first'
            ln -s first 'là bas/étang'
            cp stream.toml 'là bas/débit 1.toml'
            LC_ALL=C 'là bas/étang' run 'là bas/débit 1.toml' --out 'là bas/été'
            mv 'là bas/été' accents
            """)
        .exits(0)
        .says("là bas/été");
    assertSameBits(plain, folder.resolve("accents"));
  }

  @Test
  void aLocaleWithDecimalCommasAndADotlessIChangesNothing() throws Exception {
    shell
        .run(
            """
            export LANG=tr_TR.UTF-8 POND_JAVA_OPTS='-Duser.language=tr -Duser.country=TR'
            pond check stream.toml
            pond run stream.toml --out turkish --set boundary.default=PERIODIC
            """)
        .exits(0)
        .prints("0.001953");
    assertSameBits(plain, folder.resolve("turkish"));
  }

  @Test
  void anAcceptedGridFitsAndALargerOneIsRefused() throws Exception {
    String run =
        "POND_JAVA_OPTS=-Xmx300m pond run stream.toml --set time.max_steps=1 --set time.dt=1e-5 ";
    shell.run(run + "--out fits --set 'grid.cells=[1400, 1000]'").exits(0);
    shell
        .run(run + "--out large --set 'grid.cells=[3000, 1000]'")
        .exits(2)
        .says("3,000,000 cells need", " MB");
    assertFalse(Files.exists(folder.resolve("large")));
  }

  @Test
  void withoutANewEnoughJdkItSaysWhatToInstall() throws Exception {
    shell
        .run(
            "sed 's/^minimum_jdk=.*/minimum_jdk=999/' \"$(command -v pond)\" > future; sh future info")
        .exits(1)
        .says("no JDK 999", "Install", "JAVA_HOME");
  }
}
