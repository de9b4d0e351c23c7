package pond.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What happens at a side of the box, or at a patch of it. */
public final class Boundary {
  /** The kinds of boundary. */
  public enum Type implements Choice {
    PERIODIC,
    OUTFLOW,
    SLIP,
    INFLOW,
    WALL
  }

  private final Type type;
  private final State state;
  private final @Nullable Region where;

  private Boundary(Type type, State state, @Nullable Region where) {
    this.type = type;
    this.state = state;
    this.where = where;
  }

  /** Joins this side to the opposite one, which must be periodic too. */
  public static Boundary periodic() {
    return new Boundary(Type.PERIODIC, State.empty(), null);
  }

  /** Lets the flow leave, with no gradient across the side. */
  public static Boundary outflow() {
    return new Boundary(Type.OUTFLOW, State.empty(), null);
  }

  /** Lets the flow leave, and holds a far pressure without reflecting sound. */
  public static Boundary outflow(Field pressure) {
    return new Boundary(Type.OUTFLOW, State.empty().with(Variable.P, pressure), null);
  }

  /** A symmetry plane or inviscid wall. */
  public static Boundary slip() {
    return new Boundary(Type.SLIP, State.empty(), null);
  }

  /** Holds a state just outside the side. */
  public static Boundary inflow(State state) {
    return new Boundary(Type.INFLOW, state, null);
  }

  /**
   * A no-slip wall. The state may give its velocity along the side, and its temperature; without
   * one it is adiabatic.
   */
  public static Boundary wall(State state) {
    return new Boundary(Type.WALL, state, null);
  }

  /** This boundary as a patch: it holds only on the part of its side that lies in the region. */
  public Boundary where(Region region) {
    return new Boundary(type, state, region);
  }

  /** The kind of boundary. */
  public Type type() {
    return type;
  }

  /** The values that it was given. */
  public State state() {
    return state;
  }

  /** The region of a patch; empty if the boundary holds everywhere. */
  public Optional<Region> region() {
    return Optional.ofNullable(where);
  }
}
