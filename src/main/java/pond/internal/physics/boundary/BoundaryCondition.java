package pond.internal.physics.boundary;

import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.GivenState;
import pond.internal.physics.WallFlux;
import pond.internal.simd.kernel.Row;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Side;
import pond.model.Variable;

/** What one patch of a side does to the gas. Threads share it, so it keeps no state of its own. */
public interface BoundaryCondition {
  /** The condition of a patch that is not periodic. */
  static BoundaryCondition of(Case setup, Side side, Boundary patch) {
    GivenState given = new GivenState(setup, patch.state(), "boundary." + side.key());
    return switch (patch.type()) {
      case SLIP -> new SlipWall();
      case WALL -> new NoSlipWall(given);
      case INFLOW -> new Inflow(given);
      case OUTFLOW -> new Outflow(given, patch.state().given(Variable.P).isPresent());
      case PERIODIC ->
          throw new IllegalArgumentException("the ghost exchange joins periodic sides");
    };
  }

  /** Sets the ghost in a layer, counted outwards from zero. */
  void fill(BoundaryLine line, int layer);

  /** How many {@link BoundaryLine#value}s it needs for each face. */
  default int values() {
    return 0;
  }

  /** Sets those values from the user's fields. It is called again only if they depend on time. */
  default void evaluate(BoundaryLine line, double time) {}

  /** Reads the whole state that it gives the gas at a face, and returns whether there is one. */
  default boolean givenState(BoundaryLine line, Primitives into) {
    return false;
  }

  /** Whether no gas crosses it, so that its flux needs {@link #mendFlux}. */
  default boolean isWall() {
    return false;
  }

  /** Corrects the flux through the line's face, which lies at an index of a row. */
  default void mendFlux(BoundaryLine line, WallFlux wall, Row flux, int index) {}

  /** Whether it keeps a {@link BoundaryLine#memory} from step to step, and in checkpoints. */
  default boolean hasMemory() {
    return false;
  }

  /** Advances that memory over a step, or starts it from the gas if the step is zero. */
  default void advance(BoundaryLine line, double step) {}
}
