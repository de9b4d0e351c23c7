package pond.internal.stream;

import pond.internal.mesh.CellArray;
import pond.internal.mesh.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.CutFaces;
import pond.internal.physics.Domain;
import pond.internal.physics.Edges;
import pond.internal.physics.Solids;
import pond.internal.simd.kernel.KernelProvider;

/** What all threads share during a step: the state that it reads, and the one that it makes. */
public final class Scene {
  private final Domain domain;
  private final Solids solids;
  private final CutFaces cutFaces;
  private final Edges edges;
  private final Parameters parameters;
  private final Marks marks;
  private KernelProvider provider;
  private Level before;
  private Level after;

  /** The cells at one time, and the body force on them. */
  public record Level(CellArray cells, BodyForce force) {}

  public Scene(Domain domain, ThreadPool team, KernelProvider provider) {
    this.domain = domain;
    this.provider = provider;
    solids = new Solids(domain, team);
    cutFaces = new CutFaces(domain, solids, team);
    edges = new Edges(domain);
    parameters = new Parameters(domain);
    marks = new Marks(domain);
    BodyForce force = new BodyForce(domain, solids);
    before = new Level(domain.newStore(), force);
    after =
        new Level(
            domain.newStore(), BodyForce.isSteady(domain) ? force : new BodyForce(domain, solids));
  }

  public Domain domain() {
    return domain;
  }

  public Solids solids() {
    return solids;
  }

  public CutFaces cutFaces() {
    return cutFaces;
  }

  public Edges edges() {
    return edges;
  }

  public Parameters parameters() {
    return parameters;
  }

  public Marks marks() {
    return marks;
  }

  public KernelProvider provider() {
    return provider;
  }

  /** The twins agree, so they may take turns between steps. */
  public void use(KernelProvider next) {
    provider = next;
  }

  /** The present state. A step never writes to it, so a failed one loses nothing. */
  public Level before() {
    return before;
  }

  public Level after() {
    return after;
  }

  /** Makes the state that a step has made the present one. */
  public void commit() {
    Level old = before;
    before = after;
    after = old;
  }
}
