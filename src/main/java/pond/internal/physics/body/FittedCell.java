package pond.internal.physics.body;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell of gas whose corners at a body have been moved onto its surface. It keeps its neighbours,
 * and takes over the gas of cells whose centres are solid, so that none is small.
 *
 * @param volume that which holds its gas: its shape's, unless that is too small for a full step
 * @param filled the share of that volume which its shape has
 * @param faces the low and the high one of each axis
 * @param view the gas in line with it
 * @param start its totals in unit volume before the present step's first sweep, and the work that
 *     the body force then owed
 * @param tracers for each: the mass that its bounds kept out, and its room below and above
 */
public record FittedCell(
    int i,
    double volume,
    double filled,
    List<Face> faces,
    View view,
    double[] start,
    double[][] tracers) {
  /**
   * In a face's {@code flux}: the mass that truly crossed it in unit time, and then each tracer's
   * fraction in it.
   */
  public static final int MASS_FLOW = CellGas.TOTALS;

  /**
   * One side of such a cell. Vectors have three components.
   *
   * @param area its vector, which points along the axis at both ends of the cell
   * @param shift of its centre, from where that was before the corners moved
   * @param reach the distance to that place, negative at the low end
   * @param corners from the cell's centre
   * @param rim the sum of its edges that lie on a body, anticlockwise about its area
   * @param rimShift of the middle of those edges, as {@code shift}
   * @param isSide whether it lies on a side of the grid
   * @param neighbour what the cell beyond sees; null at a wall, and where the face has not moved
   * @param flux the present step's flux of the totals along the axis, as the streaming found it;
   *     see also {@link #MASS_FLOW}
   */
  public record Face(
      double[] area,
      double size,
      double[] shift,
      double reach,
      double[][] corners,
      double[] rim,
      double[] rimShift,
      boolean isSide,
      @Nullable View neighbour,
      @Nullable Wall wall,
      double[] flux) {
    /** A component of its centre, from the cell's. */
    double centre(int axis, int along) {
      return along == axis ? shift[along] + reach : shift[along];
    }
  }

  /**
   * What a cell's gradients are taken from, towards the low and the high end of each axis.
   *
   * @param depths how many cells of gas follow it, up to two
   * @param inverseGaps one over the distance to the first
   * @param inverseRadius zero unless the grid is axisymmetric
   */
  public record View(int[] depths, double[] inverseGaps, double inverseRadius) {}

  /** A face on a body, and what the gas gave it in the latest step. */
  public static final class Wall {
    final int obstacle;
    final boolean isSlip;

    /** Times the gas constant; zero if it is adiabatic. */
    final double temperature;

    /** Its area over its distance from the cell's centre. */
    final double closeness;

    final double[] friction = new double[3];
    double pressure;
    double gasTemperature;
    double heatFlow;

    Wall(SurfacePoint surface, double closeness) {
      this.closeness = closeness;
      obstacle = surface.obstacle();
      isSlip = surface.body().isSlip();
      temperature = surface.temperature();
    }
  }

  public Face face(int axis, int end) {
    return faces.get(2 * axis + end);
  }
}
