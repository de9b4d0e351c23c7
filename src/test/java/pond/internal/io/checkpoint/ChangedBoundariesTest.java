package pond.internal.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.internal.solver.Stepper;
import pond.internal.solver.Steps;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** Every boundary here suits the uniform stream, so no change among them may disturb it. */
class ChangedBoundariesTest {
  private static final State STREAM =
      Scenes.uniform(1, 1).with(Variable.UX, 0.3).with(Variable.UY, -0.2).with(Variable.UZ, 0.1);
  private static final Boundary PLAIN = Boundary.outflow();
  private static final Boundary HELD = Boundary.outflow(Field.constant(1));

  @ParameterizedTest
  @EnumSource(Side.class)
  void aPressureOutflowCanBeAddedMovedAndRemoved(Side side, @TempDir Path folder) throws Exception {
    Side opposite = Side.of(side.axis(), !side.isHigh());
    Boundary far = Boundary.farfield(STREAM);
    List<Case.Builder> stages =
        List.of(
            box(),
            box().boundary(side, HELD),
            box().boundary(opposite, HELD),
            box().boundary(side, HELD.where((x, y, z) -> x + y + z > 0), far),
            box().boundary(side, far.where((x, y, z) -> x + y + z > 0), HELD),
            box().boundaries(HELD),
            box());
    Path file = folder.resolve("checkpoint.pond");
    for (int stage = 0; stage < stages.size(); stage++) {
      try (Stepper stepper = Steps.start(stages.get(stage).build())) {
        if (stage > 0) {
          CheckpointReader.restore(file, stepper);
        }
        Steps.take(3, stepper);
        assertEquals(3L * (stage + 1), stepper.steps());
        for (double p : stepper.values(Variable.P)) {
          assertEquals(1, p, 1e-13, "stage " + stage);
        }
        new CheckpointWriter(stepper).write(file, new Progress(0, List.of(), Map.of()));
      }
    }
  }

  private static Case.Builder box() {
    return Scenes.periodic(Schemes.defaults(3), Scenes.grid(3, 4, 5, 4), Scenes.INVISCID, STREAM)
        .boundaries(PLAIN);
  }
}
