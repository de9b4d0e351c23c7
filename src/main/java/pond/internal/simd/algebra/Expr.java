package pond.internal.simd.algebra;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number that a kernel will compute for each cell. Constants fold, zeros and ones drop out, and
 * equal expressions are one object. Nothing is ever regrouped or fused behind the author's back,
 * since mirror symmetry to the last bit depends on the order of rounding.
 */
public final class Expr {
  public static final Expr ZERO = of(0);
  public static final Expr ONE = of(1);

  private final @Nullable Program program;
  private final Op op;
  private final List<Expr> args;
  private final double value;

  Expr(@Nullable Program program, Op op, List<Expr> args, double value) {
    this.program = program;
    this.op = op;
    this.args = args;
    this.value = value;
  }

  /** A constant. */
  public static Expr of(double value) {
    return new Expr(null, Op.CONSTANT, List.of(), value);
  }

  public Op op() {
    return op;
  }

  public List<Expr> args() {
    return args;
  }

  /** A constant's value, or a parameter's number. */
  public double value() {
    return value;
  }

  public boolean isZero() {
    return is(0);
  }

  public Expr plus(Expr other) {
    if (isConstant() && other.isConstant()) {
      return of(value + other.value);
    }
    return isZero() ? other : other.isZero() ? this : record(Op.ADD, this, other);
  }

  public Expr plus(double other) {
    return plus(of(other));
  }

  public Expr minus(Expr other) {
    if (other.isConstant()) {
      return plus(-other.value);
    }
    return other == this ? ZERO : isZero() ? other.negated() : record(Op.SUB, this, other);
  }

  public Expr times(Expr other) {
    if (other.isConstant()) {
      return times(other.value);
    }
    return isConstant() ? other.times(value) : record(Op.MUL, this, other);
  }

  public Expr times(double factor) {
    if (isConstant() || factor == 0) {
      return of(factor == 0 ? 0 : value * factor);
    }
    return factor == 1 ? this : factor == -1 ? negated() : record(Op.MUL, this, of(factor));
  }

  /** {@code this + a b}, rounded once. */
  public Expr plusProduct(Expr a, Expr b) {
    boolean trivial = a.isTrivialFactor() || b.isTrivialFactor();
    if (isZero() || trivial || (a.isConstant() && b.isConstant())) {
      return plus(a.times(b));
    }
    return record(Op.FMA, a, b, this);
  }

  public Expr plusProduct(double a, Expr b) {
    return a == -1 ? minus(b) : plusProduct(of(a), b);
  }

  public Expr over(Expr divisor) {
    if (divisor.isConstant()) {
      return times(1 / divisor.value);
    }
    return isZero() ? ZERO : record(Op.DIV, this, divisor);
  }

  public Expr inverse() {
    return ONE.over(this);
  }

  public Expr squared() {
    return times(this);
  }

  public Expr power(int exponent) {
    return exponent == 0 ? ONE : power(exponent - 1).times(this);
  }

  public Expr negated() {
    return isConstant() ? of(0 - value) : op == Op.NEG ? args.getFirst() : record(Op.NEG, this);
  }

  public Expr abs() {
    return isConstant() ? of(Math.abs(value)) : record(Op.ABS, this);
  }

  public Expr sqrt() {
    return isConstant() ? of(Math.sqrt(value)) : record(Op.SQRT, this);
  }

  /** {@code this > bound ? then : otherwise}; a NaN is never above. */
  public Expr ifAbove(Expr bound, Expr then, Expr otherwise) {
    if (isConstant() && bound.isConstant()) {
      return value > bound.value ? then : otherwise;
    }
    return then == otherwise ? then : record(Op.IF_ABOVE, this, bound, then, otherwise);
  }

  /** By compare and blend: Java's own max minds NaN and -0, at five times the cost. */
  public Expr max(Expr other) {
    return ifAbove(other, this, other);
  }

  public Expr min(Expr other) {
    return ifAbove(other, other, this);
  }

  /** As {@link #max}, in one instruction, for a bound that is not negative. */
  public Expr atLeast(Expr bound) {
    return record(Op.AT_LEAST, this, bound);
  }

  /** As {@link #min}, in one instruction, for a bound that is not negative. */
  public Expr atMost(Expr bound) {
    return record(Op.AT_MOST, this, bound);
  }

  /** Zero unless all three agree in sign, else whichever is nearest to zero. */
  public static Expr minmod(Expr a, Expr b, Expr c) {
    return a.isZero() || b.isZero() ? ZERO : record(Op.MINMOD, a, b, c);
  }

  boolean isConstant() {
    return op == Op.CONSTANT;
  }

  private boolean isTrivialFactor() {
    return is(0) || is(1);
  }

  private boolean is(double constant) {
    return isConstant() && value == constant;
  }

  private static Expr record(Op op, Expr... args) {
    for (Expr arg : args) {
      if (arg.program != null) {
        return arg.program.record(op, List.of(args));
      }
    }
    throw new IllegalArgumentException(op + " of constants alone");
  }
}
