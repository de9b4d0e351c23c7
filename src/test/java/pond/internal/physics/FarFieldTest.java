package pond.internal.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pond.internal.physics.Duct.GAMMA;
import static pond.internal.physics.Duct.finish;
import static pond.model.Variable.P;
import static pond.model.Variable.RHO;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.solver.Scenes;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.State;

class FarFieldTest {
  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void aPulseLeavesWhicheverWayTheStreamRuns(Duct duct) {
    for (double mach : new double[] {-0.5, 0, 0.4}) {
      Boundary far = Boundary.farfield(duct.pulse(mach, _ -> 0));
      State start = duct.pulse(mach, s -> 1e-3 * Math.exp(-Math.pow((s - 0.25) / 0.08, 2)));
      Flow flow = finish(duct.between(far, far, 80, start), 0.42 / (1 - mach));
      assertEquals(0, duct.soundIn(flow, mach, 1) / 1e-3, 0.02, "Mach " + mach);
    }
  }

  @ParameterizedTest
  @MethodSource("pond.internal.physics.Duct#all")
  void theFreeStreamReplacesAnyOtherGas(Duct duct) {
    for (double speed : new double[] {0.4, 2}) {
      Boundary far = Boundary.farfield(duct.gas(1.3, 2, speed));
      Flow flow = finish(duct.between(far, far, 8, duct.gas(1, 1, -0.1)), 24);
      duct.assertGas(flow, 0.5, 1.3, 2, speed, 2e-3);
    }
  }

  /** Once it has gone, the exact flow is the stream. */
  @ParameterizedTest
  @EnumSource(names = {"UPWIND5", "CONSERVATIVE"})
  void aVortexLeavesLittleBehind(Streaming streaming) {
    for (double[] velocity : new double[][] {{0.5, 0}, {0, -0.5}}) {
      State stream = State.empty().with(UX, velocity[0]).with(UY, velocity[1]);
      Field swirl = (x, y, _, _) -> 0.1 * Math.exp(0.5 - (x * x + y * y) / 2);
      Field cooling = (x, y, z, t) -> 1 - (GAMMA - 1) / 2 * Math.pow(swirl.at(x, y, z, t), 2);
      State vortex =
          State.empty()
              .with(UX, (x, y, z, t) -> velocity[0] - y * swirl.at(x, y, z, t))
              .with(UY, (x, y, z, t) -> velocity[1] + x * swirl.at(x, y, z, t))
              .with(RHO, (x, y, z, t) -> GAMMA * Math.pow(cooling.at(x, y, z, t), 2.5))
              .with(P, (x, y, z, t) -> Math.pow(cooling.at(x, y, z, t), 3.5));
      Grid grid = Grid.of(new int[] {40, 40}, new double[] {-5, -5}, new double[] {5, 5});
      Case.Builder box =
          Case.builder(grid, Scenes.INVISCID)
              .scheme(Scheme.defaults(2).with(streaming))
              .cfl(0.5)
              .initial(vortex)
              .boundaries(Boundary.farfield(stream.with(RHO, GAMMA).with(P, 1)));
      double left =
          Arrays.stream(finish(box, 18).values(P)).map(p -> Math.abs(p - 1)).max().orElseThrow();
      double dip = 1 - Math.pow(cooling.at(0, 0, 0, 0), 3.5);

      assertEquals(0, left / dip, 0.04, Arrays.toString(velocity));
    }
  }
}
