package pond;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.model.Case;
import pond.model.Execution;
import pond.model.Field;

/** Other JVM languages let a field throw a checked exception, which must reach the caller. */
class ThrowingFieldTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void atTheStartOrInAStep(int threads) {
    IOException thrown = new IOException("the table is gone");
    for (double from : new double[] {0, 1e-9}) {
      Field force = (x, y, z, t) -> t >= from ? sneak(thrown) : 0;
      Case setup =
          Scenes.periodic(
                  Schemes.defaults(2),
                  Scenes.grid(2, 128, 64),
                  Scenes.INVISCID,
                  Scenes.uniform(1, 1))
              .acceleration(0, force)
              .build();
      Exception caught =
          assertThrows(
              Exception.class,
              () -> {
                try (Simulation simulation =
                    Simulation.of(setup, Execution.defaults().withThreads(threads))) {
                  simulation.step();
                }
              });
      assertSame(thrown, caught.getCause());
    }
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> double sneak(Exception checked) throws E {
    throw (E) checked;
  }
}
