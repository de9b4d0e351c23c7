package pond.internal.simd.algebra;

/** What an {@link Expr} does. Each rounds alike in scalar and in vector code. */
public enum Op {
  CONSTANT,
  /** A number that is the same in every cell. */
  PARAMETER,
  LOAD,
  ADD,
  SUB,
  MUL,
  DIV,
  /** {@code a b + c}, rounded once. */
  FMA,
  NEG,
  ABS,
  SQRT,
  /** {@code a > b ? c : d}. */
  IF_ABOVE,
  /** The greater of a and b, of which b is not negative. */
  AT_LEAST,
  /** The lesser of a and b, of which b is not negative. */
  AT_MOST,
  /** Zero unless a, b and c agree in sign, else whichever is nearest to zero. */
  MINMOD;

  /** The number of arguments. */
  public int arity() {
    return switch (this) {
      case CONSTANT, PARAMETER, LOAD -> 0;
      case NEG, ABS, SQRT -> 1;
      case ADD, SUB, MUL, DIV, AT_LEAST, AT_MOST -> 2;
      case FMA, MINMOD -> 3;
      case IF_ABOVE -> 4;
    };
  }

  /** Whether this yields a value without arithmetic. */
  public boolean isLeaf() {
    return arity() == 0;
  }
}
