package pond.internal.simd.kernel;

import static java.lang.constant.ConstantDescs.CD_double;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.function.IntConsumer;
import pond.internal.simd.algebra.Op;

/** Plain doubles: the reference twin, which runs anywhere and starts quickly. */
final class ScalarDialect implements Dialect {
  private static final ClassDesc MATH = ClassDesc.of(Math.class.getName());
  private static final ClassDesc SELF = ClassDesc.of(ScalarDialect.class.getName());

  private final boolean fused;

  /** Without fused hardware, {@code Math.fma} is thousands of times slower than two operations. */
  ScalarDialect(boolean fused) {
    this.fused = fused;
  }

  static double ifAbove(double a, double bound, double then, double otherwise) {
    return a > bound ? then : otherwise;
  }

  /** Among doubles of one sign, the least bit pattern is the one nearest to zero. */
  static double minmod(double a, double b, double c) {
    long x = Double.doubleToRawLongBits(a);
    long y = Double.doubleToRawLongBits(b);
    long z = Double.doubleToRawLongBits(c);
    return Double.longBitsToDouble(Math.min(Math.min(x, y), z) & ~(((x ^ y) | (x ^ z)) >> 63));
  }

  static double atLeast(double a, double bound) {
    return Double.longBitsToDouble(
        Math.max(Double.doubleToRawLongBits(a), Double.doubleToRawLongBits(bound)));
  }

  static double atMost(double a, double bound) {
    return Double.longBitsToDouble(
        Math.min(Double.doubleToRawLongBits(a), Double.doubleToRawLongBits(bound)));
  }

  @Override
  public String name() {
    return "Scalar";
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public TypeKind kind() {
    return TypeKind.DOUBLE;
  }

  @Override
  public void broadcast(CodeBuilder code, Runnable pushDouble) {
    pushDouble.run();
  }

  @Override
  public void load(CodeBuilder code, Runnable pushArrayAndIndex) {
    pushArrayAndIndex.run();
    code.daload();
  }

  @Override
  public void store(CodeBuilder code, Runnable pushArrayAndIndex, Runnable pushValue) {
    pushArrayAndIndex.run();
    pushValue.run();
    code.dastore();
  }

  @Override
  public void apply(CodeBuilder code, Op op, IntConsumer pushArgument) {
    if (op == Op.FMA && !fused) {
      apply(code, Op.MUL, pushArgument);
      pushArgument.accept(2);
      code.dadd();
      return;
    }
    for (int n = 0; n < op.arity(); n++) {
      pushArgument.accept(n);
    }
    MethodTypeDesc type = MethodTypeDesc.of(CD_double, Collections.nCopies(op.arity(), CD_double));
    switch (op) {
      case ADD -> code.dadd();
      case SUB -> code.dsub();
      case MUL -> code.dmul();
      case DIV -> code.ddiv();
      case NEG -> code.dneg();
      case FMA -> code.invokestatic(MATH, "fma", type);
      case ABS -> code.invokestatic(MATH, "abs", type);
      case SQRT -> code.invokestatic(MATH, "sqrt", type);
      case IF_ABOVE -> code.invokestatic(SELF, "ifAbove", type);
      case AT_LEAST -> code.invokestatic(SELF, "atLeast", type);
      case AT_MOST -> code.invokestatic(SELF, "atMost", type);
      case MINMOD -> code.invokestatic(SELF, "minmod", type);
      case CONSTANT, PARAMETER, LOAD -> throw new IllegalArgumentException(op + " is a leaf");
    }
  }
}
