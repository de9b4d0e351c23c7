package pond.internal.method.directions;

import java.util.Comparator;
import java.util.List;
import pond.internal.method.kinetics.Index;

/**
 * The terms of Grad's expansion of one distribution. Those that are even in y come first: a
 * direction and its mirror image share their sum, and differ in the sign of the rest.
 */
record Expansion(List<Index> terms) {
  Expansion {
    terms = terms.stream().sorted(Comparator.comparing(term -> term.isOdd(1))).toList();
  }

  int size() {
    return terms.size();
  }

  int evenTerms() {
    return (int) terms.stream().filter(term -> !term.isOdd(1)).count();
  }
}
