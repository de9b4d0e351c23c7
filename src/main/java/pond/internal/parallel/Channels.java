package pond.internal.parallel;

import pond.internal.mesh.Box;
import pond.internal.solver.Stepper;
import pond.model.Variable;

/** Numbers all that can be read along a row of a block: variables, solid cells and state arrays. */
final class Channels {
  private static final Variable[] VARIABLES = Variable.values();

  /** One in an obstacle, and zero elsewhere. */
  static final int SOLID = VARIABLES.length;

  private final Stepper block;
  private final Box owned;
  private final boolean[] solid;

  Channels(Stepper block, Box owned) {
    this.block = block;
    this.owned = owned;
    solid = new boolean[block.setup().grid().cells(0)];
  }

  static int of(Variable variable) {
    return variable.ordinal();
  }

  static int ofState(int array) {
    return SOLID + 1 + array;
  }

  /** Copies this rank's cells of a row to their own places in an array. */
  void read(int channel, int j, int k, double[] into) {
    if (channel < SOLID) {
      block.readRow(VARIABLES[channel], j, k, into);
    } else if (channel > SOLID) {
      block.readState(channel - ofState(0), j, k, into);
    } else {
      block.readSolidRow(j, k, solid);
      for (int i = owned.x0(); i < owned.x1(); i++) {
        into[i] = solid[i] ? 1 : 0;
      }
    }
  }
}
