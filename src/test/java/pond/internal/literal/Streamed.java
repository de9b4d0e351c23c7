package pond.internal.literal;

import java.util.List;
import java.util.Set;

/**
 * The cells after streaming, each in its own frame, and which of them fell back to first order.
 *
 * @param crossings by axis and cell; empty if there are no faces
 */
record Streamed(List<Populations> cells, Set<Integer> fellBack, List<List<Crossing>> crossings) {
  /** The fluxes through a cell's two faces, and its density before them. */
  record Crossing(List<Particle> below, List<Particle> above, double density) {
    double massFlux() {
      return (Medium.density(below) + Medium.density(above)) / 2;
    }
  }

  Streamed(List<Populations> cells, Set<Integer> fellBack) {
    this(cells, fellBack, List.of());
  }
}
