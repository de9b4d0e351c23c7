package pond.internal.solver;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import pond.internal.mesh.Box;
import pond.internal.mesh.ThreadPool;
import pond.internal.mesh.Tiling;
import pond.internal.method.directions.LanesOverDirections;
import pond.internal.physics.Domain;
import pond.internal.stream.Gatherer;
import pond.internal.stream.LanesOverCells;
import pond.internal.stream.Phase;
import pond.internal.stream.Scene;
import pond.internal.stream.Shortcut;
import pond.internal.stream.SourcePass;
import pond.internal.stream.Stopwatch;
import pond.internal.stream.Streamer;
import pond.internal.stream.Survey;
import pond.internal.stream.Sweeper;
import pond.internal.stream.TilePass;
import pond.internal.stream.Workbench;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;

/** Shares the tiles of each pass among threads, and pools what they find. */
final class Crew {
  private final ThreadPool team;
  private final Workbench[] benches;
  private final List<Box> tiles;
  private final double[] paces;
  private final Streamer[] streamers;
  private final ThreadPool.Job stream;
  private final ThreadPool.Job source;
  private final ThreadPool.Job survey;

  Crew(Scene scene, ThreadPool team, boolean profile) {
    this.team = team;
    Domain domain = scene.domain();
    tiles = Tiling.of(domain.owned(), domain.axes(), team.size(), TilePass.WIDEST);
    paces = new double[tiles.size()];
    benches = new Workbench[team.size()];
    Arrays.setAll(benches, _ -> new Workbench(scene, profile));
    streamers = Arrays.stream(benches).map(this::streamer).toArray(Streamer[]::new);
    stream = overTiles(member -> Shortcut.around(streamers[member], benches[member]));
    source = overTiles(member -> new SourcePass(benches[member]));
    survey = overTiles(member -> new Survey(benches[member]));
  }

  /** Collides and streams every cell. */
  void stream() {
    team.run(tiles.size(), stream);
  }

  void addSource() {
    team.run(tiles.size(), source);
  }

  /** Finds the pace of cells that no step made. */
  void survey() {
    team.run(tiles.size(), survey);
  }

  /** Streams blocks that do not overlap once more, now that some of their faces are marked. */
  void streamAgain(List<Box> blocks) {
    team.run(blocks.size(), (member, n) -> run(streamers, member, blocks.get(n)));
  }

  /** Finds the pace of the tiles that blocks have changed. */
  void surveyAround(List<Box> blocks) {
    team.run(
        tiles.size(),
        (member, n) -> {
          if (blocks.stream().anyMatch(block -> !block.intersection(tiles.get(n)).isEmpty())) {
            survey.run(member, n);
          }
        });
  }

  /** The most cells that a particle of the new state crosses in unit time. */
  double pace() {
    double most = 0;
    for (double pace : paces) {
      most = Math.max(most, pace);
    }
    return most;
  }

  boolean hasFailures() {
    boolean any = false;
    for (Workbench bench : benches) {
      any |= bench.findings().hasFailures();
    }
    return any;
  }

  long[] takeFailures() {
    return Arrays.stream(benches)
        .flatMapToLong(bench -> Arrays.stream(bench.findings().takeFailures()))
        .toArray();
  }

  long takeCaught() {
    long count = 0;
    for (Workbench bench : benches) {
      count += bench.findings().takeCaught();
    }
    return count;
  }

  /** The calling thread's. */
  Stopwatch stopwatch() {
    return benches[0].stopwatch();
  }

  /** Thread seconds in each phase that took any. */
  Map<String, Double> profile() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (Phase phase : Phase.values()) {
      double sum = Arrays.stream(benches).mapToDouble(b -> b.stopwatch().seconds(phase)).sum();
      if (sum > 0) {
        seconds.put(phase.label(), sum);
      }
    }
    return seconds;
  }

  private Streamer streamer(Workbench bench) {
    Scheme scheme = bench.scene().domain().setup().scheme();
    if (scheme.streaming() == Streaming.LAGRANGE) {
      return switch (scheme.lanes()) {
        case CELLS -> new Gatherer(bench, new LanesOverCells(bench));
        case DIRECTIONS -> new Gatherer(bench, new LanesOverDirections(bench));
      };
    }
    int tallest = tiles.stream().mapToInt(tile -> tile.size(1)).max().orElseThrow();
    return new Sweeper(bench, Math.max(tallest, Fallback.BLOCK_ROWS));
  }

  private ThreadPool.Job overTiles(IntFunction<TilePass> passOfMember) {
    TilePass[] passes = new TilePass[benches.length];
    Arrays.setAll(passes, passOfMember);
    return (member, n) -> paces[n] = run(passes, member, tiles.get(n));
  }

  private double run(TilePass[] passes, int member, Box tile) {
    benches[member].stopwatch().start();
    passes[member].run(tile);
    return benches[member].findings().takePace();
  }
}
