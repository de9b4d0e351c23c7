package pond.internal.literal;

import java.util.List;
import java.util.Set;

/**
 * The cells after streaming, each in its own frame, and which of them fell back to first order.
 *
 * @param crossings by axis and cell; empty if there are no faces
 */
record Streamed(List<Populations> cells, Set<Integer> fellBack, List<List<Crossing>> crossings) {
  /** The mean of the mass fluxes through a cell's two faces, and its density before them. */
  record Crossing(double massFlux, double density) {}

  Streamed(List<Populations> cells, Set<Integer> fellBack) {
    this(cells, fellBack, List.of());
  }
}
