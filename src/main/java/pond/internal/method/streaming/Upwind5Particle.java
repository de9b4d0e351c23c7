package pond.internal.method.streaming;

import java.util.List;
import pond.internal.method.kinetics.Index;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;

/**
 * The particles of one node at a face, and the stencil with which they carry its populations.
 *
 * @param crossed the share of a cell that they cross in a step
 * @param ofSlope the weight of the slope in their flux
 */
record Upwind5Particle(
    int node, Expr speed, Expr crossed, Expr ofSlope, Expr centred, Expr roughness) {
  static Upwind5Particle of(Argument face, int node, Expr stepOverGap, Expr roughness, Expr keep) {
    Expr speed = face.load(Index.of(0).name("U")).plusProduct(node - 1, face.load("s"));
    Expr crossed = speed.abs().times(stepOverGap).atMost(Expr.ONE);
    Expr ofSlope = speed.abs().times(keep).times(Expr.ONE.minus(crossed));
    return new Upwind5Particle(
        node, speed, crossed, ofSlope, centredShare(roughness, keep), roughness);
  }

  /** What a population adds to the mean of the cells' fluxes, from its jumps at five faces. */
  Expr carries(List<Expr> jumps) {
    List<Expr> weights = weights();
    Expr free =
        switch (node) {
          case 0 -> dot(weights, jumps, 0, 1, 2, 3, 4);
          case 2 -> dot(weights, jumps, 4, 3, 2, 1, 0);
          default ->
              dot(weights, jumps, 0, 1)
                  .plus(dot(weights, jumps, 4, 3))
                  .plusProduct(weights.get(2), jumps.get(2));
        };
    if (roughness.isZero()) {
      return free;
    }
    // As far as the face is rough, the slope in that sum is drawn to its monotone bound.
    Expr slope =
        free.plusProduct(speed.abs().times(0.5), jumps.get(2))
            .plusProduct(centred.times(speed), jumps.get(1).minus(jumps.get(3)));
    Expr upstream = speed.ifAbove(Expr.ZERO, jumps.get(1), jumps.get(3));
    Expr steepest = ofSlope.times(Expr.of(2).minus(crossed));
    Expr bounded = Expr.minmod(ofSlope.times(jumps.get(2)), steepest.times(upstream), slope);
    return free.plusProduct(roughness, bounded.minus(slope));
  }

  /** The weight of the jump at each of five faces. Both the slope and the wind are in them. */
  private List<Expr> weights() {
    Expr third = ofSlope.times(Expr.of(1.0 / 6).plusProduct(1.0 / 6, crossed));
    Expr fourth = third.times(Expr.of(0.5).plusProduct(-0.25, crossed));
    Expr farUpwind = fourth.times(Expr.of(-0.4).plusProduct(-0.2, crossed));
    Expr shift = centred.times(speed.abs());
    Expr upwind = third.minus(fourth).plusProduct(-3, farUpwind).minus(shift);
    Expr downwind = shift.minus(fourth).minus(farUpwind);
    Expr across =
        ofSlope.minus(speed.abs()).times(0.5).minus(upwind.plus(downwind).plus(farUpwind));
    return List.of(
        speed.ifAbove(Expr.ZERO, farUpwind, Expr.ZERO),
        speed.ifAbove(Expr.ZERO, upwind, downwind),
        across,
        speed.ifAbove(Expr.ZERO, downwind, upwind),
        speed.ifAbove(Expr.ZERO, Expr.ZERO, farUpwind));
  }

  /** In smooth gas, the weight that takes the mean of the cells' fluxes to fourth order. */
  static Expr centredShare(Expr roughness, Expr keep) {
    return Expr.of(1.0 / 12).plusProduct(-1.0 / 12, roughness).times(keep);
  }

  private static Expr dot(List<Expr> weights, List<Expr> values, int... order) {
    Expr sum = Expr.ZERO;
    for (int n : order) {
      sum = sum.plusProduct(weights.get(n), values.get(n));
    }
    return sum;
  }
}
