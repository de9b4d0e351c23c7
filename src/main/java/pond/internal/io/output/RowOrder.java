package pond.internal.io.output;

import java.io.IOException;
import pond.model.Grid;

/** The order of rows in every file: y runs faster than z. */
public final class RowOrder {
  /** Reads or writes the row of cells {@code (0.., j, k)}. */
  @FunctionalInterface
  public interface Action {
    /** Handles one row. */
    void accept(int j, int k) throws IOException;
  }

  private RowOrder() {}

  /** Visits every row, in order. */
  public static void forEach(Grid grid, Action action) throws IOException {
    for (int k = 0; k < grid.cells(2); k++) {
      for (int j = 0; j < grid.cells(1); j++) {
        action.accept(j, k);
      }
    }
  }
}
