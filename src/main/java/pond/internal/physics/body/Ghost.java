package pond.internal.physics.body;

import java.util.stream.IntStream;

/**
 * How to make one ghost of a stencil, from the gas in line with it. It is a run of numbers, and a
 * face keeps its ghosts' in one array: as objects, they would cost a cache miss each.
 */
public final class Ghost {
  /** Its place in the stencil, counted from 0. */
  public static final int PLACE = 0;

  /** Those of the three cells of gas that its kernel may take. */
  public static final int GAS = 1;

  /** The surface's normal. */
  public static final int NORMAL = 4;

  /** The first slots of the row that its kernel takes besides. */
  public static final int SETTINGS = 7;

  public static final int LENGTH = SETTINGS + 12;

  /** A mirror image is only this much steeper than the gas that it is made from. */
  private static final double STEEPEST = 1.5;

  private Ghost() {}

  /**
   * For {@link FluxStreaming#reflection}: so many steps beyond the last place of gas, behind which
   * so many more cells are gas.
   */
  static double[] reflected(SurfacePoint surface, int last, int direction, int behind, int steps) {
    // The image lies as deep in the gas as the ghost in the body, or as near to that as it can.
    double distance = surface.distance();
    double image = Math.clamp(steps - 2 * distance, 0, behind);
    int whole = Math.max((int) Math.ceil(image) - 1, 0);
    int near = last - whole * direction;
    double depth = Math.min((steps - distance) / (distance + image), 1);
    return numbers(
        last + steps * direction,
        new int[] {near, behind > 0 ? near - direction : near},
        new double[] {image - whole, depth, surface.body().isSlip() ? 1 : 0, surface.temperature()},
        surface);
  }

  /** The same for {@link Extrapolation#WALL}. */
  static double[] extrapolated(
      SurfacePoint surface, int last, int direction, int behind, int steps) {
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
    return numbers(
        last + steps * direction,
        IntStream.range(0, 3).map(n -> last - direction * Math.min(n, behind)).toArray(),
        settings,
        surface);
  }

  private static double[] numbers(int place, int[] gas, double[] settings, SurfacePoint surface) {
    double[] numbers = new double[LENGTH];
    numbers[PLACE] = place;
    for (int n = 0; n < gas.length; n++) {
      numbers[GAS + n] = gas[n];
    }
    System.arraycopy(surface.normal(), 0, numbers, NORMAL, 3);
    System.arraycopy(settings, 0, numbers, SETTINGS, settings.length);
    return numbers;
  }
}
