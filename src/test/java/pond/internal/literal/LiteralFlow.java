package pond.internal.literal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.FittedCell;
import pond.internal.solver.Steps;
import pond.model.Case;
import pond.model.Field;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Streaming;
import pond.model.Variable;

/**
 * A case that starts from its density, velocity and temperature. It may have {@link Walls} and
 * {@link Balls} if it streams in flux form, with neither a force nor a source.
 */
final class LiteralFlow {
  private static final Field ZERO = Field.constant(0);

  private final Case setup;
  private final Scheme scheme;
  private final Domain domain;
  private final Medium medium;
  private final Walls walls;
  private final Balls obstacles;
  private final Bodies shapes;
  private final int[] inside;
  private List<Populations> cells;
  private List<Source> sources = List.of();
  private double time;
  private double lastStep;
  private long fallbacks;

  LiteralFlow(Case setup) {
    this.setup = setup;
    scheme = setup.scheme();
    boolean upwind5 = scheme.streaming() == Streaming.UPWIND5;
    domain = new Domain(setup, upwind5 ? 3 : 2);
    int perAxis = upwind5 ? 3 : scheme.lattice().nodesPerAxis();
    Nodes nodes = new Nodes(scheme.lattice().dimensions(), perAxis);
    medium = new Medium(nodes, perAxis - 1, scheme.energy(), 1 / (setup.gas().gamma() - 1));
    walls = new Walls(domain, medium);
    obstacles = new Balls(domain, medium);
    shapes = Steps.bodies(setup);
    inside = domain.inside();
    cells = walls.withGhosts(domain.each(this::start));
    if (hasSource()) {
      sources = domain.each(cell -> source(cell, cells.get(cell), 0));
    }
  }

  /** Cells are numbered without the ghosts here. */
  Populations cell(int cell) {
    return cells.get(inside[cell]);
  }

  boolean isSolid(int cell) {
    return obstacles.isSolid(inside[cell]);
  }

  Source source(int cell) {
    return sources.get(inside[cell]);
  }

  long fallbacks() {
    return fallbacks;
  }

  /**
   * The step in which the fastest particle, under the strongest force, crosses its share of a cell.
   */
  double fullStep() {
    double fastest = Collections.max(medium.nodes().line());
    double speed = 0;
    double gain = 0;
    for (int n = 0; n < cells.size(); n++) {
      Frame frame = cells.get(n).frame();
      for (int axis = 0; axis < setup.grid().dimensions() && !obstacles.isSolid(n); axis++) {
        double width = setup.grid().spacing(axis);
        double u = Math.abs(frame.velocity().getEntry(axis));
        speed = Math.max(speed, (u + fastest * frame.thermalSpeed()) / width);
        gain = Math.max(gain, Math.abs(force(n, time).getEntry(axis)) / width);
      }
    }
    // Newton's method for (speed + gain * step) * step = cfl.
    double step = setup.cfl() / speed;
    for (int pass = 0; pass < 50; pass++) {
      step -= ((speed + gain * step) * step - setup.cfl()) / (speed + 2 * gain * step);
    }
    return step;
  }

  void step(double dt) {
    List<Populations> before = cells;
    List<Populations> collided = domain.each(cell -> collided(cell, dt));
    Streamed streamed =
        scheme.streaming() == Streaming.LAGRANGE
            ? new Gather(domain, scheme, medium, collided, dt).run()
            : Sweep.alongEveryAxis(walls, obstacles, collided, dt);
    fallbacks += streamed.fellBack().size();
    cells = domain.each(cell -> streamed.cells().get(cell).kicked(kick(cell, time + dt, dt / 2)));
    if (!streamed.crossings().isEmpty() && !hasSource()) {
      cells = domain.each(cell -> worked(cell, before.get(cell), streamed, dt));
    }
    FittedStep fitted = new FittedStep(obstacles, before, streamed, dt, lastStep);
    cells =
        domain.each(
            cell -> shapeOf(cell).map(shape -> fitted.after(cell, shape)).orElse(cells.get(cell)));
    if (hasSource()) {
      sources = domain.each(cell -> source(cell, before.get(cell), dt));
      cells = domain.each(cell -> medium.inOwnFrame(fed(cell, cells.get(cell), dt).particles()));
    }
    cells = walls.withGhosts(cells);
    time += dt;
    lastStep = dt;
  }

  private Optional<FittedCell> shapeOf(int cell) {
    return domain.isInsideUpTo(cell, 2)
        ? shapes.fitted(domain.index(cell, 0), domain.index(cell, 1), domain.index(cell, 2))
        : Optional.empty();
  }

  private Populations collided(int cell, double dt) {
    Populations kicked = cells.get(cell).kicked(kick(cell, time, dt / 2));
    Populations relaxed =
        new Collider(setup, kicked, dt, fall(cell, time))
            .collided(lastStep > 0 ? lastStep : dt, dt, settledHeatFlux(cell, dt));
    return hasSource() ? medium.inOwnFrame(fed(cell, relaxed, dt).particles()) : relaxed;
  }

  /** The force works on the mass that crossed the faces. What the kicks missed of that is heat. */
  private Populations worked(int cell, Populations before, Streamed streamed, double dt) {
    Populations after = cells.get(cell);
    RealVector last = force(cell, time + dt);
    RealVector mean = force(cell, time).add(last).mapDivide(2);
    double work = 0;
    for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
      Streamed.Crossing crossing = streamed.crossings().get(axis).get(cell);
      double lag = dt / 2 * (mean.getEntry(axis) - force(cell, time).getEntry(axis));
      work += dt * mean.getEntry(axis) * (crossing.massFlux() + crossing.density() * lag);
    }
    RealVector first = kick(cell, time, dt / 2);
    RealVector second = last.mapMultiply(dt / 2);
    double counted = 0;
    for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
      counted += kickWork(before, first, axis) + kickWork(streamed.cells().get(cell), second, axis);
    }
    double t = after.frame().temperature();
    double capacity = after.density() * medium.heatCapacity();
    double warming = Math.clamp((work - counted) / capacity, -t / 4, t / 4);
    return after.warmed(Math.clamp(2 - fall(cell, time + dt) / t / 2, 0, 1) * warming);
  }

  private static double kickWork(Populations cell, RealVector kick, int axis) {
    double gain = kick.getEntry(axis);
    return cell.density() * gain * (cell.frame().velocity().getEntry(axis) + gain / 2);
  }

  /** After half a step of the source. */
  private Populations fed(int cell, Populations populations, double dt) {
    int order = scheme.collision() == Collision.BGK ? Medium.G_ORDER : 1;
    return sources.get(cell).addedTo(populations, order, dt / 2);
  }

  private Source source(int cell, Populations before, double dt) {
    RealMatrix gradient = MatrixUtils.createRealMatrix(medium.dimensions(), medium.dimensions());
    for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
      RealVector above = velocity(domain.neighbour(cell, axis, 1));
      RealVector below = velocity(domain.neighbour(cell, axis, -1));
      gradient.setRowVector(axis, above.subtract(below).mapDivide(2 * setup.grid().spacing(axis)));
    }
    RealVector u = velocity(cell);
    RealVector acceleration = u.mapMultiply(0);
    if (dt > 0) {
      RealVector change = u.subtract(before.frame().velocity()).mapDivide(dt);
      acceleration = change.add(gradient.preMultiply(u)).subtract(force(cell, time + dt));
    }
    return Source.of(
        cells.get(cell), new Collider(setup, cells.get(cell), dt, 0), gradient, acceleration, dt);
  }

  private RealVector kick(int cell, double at, double duration) {
    return force(cell, at).mapMultiply(duration);
  }

  private RealVector force(int cell, double at) {
    RealVector force = new ArrayRealVector(medium.dimensions());
    for (int axis = 0; axis < medium.dimensions(); axis++) {
      force.setEntry(axis, domain.sample(setup.acceleration(axis).orElse(ZERO), cell, at));
    }
    return force;
  }

  private Populations start(int cell) {
    RealVector u = new ArrayRealVector(medium.dimensions());
    for (int axis = 0; axis < medium.dimensions(); axis++) {
      u.setEntry(axis, initial(Variable.velocity(axis), cell));
    }
    double temperature = setup.gas().gasConstant() * initial(Variable.T, cell);
    return medium.equilibrium(initial(Variable.RHO, cell), new Frame(u, temperature));
  }

  private double initial(Variable variable, int cell) {
    return domain.sample(setup.initial().given(variable).orElse(ZERO), cell, 0);
  }

  /** Upwind5 takes back the heat that its three nodes carry against the force. */
  private RealVector settledHeatFlux(int cell, double dt) {
    RealVector kick = kick(cell, time, scheme.streaming() == Streaming.UPWIND5 ? dt / 2 : 0);
    for (int axis = setup.grid().dimensions(); axis < medium.dimensions(); axis++) {
      kick.setEntry(axis, 0);
    }
    double share =
        Math.clamp(2 - 2 * fall(cell, time) / cells.get(cell).frame().temperature(), 0, 1);
    return kick.mapMultiply(share * cells.get(cell).density() * kick.dotProduct(kick));
  }

  private double fall(int cell, double at) {
    double fall = 0;
    for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
      fall += Math.abs(force(cell, at).getEntry(axis)) * setup.grid().spacing(axis);
    }
    return fall;
  }

  private RealVector velocity(int cell) {
    return cells.get(cell).frame().velocity();
  }

  private boolean hasSource() {
    return scheme.energy() == Energy.INTERNAL;
  }
}
