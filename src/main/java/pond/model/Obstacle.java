package pond.model;

import java.util.OptionalDouble;

/** A solid body at rest in the flow. */
public final class Obstacle {
  private final String name;
  private final Region inside;
  private final boolean slip;
  private final OptionalDouble temperature;

  private Obstacle(String name, Region inside, boolean slip, OptionalDouble temperature) {
    this.name = name;
    this.inside = inside;
    this.slip = slip;
    this.temperature = temperature;
  }

  /** An adiabatic body that the gas slides along. */
  public static Obstacle slip(String name, Region inside) {
    return new Obstacle(name, inside, true, OptionalDouble.empty());
  }

  /** An adiabatic body that the gas sticks to. */
  public static Obstacle wall(String name, Region inside) {
    return new Obstacle(name, inside, false, OptionalDouble.empty());
  }

  /** This body held at a temperature. */
  public Obstacle withTemperature(double t) {
    InvalidCaseException.requirePositive(t, "obstacle.T");
    return new Obstacle(name, inside, slip, OptionalDouble.of(t));
  }

  /** The body's name in results. */
  public String name() {
    return name;
  }

  /** The points that the body fills. */
  public Region inside() {
    return inside;
  }

  /** Whether the gas slides along the surface. */
  public boolean isSlip() {
    return slip;
  }

  /** The surface's temperature; empty if it is adiabatic. */
  public OptionalDouble temperature() {
    return temperature;
  }
}
