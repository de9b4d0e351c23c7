package pond.internal.stream;

import static pond.internal.mesh.CellArray.HALO;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pond.internal.physics.Domain;

/** The faces that take the first-order flux in this step, each named by the cell above it. */
public final class Marks {
  private static final long[] NONE = {};

  private final Domain domain;
  private final long[][] byAxis = {NONE, NONE, NONE};

  Marks(Domain domain) {
    this.domain = domain;
  }

  public void clear() {
    Arrays.fill(byAxis, NONE);
  }

  /** Marks both faces of cells that failed along one axis, and their periodic images. */
  public void add(int axis, List<Failure> failures) {
    LongStream.Builder faces = LongStream.builder();
    for (Failure cell : failures) {
      for (int above = 0; above <= 1; above++) {
        for (int k : images(2, cell.k() + (axis == 2 ? above : 0))) {
          for (int j : images(1, cell.j() + (axis == 1 ? above : 0))) {
            for (int i : images(0, cell.i() + (axis == 0 ? above : 0))) {
              faces.add(Failure.place(domain.grid(), i, j, k));
            }
          }
        }
      }
    }
    byAxis[axis] = LongStream.concat(Arrays.stream(byAxis[axis]), faces.build()).toArray();
    Arrays.sort(byAxis[axis]);
  }

  /** Whether both faces of a cell are marked, so that nothing more can be done for it. */
  public boolean enclose(Failure cell) {
    int axis = cell.axis();
    int i = cell.i() + (axis == 0 ? 1 : 0);
    int j = cell.j() + (axis == 1 ? 1 : 0);
    int k = cell.k() + (axis == 2 ? 1 : 0);
    return has(axis, cell.i(), cell.j(), cell.k()) && has(axis, i, j, k);
  }

  /** Where an index and its periodic images lie in the grid and its halo. */
  public int[] images(int axis, int index) {
    if (!domain.isPeriodic(axis)) {
      return new int[] {index};
    }
    int count = domain.grid().cells(axis);
    int lowest = Math.floorMod(index + HALO, count) - HALO;
    return IntStream.iterate(lowest, n -> n < count + HALO, n -> n + count).toArray();
  }

  boolean has(int axis, int i, int j, int k) {
    return anyAmong(axis, i, i + 1, j, k);
  }

  /** Whether any face of a run along x is marked. */
  boolean anyAmong(int axis, int from, int to, int j, int k) {
    long[] faces = byAxis[axis];
    if (faces.length == 0) {
      return false;
    }
    long first = Failure.place(domain.grid(), from, j, k);
    int found = Arrays.binarySearch(faces, first);
    int next = found >= 0 ? found : -1 - found;
    return next < faces.length && faces[next] < first + (to - from);
  }
}
