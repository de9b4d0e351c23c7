package pond.internal.method.streaming;

import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FrameWeights;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Reflection;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/**
 * Makes the ghosts that stand for solid cells in a stencil. Its constants are a surface's slots.
 */
public final class GhostProgram {
  /** How far the image lies from the nearest fluid cell towards the next. */
  public static final int BLEND = 0;

  public static final int DEPTH = 1;
  public static final int SLIP = 2;
  public static final int TEMPERATURE = 3;
  public static final int NORMAL = 4;
  public static final int SLOTS = NORMAL + 3;

  private GhostProgram() {}

  /** Ports: the nearest fluid cell, the next one, the surface, and the ghost. */
  public static Program build(CellPrograms shared) {
    Kinetics kinetics = shared.start("Ghost");
    Program program = kinetics.program();
    MomentLayout moments = shared.moments();
    Distributions image =
        moments
            .load(program, 0, 0)
            .combine(
                moments.load(program, 1, 0),
                (near, next) -> near.plusProduct(surface(program, BLEND), next.minus(near)));
    Distributions ghost =
        new Reflection(
                kinetics,
                Velocity.of(kinetics.dimensions(), axis -> surface(program, NORMAL + axis)),
                surface(program, SLIP),
                surface(program, TEMPERATURE),
                surface(program, DEPTH))
            .of(image);
    moments.store(program, 3, ghost, _ -> true);
    moments.storeWeights(
        program, 3, FrameWeights.of(ghost.density(), kinetics.frame(kinetics.totals(ghost))));
    return program;
  }

  private static Expr surface(Program program, int slot) {
    return program.load(new Address(2, slot, 0));
  }
}
