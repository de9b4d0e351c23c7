package pond.internal.app.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.CaseResults;
import pond.internal.io.output.OutputPlan;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.io.output.ResultFiles;
import pond.internal.io.output.RunPage;
import pond.internal.io.plot.FlowPlots;
import pond.internal.io.plot.FlowPlots.Picture;
import pond.internal.io.plot.HistoryPlots;
import pond.internal.io.plot.SurfacePlot;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Tracer;

/**
 * Draws the plots and keeps index.html up to date, on another thread while the run goes on. Without
 * PNG among the formats it loads no drawing code, and if drawing fails it warns once and gives up.
 */
final class Plotter implements AutoCloseable {
  private static final Executor BACKGROUND =
      task -> Thread.ofPlatform().name("pond-plots").daemon().start(task);

  /** The history's plots are redrawn at most this often, and for at most this share of the time. */
  private static final long LEAST_PAUSE_NANOS = 5_000_000_000L;

  private static final int PAUSE_PER_WORK = 50;

  @FunctionalInterface
  private interface Task {
    void run() throws IOException;
  }

  private final RunRequest request;
  private final RunListener listener;
  private final List<Double> times = new ArrayList<>();
  private boolean draws;
  private List<String> tracers = List.of();
  private List<String> surfaces = List.of();
  private Path folder = Path.of("");
  private Optional<RunPage> page = Optional.empty();
  private @Nullable FlowPlots plots;
  private volatile long nextRefresh;
  private CompletableFuture<?> pending = CompletableFuture.completedFuture(null);

  /** Starts to load fonts, which then overlaps the start of the solver. */
  Plotter(RunRequest request, RunListener listener) {
    this.request = request;
    this.listener = listener;
    draws = request.plan().formats().contains(Format.PNG);
    if (draws) {
      pending = CompletableFuture.runAsync(FlowPlots::warmUp, BACKGROUND);
    }
  }

  /** Writes the first page, for a folder that holds the snapshots of these times. */
  void begin(Case setup, Path results, List<Double> snapshotTimes) throws IOException {
    tracers = setup.tracers().stream().map(Tracer::name).toList();
    surfaces = CaseResults.surfaceStems(setup);
    folder = results;
    times.addAll(snapshotTimes);
    page =
        Optional.of(
            new RunPage(
                folder,
                request.name(),
                request.resolvedToml(),
                CaseResults.names(setup, request.plan())));
    if (!page.get().isOurs()) {
      page = Optional.empty();
      listener.warn(
          folder.resolve(RunPage.NAME) + " is not pond's, so it stays, and the run gets no page");
    }
    writePage(times, Optional.empty());
    nextRefresh = System.nanoTime() + LEAST_PAUSE_NANOS;
  }

  /** Samples the flow now, and draws it soon. */
  void plot(Flow flow, int number) throws IOException {
    times.add(flow.time());
    // Only one snapshot's samples are held at a time. The first need not wait for the fonts.
    if (number > 0) {
      await();
    }
    if (draws) {
      if (plots == null) {
        plots = new FlowPlots(flow.setup().grid(), request.plots());
      }
      List<Picture> pictures = plots.of(flow, request.name());
      List<Double> first = number == 0 ? List.copyOf(times) : List.of();
      later(
          () -> {
            save(pictures, stem -> ResultFiles.snapshot(stem, number, "png"));
            if (number == 0) {
              writePage(first, Optional.empty());
            }
          });
      refreshIfDue();
    }
  }

  /** Brings the history's plots and the page up to date soon, unless that was done just now. */
  void refreshIfDue() {
    if (draws && System.nanoTime() - nextRefresh >= 0) {
      nextRefresh = System.nanoTime() + Long.MAX_VALUE / 2;
      List<Double> timesNow = List.copyOf(times);
      later(
          () -> {
            long start = System.nanoTime();
            drawHistory();
            writePage(timesNow, Optional.empty());
            long end = System.nanoTime();
            nextRefresh = end + Math.max(LEAST_PAUSE_NANOS, PAUSE_PER_WORK * (end - start));
          });
    }
  }

  /** Draws the last plots, from files that must be complete, and writes the last page. */
  void finish(String summary) throws IOException {
    if (draws) {
      later(this::drawHistory);
      later(this::drawSurfaces);
    }
    await();
    writePage(times, Optional.of(summary));
  }

  /** Waits until all plots so far are on the disk. */
  void await() throws IOException {
    if (!draws) {
      return;
    }
    try {
      pending.join();
    } catch (CompletionException e) {
      draws = false;
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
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

  private void later(Task task) {
    pending =
        pending.thenRunAsync(
            () -> {
              try {
                task.run();
              } catch (IOException e) {
                throw new CompletionException(e);
              }
            },
            BACKGROUND);
  }

  private void drawHistory() throws IOException {
    Path history = folder.resolve(ResultFiles.HISTORY);
    if (Files.exists(history)) {
      List<String> probes = request.plan().probes().stream().map(OutputPlan.Probe::name).toList();
      save(HistoryPlots.of(history, request.name(), probes, tracers), stem -> stem + ".png");
    }
  }

  private void drawSurfaces() throws IOException {
    for (String stem : surfaces) {
      Path table = folder.resolve(stem + ".csv");
      if (Files.exists(table)) {
        byte[] png = SurfacePlot.png(table, request.name() + ": " + stem.replaceFirst("_", " "));
        AtomicFile.write(folder.resolve(stem + ".png"), out -> out.write(png));
      }
    }
  }

  private void writePage(List<Double> snapshotTimes, Optional<String> summary) throws IOException {
    if (page.isPresent()) {
      page.get().write(snapshotTimes, summary);
    }
  }

  private void save(List<Picture> pictures, UnaryOperator<String> fileName) throws IOException {
    for (Picture picture : pictures) {
      byte[] png = picture.png().get();
      AtomicFile.write(folder.resolve(fileName.apply(picture.stem())), out -> out.write(png));
    }
  }
}
