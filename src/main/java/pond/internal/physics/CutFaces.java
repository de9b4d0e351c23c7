package pond.internal.physics;

import static pond.internal.mesh.CellArray.HALO;

import java.util.ArrayList;
import java.util.List;
import pond.internal.mesh.Box;
import pond.internal.mesh.ThreadPool;
import pond.model.Grid;

/** Every {@link CutFace}, by axis and row, and the forces that pass through them. */
public final class CutFaces {
  private static final CutFace[] NONE = {};

  private final Domain domain;
  private final Solids solids;
  private final CutFace[][][] byAxisAndRow;

  public CutFaces(Domain domain, Solids solids, ThreadPool team) {
    this.domain = domain;
    this.solids = solids;
    Box box = domain.extended();
    byAxisAndRow = new CutFace[domain.axes()][solids.exist() ? box.rows() : 0][];
    for (int a = 0; a < domain.axes(); a++) {
      int axis = a;
      CutFace[][] rows = byAxisAndRow[axis];
      team.run(rows.length, (_, row) -> rows[row] = find(axis, box.rowJ(row), box.rowK(row)));
    }
  }

  /** The cut faces on the low side of a row's cells, in order. */
  public CutFace[] inRow(int axis, int j, int k) {
    return solids.exist() ? byAxisAndRow[axis][domain.extended().rowNumber(j, k)] : NONE;
  }

  /** The momentum that each body took from the owned gas in unit time: x, y and z for each. */
  public double[] forces() {
    Grid grid = domain.grid();
    Box box = domain.extended();
    double[] forces = new double[3 * domain.setup().obstacles().size()];
    for (int axis = 0; axis < domain.axes(); axis++) {
      double area = grid.cellVolume() / grid.spacing(axis);
      for (int row = 0; row < byAxisAndRow[axis].length; row++) {
        for (CutFace face : byAxisAndRow[axis][row]) {
          Crossing wall = face.wall();
          int[] gas = {face.i(), box.rowJ(row), box.rowK(row)};
          gas[axis] -= face.hasGasBelow() ? 1 : 0;
          if (wall != null && domain.owned().contains(gas[0], gas[1], gas[2])) {
            for (int a = 0; a < 3; a++) {
              forces[3 * wall.obstacle() + a] += area * face.traction(a);
            }
          }
        }
      }
    }
    return forces;
  }

  private CutFace[] find(int axis, int j, int k) {
    Box owned = domain.owned();
    Box faces = domain.extended().with(axis, owned.from(axis), owned.to(axis) + 1);
    List<CutFace> found = new ArrayList<>();
    boolean[] solid = new boolean[2 * HALO];
    for (int i = faces.x0(); faces.contains(i, j, k); i++) {
      boolean any = false;
      for (int place = 0; place < solid.length; place++) {
        int step = place - HALO;
        solid[place] =
            solids.isSolid(
                axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k);
        any |= solid[place];
      }
      if (any && !(solid[1] && solid[2])) {
        found.add(cut(axis, new int[] {i, j, k}, solid));
      }
    }
    return found.toArray(NONE);
  }

  private CutFace cut(int axis, int[] highCell, boolean[] solid) {
    CutFace face = new CutFace(highCell[0]);
    int low = solid[1] ? 2 : solid[0] ? 1 : 0;
    int high = solid[2] ? 1 : solid[3] ? 2 : 3;
    for (int direction = -1; direction <= 1; direction += 2) {
      int last = direction < 0 ? low : high;
      if (last == 1 || last == 2) {
        int[] cell = highCell.clone();
        cell[axis] += last - HALO;
        Crossing crossing = new Crossing(domain, solids, cell, axis, direction);
        double wallT = crossing.body().temperature().orElse(0) * domain.setup().gas().gasConstant();
        face.addGhosts(crossing, last, direction, high > low, wallT);
      }
    }
    return face;
  }
}
