package pond.internal.physics.boundary;

import java.util.List;
import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.GivenState;
import pond.internal.physics.WallFlux;
import pond.internal.simd.kernel.Row;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Side;

/** What one patch of a side does to the gas. Threads share it, so it keeps no state of its own. */
public interface BoundaryCondition {
  /** The condition of a patch that is not periodic. */
  static BoundaryCondition of(Case setup, Side side, Boundary patch) {
    GivenState given = new GivenState(setup, patch.state(), "boundary." + side.key());
    return switch (patch.type()) {
      case SLIP -> new SlipWall();
      case WALL -> new NoSlipWall(given);
      case INFLOW -> new Inflow(given);
      case OUTFLOW -> Outflow.of(setup, given, patch);
      case RESERVOIR -> new Reservoir(given, patch);
      case INLET -> new Inlet(given, patch);
      case FARFIELD -> new FarField(given);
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

  /**
   * Reads the fastest state that it can give the gas at a face, and returns whether there is one.
   */
  default boolean givenState(BoundaryLine line, Primitives into) {
    return false;
  }

  /** Whether no gas crosses it, so that its flux needs {@link #mendFlux}. */
  default boolean isWall() {
    return false;
  }

  /** Corrects the flux through the line's face, which lies at an index of a row. */
  default void mendFlux(BoundaryLine line, WallFlux wall, Row flux, int index) {}

  /**
   * Names each {@link BoundaryLine#memory} that it keeps from step to step. Checkpoints store them
   * under these names, so no two conditions share one.
   */
  default List<String> memories() {
    return List.of();
  }

  /**
   * Advances them over a step. That is zero at the start and on resuming, where memories that are
   * new hold zero, and others must keep their bits.
   */
  default void advance(BoundaryLine line, double step) {}
}
