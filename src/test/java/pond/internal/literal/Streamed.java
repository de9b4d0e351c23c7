package pond.internal.literal;

import java.util.List;
import java.util.Set;

/**
 * The cells after streaming, each in its own frame, and which of them fell back to first order.
 *
 * @param massFluxes by axis and cell, the mean through its two faces; empty if there are no faces
 */
record Streamed(List<Populations> cells, Set<Integer> fellBack, List<List<Double>> massFluxes) {
  Streamed(List<Populations> cells, Set<Integer> fellBack) {
    this(cells, fellBack, List.of());
  }
}
