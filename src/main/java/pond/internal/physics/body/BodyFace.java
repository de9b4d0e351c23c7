package pond.internal.physics.body;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A face with a body in its stencil. Each face has ghosts of its own for the cells beyond it, made
 * from the gas on its own side, so a thin body serves both of its sides.
 */
public final class BodyFace {

  /** Follows the three components of momentum among the fluxes through a wall. */
  public static final int HEAT = 3;

  private final int i;
  private final boolean isFitted;
  private final boolean isBeyondThinPart;
  private double[] ghosts = {};
  private final double[] fluxes = new double[HEAT + 1];
  private boolean isKnown;
  private @Nullable SurfacePoint wall;
  private int towardsSolid;

  /**
   * The face below a cell, as the gas on one of its sides sees it.
   *
   * @param blocked whether a body lies between each two neighbours of its stencil
   */
  BodyFace(Bodies bodies, int axis, int[] cellAbove, boolean[] blocked, boolean fromAbove) {
    i = cellAbove[0];
    isFitted = bodies.areFitted();
    int reach = (blocked.length + 1) / 2;
    int low = fromAbove ? reach : reach - 1;
    int high = low;
    int[] cellBelow = cellAbove.clone();
    cellBelow[axis]--;
    isBeyondThinPart = fromAbove && !bodies.holdsCentre(cellBelow);
    while (low > 0 && !blocked[low - 1]) {
      low--;
    }
    while (high < blocked.length && !blocked[high]) {
      high++;
    }
    for (int direction = -1; direction <= 1; direction += 2) {
      int last = direction < 0 ? low : high;
      if ((last > 0 && direction < 0) || (last < blocked.length && direction > 0)) {
        int[] cell = cellAbove.clone();
        cell[axis] += last - reach;
        addGhosts(
            bodies.surface(cell, axis, direction),
            last,
            direction,
            Math.min(high - low, reach - 1),
            reach);
      }
    }
  }

  /** The x index of the cell on the face's high side. */
  public int i() {
    return i;
  }

  /** Whether the gas below has a flux of its own through the same face. */
  public boolean isBeyondThinPart() {
    return isBeyondThinPart;
  }

  /** The numbers of each {@link Ghost} in turn. */
  public double[] ghosts() {
    return ghosts;
  }

  /** The surface, if the face itself parts gas from solid. */
  public @Nullable SurfacePoint wall() {
    return wall;
  }

  /** Notes a flux through a wall, for the load on its body. */
  public void recordFlux(int number, double flux) {
    fluxes[number] = flux;
    isKnown = true;
  }

  double flux(int number) {
    return fluxes[number];
  }

  boolean isKnown() {
    return isKnown;
  }

  /** 1 if the gas lies below a wall, and -1 if above. */
  int towardsSolid() {
    return towardsSolid;
  }

  /** Adds the ghosts beyond the last place of gas, behind which so many more cells are gas. */
  private void addGhosts(SurfacePoint surface, int last, int direction, int behind, int reach) {
    for (int steps = 1, place = last + direction;
        place >= 0 && place < 2 * reach;
        steps++, place += direction) {
      double[] ghost =
          isFitted
              ? Ghost.extrapolated(surface, last, direction, behind, steps)
              : Ghost.reflected(surface, last, direction, behind, steps);
      ghosts = DoubleStream.concat(Arrays.stream(ghosts), Arrays.stream(ghost)).toArray();
      if (place == reach - 1 || place == reach) {
        wall = surface;
        towardsSolid = direction;
      }
    }
  }
}
