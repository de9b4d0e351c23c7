package pond.internal.app.run;

import static pond.internal.app.run.Runs.assertOutcome;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.app.run.Outcome.Status;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.solver.Solver;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Execution.Kernels;
import pond.model.Gas;
import pond.model.Obstacle;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Streaming;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** The real solver keeps no state that a checkpoint misses. */
class SolverResumeTest {
  private static final State STIRRED =
      State.empty()
          .with(Variable.RHO, (x, y, z, t) -> 1 + 0.2 * Math.sin(x + 2 * y + z + 5 * t))
          .with(Variable.UX, (x, y, z, t) -> 0.4 + 0.2 * Math.cos(3 * y + z))
          .with(Variable.UY, (x, y, z, t) -> 0.2 * Math.sin(x))
          .with(Variable.P, 1);

  @TempDir private Path scratch;

  static List<Scheme> schemes() {
    List<Scheme> schemes = new ArrayList<>(List.of(Scheme.defaults(2).with(Streaming.UPWIND5)));
    for (Streaming streaming : List.of(Streaming.CONSERVATIVE, Streaming.LAGRANGE)) {
      for (Energy energy : Energy.values()) {
        for (Collision collision : Collision.values()) {
          schemes.add(Scheme.defaults(2).with(streaming).with(energy).with(collision));
        }
      }
    }
    return schemes;
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void everySchemeResumesWithTheSameBits(Scheme scheme) throws IOException {
    assertResumes(stirred(11, 9).scheme(scheme), Kernels.SCALAR);
  }

  @ParameterizedTest
  @EnumSource(Energy.class)
  void everySplitResumesInThreeDimensions(Energy energy) throws IOException {
    assertResumes(stirred(5, 4, 3).scheme(Scheme.defaults(3).with(energy)), Kernels.SCALAR);
  }

  @Test
  void otherKernelsResumeWithTheSameBits() throws IOException {
    assertResumes(stirred(37, 9), Kernels.VECTOR);
  }

  @Test
  void boundariesBodiesAndForcesResumeWithTheSameBits() throws IOException {
    assertResumes(
        stirred(14, 12)
            .boundary(Side.X_LOW, Boundary.inflow(STIRRED))
            .boundary(Side.X_HIGH, Boundary.outflow((x, y, z, t) -> 0.9))
            .boundary(Side.Y_LOW, Boundary.wall(State.empty().with(Variable.T, 1.1)))
            .boundary(Side.Y_HIGH, Boundary.slip())
            .obstacle(Obstacle.wall("disc", (x, y, z) -> Math.hypot(x - 4.5, y - 0.5) < 0.7))
            .acceleration(1, (x, y, z, t) -> -0.1 * t),
        Kernels.SCALAR);
  }

  private static Case.Builder stirred(int... cells) {
    return FakeStepper.box(Gas.ideal(1.4).withViscosity(0.02).withPrandtl(0.8), cells)
        .initial(STIRRED)
        .boundaries(Boundary.periodic())
        .cfl(0.5);
  }

  private void assertResumes(Case.Builder builder, Kernels later) throws IOException {
    Case setup = builder.build();
    Execution first = Execution.defaults().with(Kernels.SCALAR).withThreads(1);
    Runs unbroken = new Runs(scratch.resolve("unbroken"));
    Runs broken = new Runs(scratch.resolve("broken"));
    for (Runs each : List.of(unbroken, broken)) {
      each.every = OptionalDouble.of(0.4);
      each.formats = Set.of(Format.NPZ);
      each.stepper = () -> Solver.start(setup, first, false);
    }
    assertOutcome(Status.STOPPED, "1 step", broken.stopAt(Mode.NEW, 1));
    broken.stepper = () -> Solver.start(setup, first.with(later).withThreads(3), false);
    assertOutcome(Status.STOPPED, "6 steps", broken.stopAt(Mode.RESUME, 6));
    broken.finish(Mode.RESUME).assertSameResultsAs(unbroken.finish(Mode.NEW));
  }
}
