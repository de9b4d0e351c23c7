package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.SpongeLayers;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.InvalidCaseException;
import pond.model.Side;

/**
 * Shortens a step so that it sees what the boundaries, the sponges and the force will do within it.
 * In slow, cold gas one step could otherwise pass over all of that.
 */
final class LookAhead {
  /** A long step is sampled this often in the whole run; a short one only at its end. */
  private static final int SAMPLES = 500;

  /** A step may be this much longer than a later time would allow. */
  private static final double TOLERANCE = 1.05;

  private final List<BlockState> blocks;
  private final StepLength length;
  private final Ranks ranks;
  private final ThreadPool threads;
  private final boolean isNeeded;
  private final double interval;

  LookAhead(
      Case setup, List<BlockState> blocks, StepLength length, Ranks ranks, ThreadPool threads) {
    this.blocks = blocks;
    this.length = length;
    this.ranks = ranks;
    this.threads = threads;
    interval = setup.endTime() / SAMPLES;
    boolean areSidesSteady =
        Arrays.stream(Side.values())
            .filter(side -> side.axis() < setup.grid().dimensions())
            .flatMap(side -> setup.boundary(side).stream())
            .allMatch(Boundary::isSteady);
    isNeeded =
        !length.isFixed()
            && !(areSidesSteady && SpongeLayers.isSteady(setup) && BodyForce.isSteady(setup));
  }

  /** The full step from a time, given the one that the present state allows. */
  double shortened(double full, double time, double until, double signalRate) {
    double ahead = Math.min(full, until - time);
    long samples = isNeeded ? Math.clamp((long) Math.ceil(ahead / interval), 1, SAMPLES) : 0;
    double step = full;
    double calm = 0;
    for (int n = 1; n <= samples && calm < step; n++) {
      double offset = ahead * ((double) n / samples);
      double allowed = allowedAt(time + offset, signalRate);
      if (allowed * TOLERANCE < step) {
        step = Math.max(allowed, calm);
      }
      calm = offset;
    }
    return step;
  }

  private double allowedAt(double time, double signalRate) {
    double rate = signalRate;
    double forceRate = 0;
    for (int n = 0; n < blocks.size(); n++) {
      BlockState block = blocks.get(n);
      try {
        block.evaluateGivenFields(time, threads);
        rate = Math.max(rate, block.trialSignalRate());
        forceRate = Math.max(forceRate, block.next().force().rate());
      } catch (InvalidCaseException _) {
        // The step that meets this bad value reports it.
      }
    }
    return length.full(ranks.max(rate), ranks.max(forceRate));
  }
}
