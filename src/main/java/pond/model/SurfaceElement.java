package pond.model;

import java.util.List;

/**
 * A small piece of a wall or of an obstacle's surface, and what the gas gave it, as a mean over the
 * latest step.
 *
 * @param point its centre
 * @param normal of unit length, pointing into the gas
 * @param area per unit depth in 2-D; on an axisymmetric grid, that of its whole ring
 * @param pressure the force on unit area, against the normal
 * @param temperature that of the gas at the surface
 * @param shear the force on unit area, along the surface
 * @param heatFlux the heat that unit area takes from the gas in unit time
 * @param corners its two ends in 2-D, or its polygon in 3-D; empty if it is known as a point alone
 */
public record SurfaceElement(
    Vector3 point,
    Vector3 normal,
    double area,
    double pressure,
    double temperature,
    Vector3 shear,
    double heatFlux,
    List<Vector3> corners) {
  /** Copies the corners. */
  public SurfaceElement {
    corners = List.copyOf(corners);
  }

  /** The force of the gas on this piece. */
  public Vector3 force() {
    return shear.plus(normal.times(-pressure)).times(area);
  }
}
