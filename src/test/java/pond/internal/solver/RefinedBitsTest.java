package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.io.checkpoint.CheckpointException;
import pond.internal.io.checkpoint.CheckpointReader;
import pond.internal.io.checkpoint.CheckpointWriter;
import pond.internal.io.checkpoint.Progress;
import pond.internal.mesh.Location;
import pond.internal.simd.kernel.Vectors;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Refinement;
import pond.model.State;
import pond.model.Tracer;
import pond.model.Variable;

/** Kernels, threads, restarts, mirrors and skipped work change no bit of a refined run. */
class RefinedBitsTest {
  private static final int STEPS = 2 * Regridding.INTERVAL + 2;

  /**
   * Every kind of boundary, a force and a sponge, with a blast and a region that sweep over them.
   */
  private static Case.Builder busy(int axes) {
    Grid grid = axes == 3 ? Scenes.grid(3, 72, 8, 8) : Scenes.grid(axes, 72, 40);
    State start =
        Scenes.uniform(1, 1)
            .with(Variable.UX, 0.4)
            .with(Variable.T, (x, y, z, t) -> x > grid.upper(0) - 1 && y > -1 ? 6 : 1);
    return Scenes.busy(Schemes.defaults(axes), grid, start);
  }

  private static Refinement refinement(int axes, Field region) {
    return Refinement.of(axes == 3 ? 1 : 2)
        .adaptive(0.6)
        .withSurfaces(axes == 3 ? 0 : 1)
        .withMovingRegion(region, 1);
  }

  private static Field sweeping(int sign) {
    return (x, y, z, t) -> Math.abs(sign * x - 12 * t) < 0.3 && y < 0 ? 1 : 0;
  }

  private static void assertSameBits(Stepper expected, Stepper actual) {
    assertEquals(expected.clock(), actual.clock());
    assertEquals(expected.cellUpdates(), actual.cellUpdates());
    assertEquals(expected.totals(), actual.totals());
    assertEquals(expected.loads(), actual.loads());
    RefinedFlow flow = expected.refined().orElseThrow();
    assertEquals(
        flow.mesh().tree().leaves(), actual.refined().orElseThrow().mesh().tree().leaves());
    for (Location leaf : flow.mesh().tree().leaves()) {
      assertArrayEquals(
          flow.readLeaf(leaf), actual.refined().orElseThrow().readLeaf(leaf), leaf::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRestartOnOtherThreadsGoesOnAsIfUnbroken(int axes, @TempDir Path folder)
      throws IOException, CheckpointException {
    Case setup =
        busy(axes)
            .tracer(new Tracer("dye", Field.steady((x, y, z, t) -> Math.sin(x + y)), 1))
            .refinement(refinement(axes, sweeping(1)))
            .build();
    Path file = folder.resolve("checkpoint.pond");
    try (Stepper unbroken = Steps.after(Regridding.INTERVAL - 1 + axes, setup);
        Stepper restored = Solver.start(setup, Steps.SCALAR.withThreads(3), false)) {
      new CheckpointWriter(unbroken).write(file, Progress.NONE);
      CheckpointReader.restore(file, restored);
      Steps.take(Regridding.INTERVAL, unbroken);
      Steps.take(Regridding.INTERVAL, restored);
      assertSameBits(unbroken, restored);
    }
  }

  @Test
  void vectorKernelsAndSkippingUniformGas() {
    Grid grid = Scenes.grid(2, 64, 48);
    State start =
        Scenes.uniform(1, 1)
            .with(Variable.UX, 2)
            .with(Variable.T, (x, y, z, t) -> Math.hypot(x - 1, y) < 0.5 ? 6 : 1);
    Case setup =
        Scenes.periodic(Schemes.defaults(2), grid, Scenes.VISCOUS, start)
            .refinement(Refinement.of(2).adaptive())
            .build();
    Vectors.widest();
    try (Stepper skipping = Steps.after(STEPS, setup)) {
      System.setProperty("pond.skipUniform", "false");
      try (Stepper whole = Steps.after(STEPS, setup, Steps.SCALAR.with(Execution.Kernels.VECTOR))) {
        assertSameBits(skipping, whole);
      }
    } finally {
      System.clearProperty("pond.skipUniform");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "2, 1", "3, 2"})
  void aMirroredCaseGivesTheMirroredFlow(int axes, int axis) {
    Mirror mirror = new Mirror(axis);
    Field region = sweeping(1);
    Field image =
        (x, y, z, t) -> region.at(mirror.sign(0) * x, mirror.sign(1) * y, mirror.sign(2) * z, t);
    Case setup = busy(axes).refinement(refinement(axes, region)).build();
    Case mirrored = mirror.builder(setup).refinement(refinement(axes, image)).build();
    int level = refinement(axes, region).levels();
    try (Stepper one = Steps.after(STEPS, setup);
        Stepper other = Steps.after(STEPS, mirrored)) {
      assertTrue(one.cells() > setup.grid().cellCount(), "nothing was refined");
      Grid grid = setup.atLevel(level).grid();
      double[] pressure = one.atLevel(level).values(Variable.P);
      double[] seen = other.atLevel(level).values(Variable.P);
      assertArrayEquals(
          pressure,
          IntStream.range(0, seen.length).mapToDouble(n -> seen[mirror.cell(grid, n)]).toArray());
    }
  }
}
