package pond.internal.io.formula;

import java.util.List;

/**
 * What a name stands for: a number, or a formula of position and time.
 *
 * @param variables those that it uses, itself or through other names
 * @param length its characters, with the formulas that it names written out
 * @param depth how deeply it nests, counted likewise
 */
record Definition(Term term, List<String> variables, int length, int depth) {
  static Definition of(double value) {
    return new Definition(Term.of(value), List.of(), 0, 0);
  }
}
