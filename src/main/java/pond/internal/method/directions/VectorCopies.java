package pond.internal.method.directions;

import static java.lang.constant.ConstantDescs.DEFAULT_NAME;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Loads {@link VectorKernels} once for each width and expansion. The JIT needs both in static final
 * fields, and this way one source serves each with code compiled for it alone.
 */
final class VectorCopies {
  private static final Map<Shape, Class<?>> COPIES = new ConcurrentHashMap<>();

  /** What a copy is for. */
  record Shape(int bits, Expansion expansion) {}

  private VectorCopies() {}

  static DirectionKernels kernels(Directions directions, Expansion expansion, int bits) {
    try {
      return COPIES
          .computeIfAbsent(new Shape(bits, expansion), VectorCopies::load)
          .asSubclass(DirectionKernels.class)
          .getDeclaredConstructor(Directions.class)
          .newInstance(directions);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make the kernels of " + bits + " bits", e);
    }
  }

  static Shape shape(Lookup copy) {
    try {
      return MethodHandles.classData(copy, DEFAULT_NAME, Shape.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("only a copy itself may ask for its shape", e);
    }
  }

  private static Class<?> load(Shape shape) {
    try (InputStream file = VectorCopies.class.getResourceAsStream("VectorKernels.class")) {
      byte[] code = Objects.requireNonNull(file).readAllBytes();
      return MethodHandles.lookup().defineHiddenClassWithClassData(code, shape, true).lookupClass();
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("cannot load the kernels of " + shape, e);
    }
  }
}
