package pond.internal.solver;

import pond.internal.mesh.ThreadPool;
import pond.internal.physics.Halo;
import pond.internal.physics.Peers;
import pond.internal.physics.Start;
import pond.internal.stream.Failure;
import pond.internal.stream.Phase;
import pond.internal.stream.Scene;
import pond.model.InvalidCaseException;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Streaming;

/** The order of a step's passes: collide and stream, rescue, add the source, fill the halo. */
final class Advance {
  private final Scene scene;
  private final ThreadPool team;
  private final Peers peers;
  private final Crew crew;
  private final Council council;
  private final Fallback fallback;
  private final Halo halo;
  private final boolean hasSource;
  private final boolean hasFluxes;
  private double pace;

  Advance(Scene scene, ThreadPool team, Peers peers, Crew crew) {
    this.scene = scene;
    this.team = team;
    this.peers = peers;
    this.crew = crew;
    council = new Council(peers, crew);
    fallback = new Fallback(scene, crew, council);
    halo =
        new Halo(
            scene.domain(),
            scene.edges(),
            team,
            peers,
            scene.after().cells(),
            scene.after().force());
    hasSource = scene.domain().model().split() == Energy.INTERNAL;
    hasFluxes = scene.domain().setup().scheme().streaming() == Streaming.CONSERVATIVE;
  }

  /** The most cells that a particle of the present state, or of its halo, crosses in unit time. */
  double pace() {
    return pace;
  }

  /** Makes the initial state the present one. */
  void begin() {
    Start start = new Start(scene.domain(), scene.solids());
    start.fill(scene.after().cells(), team);
    moveTo(0);
    scene.edges().follow(scene.after().cells(), 0);
    if (hasSource) {
      start.fill(scene.before().cells(), team);
      addSource(0);
    }
    resume(0);
  }

  /** Makes the cells that were written into the next state the present one. */
  void resume(double time) {
    moveTo(time);
    crew.survey();
    crew.takeFailures();
    commit();
  }

  /**
   * Takes a step that ends at a time, and returns the number of cells, in all processes, that fell
   * back on first order.
   *
   * @throws LostCell leaving the present state as it was
   */
  long step(double last, double step, double endTime) {
    scene.parameters().setSteps(last, step);
    scene.marks().clear();
    try {
      moveTo(endTime);
      crew.stream();
    } catch (InvalidCaseException fault) {
      council.note(fault);
    }
    long fellBack = crew.takeCaught();
    long[] failures = council.failures();
    if (failures.length > 0 && hasFluxes) {
      fellBack = fallback.rescue(failures);
    } else {
      requireNone(failures);
    }
    if (hasSource) {
      addSource(step);
      requireNone(council.failures());
    }
    scene.edges().follow(scene.after().cells(), step);
    commit();
    return hasFluxes ? fellBack : sumOverPeers(fellBack);
  }

  private void moveTo(double time) {
    scene.edges().moveTo(time);
    scene.after().force().evaluateAt(time, team);
  }

  private void addSource(double step) {
    fillHalo();
    scene.parameters().setSteps(step, step);
    try {
      crew.addSource();
    } catch (InvalidCaseException fault) {
      council.note(fault);
    }
  }

  private void commit() {
    pace = peers.max(Math.max(crew.pace(), fillHalo()));
    scene.commit();
  }

  private double fillHalo() {
    crew.stopwatch().start();
    double ghostPace = halo.fill(scene.after().cells(), scene.after().force());
    crew.stopwatch().lap(Phase.HALO);
    return ghostPace;
  }

  private void requireNone(long[] failures) {
    if (failures.length > 0) {
      throw new LostCell(Failure.of(failures[0], scene.domain().grid()));
    }
  }

  private long sumOverPeers(long mine) {
    if (peers.count() == 1) {
      return mine;
    }
    long sum = 0;
    for (long part : peers.gather(new long[] {mine})) {
      sum += part;
    }
    return sum;
  }
}
