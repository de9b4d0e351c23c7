package pond.internal.physics;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Box;
import pond.internal.mesh.ThreadPool;
import pond.model.InvalidCaseException;
import pond.model.Obstacle;

/** Which cells have their centre in an obstacle, halo included. */
public final class Solids {
  private final Domain domain;
  private final Box box;
  private final List<Obstacle> obstacles;
  private final boolean[] @Nullable [] rows;
  private final boolean[] coversCells;

  public Solids(Domain domain, ThreadPool team) {
    this.domain = domain;
    box = domain.extended();
    obstacles = domain.setup().obstacles();
    coversCells = new boolean[obstacles.size()];
    rows = new boolean[obstacles.isEmpty() ? 0 : box.rows()][];
    team.run(rows.length, (_, row) -> mark(row));
  }

  public boolean exist() {
    return rows.length > 0;
  }

  /** Whether any cell of a row is solid. */
  public boolean touch(int j, int k) {
    return exist() && rows[box.rowNumber(j, k)] != null;
  }

  public boolean isSolid(int i, int j, int k) {
    boolean[] row = exist() ? rows[box.rowNumber(j, k)] : null;
    return row != null && row[i - box.x0()];
  }

  /**
   * Refuses a body that the flow would never notice, or bodies that leave no flow. The operator
   * asks the other processes.
   */
  public void requireVisible(DoubleUnaryOperator maxOverProcesses) {
    for (int n = 0; n < coversCells.length; n++) {
      if (maxOverProcesses.applyAsDouble(coversCells[n] ? 1 : 0) == 0) {
        throw new InvalidCaseException(
            "obstacle",
            "\""
                + obstacles.get(n).name()
                + "\" holds no cell's centre: it is outside the grid, or thinner than a cell");
      }
    }
    if (exist() && maxOverProcesses.applyAsDouble(leaveGas() ? 1 : 0) == 0) {
      throw new InvalidCaseException("obstacle", "fills every cell, which leaves no room for gas");
    }
  }

  private boolean leaveGas() {
    Box owned = domain.owned();
    for (int row = 0; row < owned.rows(); row++) {
      for (int i = owned.x0(); i < owned.x1(); i++) {
        if (!isSolid(i, owned.rowJ(row), owned.rowK(row))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first obstacle that holds a point, or -1. */
  int obstacleAt(double[] point) {
    for (int n = 0; n < obstacles.size(); n++) {
      if (obstacles.get(n).inside().contains(point[0], point[1], point[2])) {
        return n;
      }
    }
    return -1;
  }

  private void mark(int row) {
    double y = domain.centre(1, box.rowJ(row));
    double z = domain.centre(2, box.rowK(row));
    boolean[] solid = new boolean[box.size(0)];
    for (int n = 0; n < obstacles.size(); n++) {
      for (int i = 0; i < solid.length; i++) {
        if (obstacles.get(n).inside().contains(domain.centre(0, box.x0() + i), y, z)) {
          solid[i] = true;
          rows[row] = solid;
          coversCells[n] = true;
        }
      }
    }
  }
}
