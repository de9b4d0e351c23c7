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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
