package pond.internal.app.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pond.model.Case;
import pond.model.Flow;

/** One line of a terminal, redrawn with how far a run is, how fast it goes and the time left. */
final class ProgressLine {
  private static final double REDRAW_SECONDS = 0.25;

  /**
   * Rates come from the last one or two such spans, so that the JIT's warm-up is soon forgotten.
   */
  private static final double SPAN_SECONDS = 3;

  /** A line that wraps cannot be redrawn, and few terminals are narrower than 80 columns. */
  private static final int MAX_WIDTH = 79;

  private record Mark(double seconds, long steps, double time) {}

  private record Window(Mark start, Mark nextStart) {}

  private final PrintWriter terminal;
  private final LongSupplier nanoTime;
  private @Nullable Window window;
  private double drawnAt;
  private int width;

  ProgressLine(PrintWriter terminal, LongSupplier nanoTime) {
    this.terminal = terminal;
    this.nanoTime = nanoTime;
  }

  /**
   * Notes the flow's progress, and redraws if that is due. The first call only starts the clock.
   */
  void update(Flow flow, long cells) {
    double seconds = 1e-9 * (double) nanoTime.getAsLong();
    if (window != null && seconds - drawnAt < REDRAW_SECONDS) {
      return;
    }
    drawnAt = seconds;
    Mark now = new Mark(seconds, flow.steps(), flow.time());
    if (window == null) {
      window = new Window(now, now);
      return;
    }
    if (seconds - window.nextStart().seconds() >= SPAN_SECONDS) {
      window = new Window(window.nextStart(), now);
    }
    draw(describe(flow.setup(), cells, window.start(), now));
  }

  /** Leaves the cursor at the start of an empty line, ready for a message. */
  void clear() {
    if (width > 0) {
      terminal.print("\r" + " ".repeat(width) + "\r");
      terminal.flush();
      width = 0;
    }
  }

  private void draw(String text) {
    width = Math.min(MAX_WIDTH, Math.max(width, text.length()));
    terminal.print("\r" + (text + " ".repeat(width)).substring(0, width));
    terminal.flush();
  }

  private static String describe(Case setup, long cells, Mark from, Mark now) {
    double seconds = now.seconds() - from.seconds();
    double stepRate = (double) (now.steps() - from.steps()) / seconds;
    double timeRate = (now.time() - from.time()) / seconds;
    double done =
        Math.max(now.time() / setup.endTime(), (double) now.steps() / (double) setup.maxSteps());
    double left =
        Math.min(
            (setup.endTime() - now.time()) / timeRate,
            (double) (setup.maxSteps() - now.steps()) / stepRate);
    return String.format(
        Locale.ROOT,
        "%3d%%  t = %s  step %s  %.1f M updates/s  %s left",
        (int) (100 * done),
        Units.number(now.time()),
        Units.count(now.steps()),
        1e-6 * stepRate * (double) cells,
        Units.duration(left));
  }
}
