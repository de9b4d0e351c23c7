package pond.internal.method.directions;

import pond.internal.method.kinetics.Model;

/**
 * Where one distribution lies in the two rows that join the hand-written kernels to the generated
 * ones: the row of prepared inputs, and the row of populations.
 *
 * @param terms the length of its Grad expansion
 * @param firstTerm its place within a set of coefficients, which holds f's and then g's
 * @param setSize the length of such a set
 * @param relaxation the first of the collision's three inputs
 * @param firstPopulation its place in the row of populations
 */
record Slots(int terms, int firstTerm, int setSize, int relaxation, int firstPopulation) {
  /** The collision's sets of coefficients: the cell's own, and what plain BGK lacks. */
  static final int OWN = 0;

  static final int EXTRA = 1;

  private static final int FIRST_SET = 6;

  static Slots ofF(Model model) {
    return new Slots(model.massMoments().size(), 0, setSize(model), 0, 0);
  }

  static Slots ofG(Model model) {
    int directions = model.quadrature().size() * model.quadrature().size();
    return new Slots(
        model.energyMoments().size(), model.massMoments().size(), setSize(model), 3, directions);
  }

  /** The size of the row of prepared inputs. */
  static int prepared(Model model) {
    return FIRST_SET + 3 * 3 * setSize(model);
  }

  /** The gather's sets of coefficients: one for each neighbour, counted from the lowest corner. */
  static int neighbour(int column, int line) {
    return column + 3 * line;
  }

  /** The interpolation's two inputs, which f and g share. A gather needs no relaxation. */
  static int departure(int axis) {
    return 2 * axis;
  }

  /** The first of this distribution's coefficients in a set. */
  int coefficients(int set) {
    return FIRST_SET + set * setSize + firstTerm;
  }

  private static int setSize(Model model) {
    return model.massMoments().size() + model.energyMoments().size();
  }
}
