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
 * Loads {@link VectorKernels} once for each width. The JIT needs the species in a static final
 * field, and this way one source serves every width with code compiled for it alone.
 */
final class VectorWidths {
  private static final Map<Integer, Class<?>> COPIES = new ConcurrentHashMap<>();

  private VectorWidths() {}

  static DirectionKernels kernels(Directions directions, int bits) {
    try {
      return COPIES
          .computeIfAbsent(bits, VectorWidths::load)
          .asSubclass(DirectionKernels.class)
          .getDeclaredConstructor(Directions.class)
          .newInstance(directions);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make the kernels of " + bits + " bits", e);
    }
  }

  /** The width that a copy was loaded for. */
  static int bits(Lookup copy) {
    try {
      return MethodHandles.classData(copy, DEFAULT_NAME, Integer.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("only a copy itself may ask for its width", e);
    }
  }

  private static Class<?> load(int bits) {
    try (InputStream file = VectorWidths.class.getResourceAsStream("VectorKernels.class")) {
      byte[] code = Objects.requireNonNull(file).readAllBytes();
      return MethodHandles.lookup().defineHiddenClassWithClassData(code, bits, true).lookupClass();
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("cannot load the kernels of " + bits + " bits", e);
    }
  }
}
