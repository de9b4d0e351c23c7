package pond.internal.method.streaming;

import pond.internal.simd.algebra.Expr;

/** How kernels report on a cell: zero if it is sound, else the variable that is not positive. */
public final class Health {
  public static final int BAD_DENSITY = 1;
  public static final int BAD_TEMPERATURE = 2;

  private Health() {}

  static Expr of(Expr density, Expr temperature) {
    Expr finite = Expr.of(Double.MAX_VALUE).ifAbove(temperature, temperature, Expr.ZERO);
    Expr thermal = finite.ifAbove(Expr.ZERO, Expr.ZERO, Expr.of(BAD_TEMPERATURE));
    return density.ifAbove(Expr.ZERO, thermal, Expr.of(BAD_DENSITY));
  }
}
