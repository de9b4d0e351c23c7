package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Scheme;
import pond.model.Scheme.Collision;

/** No small wave on a uniform stream grows at the default CFL number, unless a warning says so. */
class StabilityTest {
  /** A gain of one, and the error of the analysis. */
  private static final double NEUTRAL = 1 + 1e-5;

  private static final double[] AT_REST = {0, 0, 0};
  private static final double[] SUBSONIC = {0.5, 0.3, 0.1};
  private static final double[] HYPERSONIC = {12, 1, 0};

  static Stream<Schemes> withoutWarning() {
    return Schemes.all()
        .filter(s -> s.axes() == 2 || (s.axes() == 3 && s.scheme().collision() != Collision.BGK))
        .filter(s -> byDefault(s, Scenes.INVISCID).build().warnings().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("withoutWarning")
  void aSchemeWithoutWarningIsStable(Schemes choice) {
    assertStable(choice, Scenes.INVISCID, 0, AT_REST);
    assertStable(choice, Scenes.INVISCID, 0.3, HYPERSONIC);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 5.0 / 3, 1.8})
  void theDefaultSchemeIsStableForAnyGasAndStream(double gamma) {
    for (double relaxation : new double[] {0, 1, 100}) {
      for (double[] stream : List.of(AT_REST, SUBSONIC, HYPERSONIC)) {
        assertStable(Schemes.defaults(2), Gas.ideal(gamma), relaxation, stream);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aCflNumberATenthAboveTheDefaultIsUnstableAndWarnedOf(int axes) {
    Schemes choice = Schemes.defaults(axes);
    double cfl = byDefault(choice, Scenes.INVISCID).build().cfl() + 0.1;
    assertTrue(gain(choice, Scenes.INVISCID, 0, cfl, AT_REST) > NEUTRAL);
    assertFalse(byDefault(choice, Scenes.INVISCID).cfl(cfl).build().warnings().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.6, 5.0 / 3, 1.8})
  void bgkAtAHighGammaIsUnstableAndWarnedOf(double gamma) {
    Schemes bgk = new Schemes(2, Scheme.defaults(2).with(Collision.BGK));
    Case setup = byDefault(bgk, Gas.ideal(gamma)).build();
    assertTrue(gain(bgk, setup.gas(), 0, setup.cfl(), AT_REST) > NEUTRAL);
    assertFalse(setup.warnings().isEmpty());
  }

  /** A triangular matrix shows its eigenvalues, however large its other entries are. */
  @Test
  void theAnalysisFindsTheLargestEigenvalue() {
    ComplexMatrix matrix = new ComplexMatrix(2);
    matrix.add(0, 0, 0.6, -0.8);
    matrix.add(0, 1, 50, 20);
    matrix.add(1, 1, 0.99, 0);
    assertEquals(1, matrix.spectralRadius(), 2e-6);
  }

  private static void assertStable(Schemes choice, Gas gas, double relaxation, double[] stream) {
    double gain = gain(choice, gas, relaxation, byDefault(choice, gas).build().cfl(), stream);
    assertTrue(gain < NEUTRAL, gain + " at tau/dt = " + relaxation + ", ux = " + stream[0]);
  }

  private static double gain(Schemes choice, Gas gas, double relaxation, double cfl, double[] u) {
    return new LinearisedStep(choice, gas, relaxation, cfl, u)
        .largestGain(choice.axes() == 3 ? 4 : 12);
  }

  private static Case.Builder byDefault(Schemes choice, Gas gas) {
    return Case.builder(Scenes.grid(choice.axes(), 4, 4, 4), gas)
        .scheme(choice.scheme())
        .initial(Scenes.uniform(1, 1))
        .boundaries(Boundary.periodic())
        .endTime(1);
  }
}
