package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.State;
import pond.model.Variable;

/** A million cells, 1,024 steps to the end, and a clock that the test moves. */
class ProgressLineTest {
  private final StringWriter terminal = new StringWriter();
  private long nanos;
  private final ProgressLine line = new ProgressLine(new PrintWriter(terminal), () -> nanos);
  private final Case.Builder setup =
      Case.builder(
              Grid.of(new int[] {1000, 1000}, new double[2], new double[] {1, 1}), Gas.ideal(1.4))
          .initial(State.empty().with(Variable.RHO, 1).with(Variable.P, 1))
          .boundaries(Boundary.periodic())
          .endTime(1);

  @Test
  void aResumedRunCountsOnlyItsOwnSteps() {
    update(0, 492);
    update(2, 512);
    assertEquals(" 50%  t = 0.5  step 512  10.0 M updates/s  51 s left", shown());
  }

  @Test
  void aLimitOnStepsThatComesFirstSetsTheTimeLeft() {
    setup.maxSteps(160);
    update(0, 0);
    update(2, 128);
    assertEquals(" 80%  t = 0.125  step 128  64.0 M updates/s  1 s left", shown());
  }

  @Test
  void aSlowStartIsForgotten() {
    update(0, 0);
    for (int second = 10; second <= 20; second++) {
      update(second, 256 - 4 * (20 - second));
    }
    assertEquals(" 25%  t = 0.25  step 256  4.0 M updates/s  3 min 12 s left", shown());
  }

  @Test
  void fastStepsDoNotFloodTheTerminal() {
    for (int step = 0; step <= 110; step++) {
      update(0.01 * step, step);
    }
    assertEquals(4, terminal.toString().chars().filter(c -> c == '\r').count());
  }

  @Test
  void clearingCoversTheWholeLine() {
    update(0, 0);
    update(1, 1);
    String drawn = terminal.toString();
    line.clear();
    assertEquals(drawn + "\r" + " ".repeat(drawn.length() - 1) + "\r", terminal.toString());
  }

  private void update(double seconds, long steps) {
    nanos = Math.round(1e9 * seconds);
    Case built = setup.build();
    line.update(new Moment(built, steps / 1024.0, steps), built.grid().cellCount());
  }

  private String shown() {
    return terminal.toString().replaceFirst("(?s).*\r", "").stripTrailing();
  }

  private record Moment(Case setup, double time, long steps) implements Flow {
    @Override
    public void readRow(Variable variable, int j, int k, double[] into) {
      throw new AssertionError("progress must not read cells");
    }

    @Override
    public void readSolidRow(int j, int k, boolean[] into) {
      throw new AssertionError("progress must not read cells");
    }
  }
}
