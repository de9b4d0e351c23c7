package pond.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a refined grid cannot go with. */
record RefinementRules(Case setup, Refinement refinement, CaseRules rules) {
  /** The mesh is refined in boxes with an even number of cells in this range along each edge. */
  private static final int SHORTEST_EDGE = 8;

  private static final int LONGEST_EDGE = 40;

  /** The most cells along an axis of the finest level, by the number of axes. */
  private static final long[] MOST_CELLS = {1 << 22, 1 << 20, 1 << 17};

  void check() {
    Grid grid = setup.grid();
    rules.require(
        setup.scheme().streaming() == Scheme.Streaming.UPWIND5,
        "refinement",
        "needs upwind5 streaming, with its own lattice, split and collision, and a gamma of at most "
            + Scheme.HIGHEST_UPWIND5_GAMMA);
    rules.require(
        !grid.isStretched(),
        "refinement",
        "cannot go with grid.spacing; leave that out, and refine in regions instead");
    rules.require(
        setup.averageFrom().isEmpty(),
        "output.average_from",
        "cannot go with refinement; average the snapshots or the probes instead");
    rules.require(
        axes().allMatch(axis -> divides(grid.cells(axis))),
        "grid.cells",
        "must divide into blocks for refinement: each needs an even factor from "
            + (SHORTEST_EDGE + " to " + LONGEST_EDGE + ". ")
            + axes()
                .mapToObj(axis -> Math.max(1, Math.round(grid.cells(axis) / 16.0)) * 16)
                .toList()
            + " would do");
    long longest = axes().map(grid::cells).max().orElseThrow();
    long most = MOST_CELLS[grid.dimensions() - 1];
    int fitting = 63 - Long.numberOfLeadingZeros(most / longest);
    rules.require(
        refinement.levels() <= fitting,
        "refinement.levels",
        ("would make "
                + (longest << refinement.levels())
                + " cells along an axis, and the limit is "
                + most)
            + (fitting > 0 ? "; use " + fitting + " levels, or" : "; use")
            + (" at most " + (most >> refinement.levels()) + " grid.cells along each axis"));
  }

  static List<String> warnings(Case setup, Refinement refinement) {
    boolean hasBodies = !setup.obstacles().isEmpty();
    int used =
        refinement.threshold().isPresent()
            ? refinement.levels()
            : refinement.regions().stream()
                .mapToInt(Refinement.Zone::level)
                .reduce(hasBodies ? refinement.surfaces() : 0, Math::max);
    List<String> warnings = new ArrayList<>();
    if (used < refinement.levels()) {
      warnings.add(
          "refinement.levels is "
              + refinement.levels()
              + ", but nothing asks for a level above "
              + used
              + "; add adaptive = true, or a region");
    }
    if (!hasBodies && refinement.surfaces() < refinement.levels()) {
      warnings.add("refinement.surfaces has no effect, as the case has no obstacle");
    }
    return warnings;
  }

  private IntStream axes() {
    return IntStream.range(0, setup.grid().dimensions());
  }

  private static boolean divides(int cells) {
    return IntStream.rangeClosed(SHORTEST_EDGE, LONGEST_EDGE)
        .anyMatch(edge -> edge % 2 == 0 && cells % edge == 0);
  }
}
