package pond.internal.physics.body;

import java.util.stream.IntStream;

/**
 * How to make one ghost of a stencil, from the gas in line with it. Places count from 0 along the
 * stencil.
 *
 * @param gasPlaces those of the cells that its kernel takes
 * @param settings the first slots of the row that it takes besides
 */
public record Ghost(int place, int[] gasPlaces, double[] settings, SurfacePoint surface) {
  /** A mirror image is only this much steeper than the gas that it is made from. */
  private static final double STEEPEST = 1.5;

  /**
   * For {@link FluxStreaming#reflection}: so many steps beyond the last place of gas, behind which
   * so many more cells are gas.
   */
  static Ghost reflected(SurfacePoint surface, int last, int direction, int behind, int steps) {
    // The image lies as deep in the gas as the ghost in the body, or as near to that as it can.
    double distance = surface.distance();
    double image = Math.clamp(steps - 2 * distance, 0, behind);
    int whole = Math.max((int) Math.ceil(image) - 1, 0);
    int near = last - whole * direction;
    double depth = Math.min((steps - distance) / (distance + image), 1);
    return new Ghost(
        last + steps * direction,
        new int[] {near, behind > 0 ? near - direction : near},
        new double[] {image - whole, depth, surface.body().isSlip() ? 1 : 0, surface.temperature()},
        surface);
  }

  /** The same for {@link Extrapolation#WALL}. */
  static Ghost extrapolated(SurfacePoint surface, int last, int direction, int behind, int steps) {
    double wall = surface.distance() * surface.position(1);
    double next = surface.position(-1);
    double far = surface.position(-2);
    double inBody = surface.position(steps) - wall;
    double image = Math.clamp(wall - inBody, surface.position(-behind), 0);
    double depth = Math.min(inBody / (wall - image), behind == 2 ? STEEPEST : 1);
    boolean isFar = image < next;
    double from = isFar ? next : 0;
    double to = isFar ? far : next;
    double blend = (image - from) / (to - from);
    double bend = inBody * (inBody + wall - image) - depth * (image - from) * (image - to);
    double[] settings = {
      steps,
      surface.body().isSlip() ? 0 : 1,
      surface.temperature(),
      isFar ? 0 : -depth * (1 - blend),
      -depth * (isFar ? 1 - blend : blend),
      isFar ? -depth * blend : 0,
      behind == 2 ? bend : 0,
      -1 / next,
      1 / (next - far),
      -1 / far,
      1 / (wall - next),
      1 / (wall - far)
    };
    return new Ghost(
        last + steps * direction,
        IntStream.range(0, 3).map(n -> last - direction * Math.min(n, behind)).toArray(),
        settings,
        surface);
  }
}
