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
  /** Zero if a and b differ in sign, else whichever of a, b and c is nearest to zero. */
  MINMOD;

  /** The number of arguments. */
  public int arity() {
    return switch (this) {
      case CONSTANT, PARAMETER, LOAD -> 0;
      case NEG, ABS, SQRT -> 1;
      case ADD, SUB, MUL, DIV -> 2;
      case FMA, MINMOD -> 3;
      case IF_ABOVE -> 4;
    };
  }

  /** Whether this yields a value without arithmetic. */
  public boolean isLeaf() {
    return arity() == 0;
  }
}
