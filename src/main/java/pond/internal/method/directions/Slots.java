package pond.internal.method.directions;

import pond.internal.method.kinetics.Model;

/**
 * Where one distribution lies in the two rows that join the hand-written kernels to the generated
 * ones: the row of prepared inputs, and the row of populations.
 *
 * @param firstSet the first slot of its sets of Grad's coefficients
 * @param relaxation the first of the collision's three inputs
 * @param firstPopulation its place in the row of populations
 */
record Slots(Expansion expansion, int firstSet, int relaxation, int firstPopulation) {
  /** The collision's sets of coefficients: the cell's own, and what plain BGK lacks. */
  static final int OWN = 0;

  static final int EXTRA = 1;

  private static final int FIRST_SET = 6;
  private static final int SETS = 3 * 3;

  static Slots ofF(Model model) {
    return new Slots(new Expansion(model.massMoments()), FIRST_SET, 0, 0);
  }

  static Slots ofG(Model model) {
    return new Slots(
        new Expansion(model.energyMoments()),
        ofF(model).coefficients(SETS),
        3,
        new Directions(model).count());
  }

  /** The size of the row of prepared inputs. */
  static int prepared(Model model) {
    return ofG(model).coefficients(SETS);
  }

  /**
   * The gather's sets of coefficients: one for each power of x and y. In 1-D, those of y stay zero.
   */
  static int ofPowers(int ofX, int ofY) {
    return ofX + 3 * ofY;
  }

  /**
   * The interpolation's two inputs for an axis, which f and g share. A gather needs no relaxation.
   */
  static int departure(int axis) {
    return 2 * axis;
  }

  /** The first of this distribution's coefficients in a set. */
  int coefficients(int set) {
    return firstSet + set * expansion.size();
  }
}
