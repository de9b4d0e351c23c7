package pond.internal.solver;

import static pond.internal.mesh.CellArray.HALO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import pond.internal.mesh.Box;
import pond.internal.physics.Domain;
import pond.internal.stream.Failure;
import pond.internal.stream.Marks;
import pond.internal.stream.Scene;

/**
 * Rescues cells that a step left without positive density or temperature: their faces take the
 * first-order flux, and the cells near them stream again. It goes in rounds over the whole grid, so
 * that the result does not depend on tiles, threads or processes.
 */
final class Fallback {
  static final int BLOCK_ROWS = 8;
  private static final int[] BLOCK = {32, BLOCK_ROWS, 4};

  private final Domain domain;
  private final Marks marks;
  private final Crew crew;
  private final Council council;

  Fallback(Scene scene, Crew crew, Council council) {
    this.crew = crew;
    this.council = council;
    domain = scene.domain();
    marks = scene.marks();
  }

  /**
   * Returns the number of cells that fell back.
   *
   * @throws LostCell if first order is not enough
   */
  long rescue(long[] firstFailures) {
    Set<List<Integer>> rescued = new HashSet<>();
    Set<Box> changed = new LinkedHashSet<>();
    for (long[] codes = firstFailures; codes.length > 0; codes = council.failures()) {
      List<Failure> all = Arrays.stream(codes).mapToObj(c -> Failure.of(c, domain.grid())).toList();
      // Failures in later sweeps may only follow from these, and vanish with them.
      int axis = all.getFirst().axis();
      List<Failure> earliest = all.stream().filter(failure -> failure.axis() == axis).toList();
      for (Failure cell : earliest) {
        if (marks.enclose(cell)) {
          throw new LostCell(cell);
        }
        if (Box.of(domain.grid()).contains(cell.i(), cell.j(), cell.k())) {
          rescued.add(List.of(cell.i(), cell.j(), cell.k()));
        }
      }
      marks.add(axis, earliest);
      List<Box> blocks = blocksNear(all);
      changed.addAll(blocks);
      crew.streamAgain(blocks);
    }
    crew.surveyAround(new ArrayList<>(changed));
    return rescued.size();
  }

  private List<Box> blocksNear(List<Failure> failures) {
    Set<Box> blocks = new LinkedHashSet<>();
    for (Failure cell : failures) {
      for (int z : blockStarts(2, cell.k())) {
        for (int y : blockStarts(1, cell.j())) {
          for (int x : blockStarts(0, cell.i())) {
            Box block = new Box(x, x + BLOCK[0], y, y + BLOCK[1], z, z + BLOCK[2]);
            blocks.add(block.intersection(domain.owned()));
          }
        }
      }
    }
    blocks.removeIf(Box::isEmpty);
    return new ArrayList<>(blocks);
  }

  private int[] blockStarts(int axis, int index) {
    return Arrays.stream(marks.images(axis, index))
        .flatMap(image -> Arrays.stream(new int[] {image - HALO, image, image + HALO}))
        .map(reached -> Math.floorDiv(reached, BLOCK[axis]) * BLOCK[axis])
        .distinct()
        .toArray();
  }
}
