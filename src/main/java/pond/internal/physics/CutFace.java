package pond.internal.physics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pond.internal.method.streaming.GhostProgram;

/**
 * A face with solid cells in its stencil. Each face has ghosts of its own for them, made from the
 * gas on its own side, so a body one cell thick serves both of its sides.
 */
public final class CutFace {
  /**
   * How to make one ghost. Places count from 0 to 3 along the stencil.
   *
   * @param surface the values of {@link GhostProgram}'s slots
   */
  @SuppressWarnings("ArrayRecordComponent") // Copied into rows in every step.
  public record Ghost(int place, int nearPlace, int nextPlace, double[] surface) {}

  private final int i;
  private final List<Ghost> ghosts = new ArrayList<>();
  private final double[] momentumFlux = new double[3];
  private @Nullable Crossing wall;
  private int towardsSolid;
  private double wallTemperature;

  CutFace(int i) {
    this.i = i;
  }

  /** The x index of the cell on the face's high side. */
  public int i() {
    return i;
  }

  public List<Ghost> ghosts() {
    return ghosts;
  }

  /** The surface, if the face itself parts gas from solid. */
  public @Nullable Crossing wall() {
    return wall;
  }

  /** Times the gas constant; zero if the wall is adiabatic. */
  public double wallTemperature() {
    return wallTemperature;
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

  /** Adds the ghosts beyond the last fluid place in a direction. */
  void addGhosts(Crossing crossing, int near, int direction, boolean nextIsFluid, double wallT) {
    for (int steps = 1; near + steps * direction >= 0 && near + steps * direction < 4; steps++) {
      // The image lies as deep in the gas as the ghost in the body, or as near to that as it can.
      double distance = crossing.distance();
      double blend = Math.clamp(steps - 2 * distance, 0, nextIsFluid ? 1 : 0);
      double[] surface = new double[GhostProgram.SLOTS];
      surface[GhostProgram.BLEND] = blend;
      surface[GhostProgram.DEPTH] = Math.min((steps - distance) / (distance + blend), 1);
      surface[GhostProgram.SLIP] = crossing.body().isSlip() ? 1 : 0;
      surface[GhostProgram.TEMPERATURE] = wallT;
      for (int axis = 0; axis < 3; axis++) {
        surface[GhostProgram.NORMAL + axis] = crossing.normal(axis);
      }
      int place = near + steps * direction;
      ghosts.add(new Ghost(place, near, nextIsFluid ? near - direction : near, surface));
      if (place == 1 || place == 2) {
        wall = crossing;
        towardsSolid = direction;
        wallTemperature = wallT;
      }
    }
  }
}
