package pond.model;

import static pond.model.InvalidCaseException.requirePositive;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A complete flow problem: where, what gas, which method, from what start and for how long. */
public final class Case {
  private static final double DEFAULT_CFL = 0.8;

  private final Grid grid;
  private final Gas gas;
  private final Scheme scheme;
  private final State initial;
  private final Map<Side, List<Boundary>> boundaries;
  private final List<Boundary> otherSides;
  private final List<Obstacle> obstacles;
  private final List<Sponge> sponges;
  private final List<Tracer> tracers;
  private final Map<Integer, Field> acceleration;
  private final double endTime;
  private final double cfl;
  private final OptionalDouble fixedStep;
  private final long maxSteps;
  private final OptionalDouble steady;
  private final OptionalDouble averageFrom;
  private final Optional<Refinement> refinement;

  private Case(Builder builder) {
    grid = builder.grid;
    gas = builder.gas;
    scheme = builder.scheme.forGas(gas);
    initial = builder.initial;
    Map<Side, List<Boundary>> sides = new HashMap<>(builder.boundaries);
    if (grid.isAxisymmetric() && grid.lower(1) == 0) {
      sides.putIfAbsent(Side.Y_LOW, List.of(Boundary.slip()));
    }
    boundaries = Map.copyOf(sides);
    otherSides = builder.otherSides;
    obstacles = List.copyOf(builder.obstacles);
    sponges = List.copyOf(builder.sponges);
    tracers = List.copyOf(builder.tracers);
    acceleration = Map.copyOf(builder.acceleration);
    endTime = builder.endTime;
    cfl = builder.cfl;
    fixedStep = builder.fixedStep;
    maxSteps = builder.maxSteps;
    steady = builder.steady;
    averageFrom = builder.averageFrom;
    refinement = builder.refinement;
  }

  /** Starts a case. It still needs an initial state, boundaries and an end time. */
  public static Builder builder(Grid grid, Gas gas) {
    return new Builder(grid, gas);
  }

  /** The grid. */
  public Grid grid() {
    return grid;
  }

  /** The gas. */
  public Gas gas() {
    return gas;
  }

  /** The numerical method. */
  public Scheme scheme() {
    return scheme;
  }

  /** The state at time zero. */
  public State initial() {
    return initial;
  }

  /** The patches of a side; the first that holds at a point wins. */
  public List<Boundary> boundary(Side side) {
    return boundaries.getOrDefault(side, otherSides);
  }

  /** The solid bodies. */
  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /** The sponges. */
  public List<Sponge> sponges() {
    return sponges;
  }

  /** The tracers. */
  public List<Tracer> tracers() {
    return tracers;
  }

  /** The body force per unit mass along an axis, if there is one. */
  public Optional<Field> acceleration(int axis) {
    return Optional.ofNullable(acceleration.get(axis));
  }

  /** The time at which a run ends. */
  public double endTime() {
    return endTime;
  }

  /** The share of a cell that the fastest particle crosses in a step, unless the step is fixed. */
  public double cfl() {
    return cfl;
  }

  /** The time step, if it is fixed. */
  public OptionalDouble fixedStep() {
    return fixedStep;
  }

  /** The number of steps after which a run ends early; {@link Long#MAX_VALUE} if there is none. */
  public long maxSteps() {
    return maxSteps;
  }

  /** The residual at which a run ends early, if there is one. */
  public OptionalDouble steady() {
    return steady;
  }

  /** The time from which the flow is averaged, if it is. */
  public OptionalDouble averageFrom() {
    return averageFrom;
  }

  /** Where the grid is refined, if it is. */
  public Optional<Refinement> refinement() {
    return refinement;
  }

  /**
   * The same case without refinement, on the whole grid of one of its levels.
   *
   * @throws IllegalArgumentException if it has no such level
   */
  public Case atLevel(int level) {
    int levels = refinement.map(Refinement::levels).orElse(0);
    if (level < 0 || level > levels) {
      throw new IllegalArgumentException("the case has levels 0 to " + levels + ", not " + level);
    }
    if (levels == 0) {
      return this;
    }
    Builder copy = new Builder(grid.refined(level), gas).scheme(scheme).initial(initial);
    copy.boundaries.putAll(boundaries);
    copy.otherSides = otherSides;
    copy.obstacles.addAll(obstacles);
    copy.sponges.addAll(sponges);
    copy.tracers.addAll(tracers);
    copy.acceleration.putAll(acceleration);
    copy.endTime = endTime;
    copy.cfl = cfl;
    copy.fixedStep = fixedStep;
    copy.maxSteps = maxSteps;
    copy.steady = steady;
    return new Case(copy);
  }

  /** Choices in this case that are allowed, but known to be inaccurate or unstable. */
  public List<String> warnings() {
    return CaseRules.warnings(this);
  }

  /** Collects the parts of a {@link Case}. */
  public static final class Builder {
    private final Grid grid;
    private final Gas gas;
    private final Map<Side, List<Boundary>> boundaries = new EnumMap<>(Side.class);
    private final List<Obstacle> obstacles = new ArrayList<>();
    private final List<Sponge> sponges = new ArrayList<>();
    private final List<Tracer> tracers = new ArrayList<>();
    private final Map<Integer, Field> acceleration = new HashMap<>();
    private List<Boundary> otherSides = List.of();
    private Scheme scheme;
    private State initial = State.empty();
    private double endTime;
    private double cfl = DEFAULT_CFL;
    private OptionalDouble fixedStep = OptionalDouble.empty();
    private long maxSteps = Long.MAX_VALUE;
    private OptionalDouble steady = OptionalDouble.empty();
    private OptionalDouble averageFrom = OptionalDouble.empty();
    private Optional<Refinement> refinement = Optional.empty();

    private Builder(Grid grid, Gas gas) {
      this.grid = grid;
      this.gas = gas;
      scheme = Scheme.defaults(grid.dimensions());
    }

    /** Sets the numerical method. */
    public Builder scheme(Scheme value) {
      scheme = value;
      return this;
    }

    /** Sets the state at time zero. */
    public Builder initial(State value) {
      initial = value;
      return this;
    }

    /** Sets one side, from a boundary or from patches of which the first that holds wins. */
    public Builder boundary(Side side, Boundary... patches) {
      boundaries.put(side, List.of(patches));
      return this;
    }

    /** Sets every side that is not set by name. */
    public Builder boundaries(Boundary... patches) {
      otherSides = List.of(patches);
      return this;
    }

    /** Adds a solid body. */
    public Builder obstacle(Obstacle obstacle) {
      obstacles.add(obstacle);
      return this;
    }

    /** Adds a sponge. */
    public Builder sponge(Sponge sponge) {
      sponges.add(sponge);
      return this;
    }

    /** Adds a tracer. */
    public Builder tracer(Tracer tracer) {
      tracers.add(tracer);
      return this;
    }

    /** Sets the body force per unit mass along an axis. */
    public Builder acceleration(int axis, Field value) {
      InvalidCaseException.require(axis >= 0 && axis < 3, "force", "has no axis " + axis);
      acceleration.put(axis, value);
      return this;
    }

    /** Sets the time at which a run ends. */
    public Builder endTime(double value) {
      endTime = requirePositive(value, "time.end");
      return this;
    }

    /** Takes each step from this CFL number, which is 0.8 by default. */
    public Builder cfl(double value) {
      cfl = requirePositive(value, "time.cfl");
      fixedStep = OptionalDouble.empty();
      return this;
    }

    /** Fixes the time step. */
    public Builder fixedStep(double value) {
      fixedStep = OptionalDouble.of(requirePositive(value, "time.dt"));
      return this;
    }

    /** Ends a run early, after this many steps. */
    public Builder maxSteps(long value) {
      InvalidCaseException.require(value >= 0, "time.max_steps", "must not be negative");
      maxSteps = value;
      return this;
    }

    /**
     * Ends a run early, once the root mean square of each conserved quantity's rate of change has
     * fallen to this share of its largest so far.
     */
    public Builder steady(double share) {
      InvalidCaseException.require(
          share > 0 && share < 1,
          "time.steady",
          "must lie between 0 and 1, as 1e-4 does, not at " + share);
      steady = OptionalDouble.of(share);
      return this;
    }

    /** Keeps time means and covariances from this time on. */
    public Builder averageFrom(double time) {
      averageFrom =
          OptionalDouble.of(InvalidCaseException.requireNotNegative(time, "output.average_from"));
      return this;
    }

    /** Refines the grid. */
    public Builder refinement(Refinement value) {
      refinement = Optional.of(value);
      return this;
    }

    /**
     * Checks that the parts fit together.
     *
     * @throws InvalidCaseException for the first fault, with any others attached as suppressed
     */
    public Case build() {
      Case built = new Case(this);
      CaseRules.check(built, boundaries.keySet());
      return built;
    }
  }
}
