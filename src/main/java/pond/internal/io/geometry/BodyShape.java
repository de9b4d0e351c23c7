package pond.internal.io.geometry;

import java.util.List;
import java.util.function.Consumer;
import pond.model.Region;

/** A body that was read from a file, and so has corners. */
public sealed interface BodyShape extends Region permits Solid, Outline {
  /** Hands over x, y and z of every corner, in an array that the visitor may change. */
  void forEachCorner(Consumer<double[]> visitor);

  /** What had to be mended or assumed to close the body. The file is not named. */
  List<String> warnings();
}
