package pond.internal.physics.body;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Coordinates;
import pond.model.Case;

/**
 * A face with solid cells in its stencil. Each face has ghosts of its own for them, made from the
 * gas on its own side, so a body one cell thick serves both of its sides.
 */
public final class BodyFace {
  /**
   * How to make one ghost. Places count from 0 along the stencil.
   *
   * @param blend how far its image lies from the gas at one place towards that at the next
   * @param depth its distance from the surface over that of its image
   */
  public record Ghost(
      int place, int nearPlace, int nextPlace, double blend, double depth, SurfacePoint surface) {}

  private final int i;
  private final List<Ghost> ghosts = new ArrayList<>();
  private final double[] momentumFlux = new double[3];
  private @Nullable SurfacePoint wall;
  private int towardsSolid;

  /** The face below a cell, given which cells of its stencil are solid. */
  BodyFace(Case setup, Coordinates coordinates, int axis, int[] cellAbove, boolean[] solid) {
    i = cellAbove[0];
    int reach = solid.length / 2;
    int low = solid[reach - 1] ? reach : reach - 1;
    int high = low;
    while (low > 0 && !solid[low - 1]) {
      low--;
    }
    while (high < solid.length - 1 && !solid[high + 1]) {
      high++;
    }
    for (int direction = -1; direction <= 1; direction += 2) {
      int last = direction < 0 ? low : high;
      if ((last > 0 && direction < 0) || (last < solid.length - 1 && direction > 0)) {
        int[] cell = cellAbove.clone();
        cell[axis] += last - reach;
        addGhosts(
            new SurfacePoint(setup, coordinates, cell, axis, direction),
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

  public List<Ghost> ghosts() {
    return ghosts;
  }

  /** The surface, if the face itself parts gas from solid. */
  public @Nullable SurfacePoint wall() {
    return wall;
  }

  /** Notes a component of the momentum flux through a wall, for the force on its body. */
  public void recordMomentumFlux(int axis, double flux) {
    momentumFlux[axis] = flux;
  }

  /** A component of the force on the body, per unit area of the face. */
  double traction(int axis) {
    return towardsSolid * momentumFlux[axis];
  }

  boolean hasGasBelow() {
    return towardsSolid > 0;
  }

  /** Adds the ghosts beyond the last place of gas, behind which so many more cells are gas. */
  private void addGhosts(SurfacePoint surface, int last, int direction, int behind, int reach) {
    for (int steps = 1, place = last + direction;
        place >= 0 && place < 2 * reach;
        steps++, place += direction) {
      // The image lies as deep in the gas as the ghost in the body, or as near to that as it can.
      double distance = surface.distance();
      double image = Math.clamp(steps - 2 * distance, 0, behind);
      int whole = Math.max((int) Math.ceil(image) - 1, 0);
      int near = last - whole * direction;
      double depth = Math.min((steps - distance) / (distance + image), 1);
      ghosts.add(
          new Ghost(
              place, near, behind > 0 ? near - direction : near, image - whole, depth, surface));
      if (place == reach - 1 || place == reach) {
        wall = surface;
        towardsSolid = direction;
      }
    }
  }
}
