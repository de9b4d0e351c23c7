package pond.internal.solver.mpi;

import pond.internal.mesh.Box;
import pond.internal.solver.Stepper;
import pond.model.Variable;

/**
 * Numbers all that can be read along a row of a rank: variables, solid cells, volumes and state
 * arrays.
 */
final class RowReader {
  private static final Variable[] VARIABLES = Variable.values();

  /** One in an obstacle, and zero elsewhere. */
  static final int SOLID = VARIABLES.length;

  static final int VOLUME = SOLID + 1;

  private final Stepper stepper;
  private final Box owned;
  private final boolean[] solid;

  RowReader(Stepper stepper, Box owned) {
    this.stepper = stepper;
    this.owned = owned;
    solid = new boolean[stepper.setup().grid().cells(0)];
  }

  static int of(Variable variable) {
    return variable.ordinal();
  }

  static int ofState(int array) {
    return VOLUME + 1 + array;
  }

  /** Copies this rank's cells of a row to their own places in an array. */
  void read(int quantity, int j, int k, double[] into) {
    if (quantity < SOLID) {
      stepper.readRow(VARIABLES[quantity], j, k, into);
    } else if (quantity == VOLUME) {
      stepper.readVolumeRow(j, k, into);
    } else if (quantity > VOLUME) {
      stepper.readState(quantity - ofState(0), j, k, into);
    } else {
      stepper.readSolidRow(j, k, solid);
      for (int i = owned.x0(); i < owned.x1(); i++) {
        into[i] = solid[i] ? 1 : 0;
      }
    }
  }
}
