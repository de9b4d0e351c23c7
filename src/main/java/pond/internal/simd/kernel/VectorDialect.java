package pond.internal.simd.kernel;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.Locale;
import java.util.function.IntConsumer;
import jdk.incubator.vector.DoubleVector;
import pond.internal.simd.algebra.Op;

/**
 * The Vector API, with lanes over cells. Every call goes straight to the API: the JIT stops
 * inlining other helpers in a long method, and then allocates each vector that crosses one.
 */
final class VectorDialect implements Dialect {
  private static final ClassDesc VECTOR = api("Vector");
  private static final ClassDesc DOUBLES = api("DoubleVector");
  private static final ClassDesc LONGS = api("LongVector");
  private static final ClassDesc MASK = api("VectorMask");
  private static final ClassDesc SPECIES = api("VectorSpecies");
  private static final ClassDesc OPERATORS = api("VectorOperators");
  private static final ClassDesc COMPARISON = OPERATORS.nested("Comparison");
  private static final ClassDesc BINARY = OPERATORS.nested("Binary");
  private static final ClassDesc ARRAY = CD_double.arrayType();

  private final int bits;

  VectorDialect(int bits) {
    this.bits = bits;
  }

  /** Call this only if the module is there. */
  static int preferredBits() {
    return DoubleVector.SPECIES_PREFERRED.vectorBitSize();
  }

  @Override
  public String name() {
    // The launcher's JIT options match this name.
    return "Vector_" + bits;
  }

  @Override
  public int lanes() {
    return bits / Double.SIZE;
  }

  @Override
  public TypeKind kind() {
    return TypeKind.REFERENCE;
  }

  @Override
  public void broadcast(CodeBuilder code, Runnable pushDouble) {
    code.getstatic(DOUBLES, "SPECIES_" + bits, SPECIES);
    pushDouble.run();
    code.invokestatic(DOUBLES, "broadcast", MethodTypeDesc.of(DOUBLES, SPECIES, CD_double));
  }

  @Override
  public void load(CodeBuilder code, Runnable pushArrayAndIndex) {
    code.getstatic(DOUBLES, "SPECIES_" + bits, SPECIES);
    pushArrayAndIndex.run();
    code.invokestatic(DOUBLES, "fromArray", MethodTypeDesc.of(DOUBLES, SPECIES, ARRAY, CD_int));
  }

  @Override
  public void store(CodeBuilder code, Runnable pushArrayAndIndex, Runnable pushValue) {
    pushValue.run();
    pushArrayAndIndex.run();
    code.invokevirtual(DOUBLES, "intoArray", MethodTypeDesc.of(CD_void, ARRAY, CD_int));
  }

  @Override
  public void apply(CodeBuilder code, Op op, IntConsumer pushArgument) {
    switch (op) {
      case IF_ABOVE -> ifAbove(code, pushArgument);
      case AT_LEAST -> onBits(code, "max", pushArgument);
      case AT_MOST -> onBits(code, "min", pushArgument);
      case MINMOD -> minmod(code, pushArgument);
      default -> {
        for (int n = 0; n < op.arity(); n++) {
          pushArgument.accept(n);
        }
        code.invokevirtual(
            DOUBLES,
            op.name().toLowerCase(Locale.ROOT),
            MethodTypeDesc.of(DOUBLES, Collections.nCopies(op.arity() - 1, VECTOR)));
      }
    }
  }

  /** {@code d.blend(c, a.compare(GT, b))}. */
  private static void ifAbove(CodeBuilder code, IntConsumer push) {
    push.accept(3);
    push.accept(2);
    push.accept(0);
    code.getstatic(OPERATORS, "GT", COMPARISON);
    push.accept(1);
    code.invokevirtual(DOUBLES, "compare", MethodTypeDesc.of(MASK, COMPARISON, VECTOR));
    code.invokevirtual(DOUBLES, "blend", MethodTypeDesc.of(DOUBLES, VECTOR, MASK));
  }

  /** Doubles sort as their bit patterns do, unless both are negative. */
  private static void onBits(CodeBuilder code, String operation, IntConsumer push) {
    pushBits(code, push, 0);
    pushBits(code, push, 1);
    code.invokevirtual(LONGS, operation, MethodTypeDesc.of(LONGS, VECTOR));
    code.invokevirtual(LONGS, "reinterpretAsDoubles", MethodTypeDesc.of(DOUBLES));
  }

  /** {@link ScalarDialect#minmod} on the bit patterns: five instructions with AVX-512. */
  private static void minmod(CodeBuilder code, IntConsumer push) {
    pushBits(code, push, 0);
    for (int n = 1; n <= 2; n++) {
      pushBits(code, push, n);
      code.invokevirtual(LONGS, "min", MethodTypeDesc.of(LONGS, VECTOR));
    }
    code.lconst_0();
    for (int n = 1; n <= 2; n++) {
      pushBits(code, push, 0);
      code.getstatic(OPERATORS, "XOR", OPERATORS.nested("Associative"));
      pushBits(code, push, n);
      code.invokevirtual(LONGS, "lanewise", MethodTypeDesc.of(LONGS, BINARY, VECTOR));
    }
    code.invokevirtual(LONGS, "or", MethodTypeDesc.of(LONGS, VECTOR));
    code.getstatic(OPERATORS, "LT", COMPARISON).lconst_0();
    code.invokevirtual(LONGS, "compare", MethodTypeDesc.of(MASK, COMPARISON, CD_long));
    code.invokevirtual(LONGS, "blend", MethodTypeDesc.of(LONGS, CD_long, MASK));
    code.invokevirtual(LONGS, "reinterpretAsDoubles", MethodTypeDesc.of(DOUBLES));
  }

  private static void pushBits(CodeBuilder code, IntConsumer push, int argument) {
    push.accept(argument);
    code.invokevirtual(DOUBLES, "reinterpretAsLongs", MethodTypeDesc.of(LONGS));
  }

  private static ClassDesc api(String name) {
    return ClassDesc.of("jdk.incubator.vector", name);
  }
}
