package pond.internal.app.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.io.output.ResultFiles;
import pond.internal.io.output.WriteException;
import pond.internal.io.plot.FlowPlots;
import pond.internal.io.plot.FlowPlots.Picture;
import pond.model.Flow;

/**
 * Draws each snapshot's plots on another thread while the run goes on. Without PNG among the
 * formats it loads no drawing code, and if drawing fails it warns once and gives up.
 */
final class Plotter implements AutoCloseable {
  private static final Executor BACKGROUND =
      task -> Thread.ofPlatform().name("pond-plots").daemon().start(task);

  private final String name;
  private final RunListener listener;
  private boolean enabled;
  private CompletableFuture<?> pending = CompletableFuture.completedFuture(null);

  /** Starts to load fonts, which then overlaps the start of the solver. */
  Plotter(RunRequest request, RunListener listener) {
    this.listener = listener;
    name = request.name();
    enabled = request.plan().formats().contains(Format.PNG);
    if (enabled) {
      pending = CompletableFuture.runAsync(FlowPlots::warmUp, BACKGROUND);
    }
  }

  /** Samples the flow now, and draws it soon. */
  void plot(Flow flow, Path folder, int number) throws IOException {
    // Only one snapshot's samples are held at a time. The first need not wait for the fonts.
    if (number > 0) {
      await();
    }
    if (enabled) {
      List<Picture> pictures = FlowPlots.of(flow, name);
      pending = pending.thenRunAsync(() -> save(pictures, folder, number), BACKGROUND);
    }
  }

  /** Waits until all plots so far are on the disk. */
  void await() throws IOException {
    if (!enabled) {
      return;
    }
    try {
      pending.join();
    } catch (CompletionException e) {
      enabled = false;
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
        if (cause instanceof WriteException failure) {
          throw failure;
        }
      }
      listener.warn(
          "cannot draw plots, so the run goes on without them ("
              + cause
              + "). If this machine has no fonts, install fontconfig and one such as DejaVu");
    }
  }

  /** Lets no plot be written once the folder is unlocked, whatever ended the run. */
  @Override
  public void close() {
    pending.exceptionally(_ -> null).join();
  }

  private static void save(List<Picture> pictures, Path folder, int number) {
    for (Picture picture : pictures) {
      byte[] png = picture.png().get();
      try {
        AtomicFile.write(
            folder.resolve(ResultFiles.snapshot(picture.stem(), number, "png")),
            out -> out.write(png));
      } catch (WriteException e) {
        throw new CompletionException(e);
      }
    }
  }
}
