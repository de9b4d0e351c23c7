package pond.internal.method.kinetics;

import pond.internal.simd.algebra.Expr;

/** A cell's vote on the frames of its faces: its own frame, times the root of its density. */
public record FrameWeights(Expr weight, Velocity velocity, Expr temperature) {
  public static FrameWeights of(Expr density, Frame frame) {
    Expr root = density.sqrt();
    return new FrameWeights(root, frame.velocity().times(root), frame.temperature().times(root));
  }

  /** One over the weight of both cells. */
  Expr inverseSum(FrameWeights other) {
    return weight.plus(other.weight).inverse();
  }

  /** The frame of the face between two cells; swapping them changes no rounding. */
  Frame mean(FrameWeights other) {
    Expr scale = inverseSum(other);
    return new Frame(
        velocity.plus(other.velocity).times(scale),
        temperature.plus(other.temperature).times(scale));
  }
}
