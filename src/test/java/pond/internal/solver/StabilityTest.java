package pond.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Scheme;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Streaming;

/**
 * No small wave on a uniform stream grows up to the default CFL number, unless a warning says so.
 */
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
  void theFluxFormStreamingsAreStableForAnyGasAndStream(double gamma) {
    Schemes conservative = new Schemes(2, Scheme.defaults(2).with(Streaming.CONSERVATIVE));
    for (double relaxation : new double[] {0, 1, 100}) {
      for (double[] stream : List.of(AT_REST, SUBSONIC, HYPERSONIC)) {
        assertStable(Schemes.defaults(2), Gas.ideal(gamma), relaxation, stream);
        assertStable(conservative, Gas.ideal(gamma), relaxation, stream);
      }
    }
  }

  /** Every slow region of a fast flow runs at a low CFL number. */
  @ParameterizedTest
  @ValueSource(doubles = {1.01, 1.4, 1.5, 5.0 / 3, 1.8})
  void upwind5IsStableAtEveryCflNumberUpToTheDefault(double gamma) {
    Gas gas = Gas.ideal(gamma);
    for (double cfl : new double[] {0.1, 0.2, 0.4, 0.6, 0.8}) {
      for (double[] stream : List.of(AT_REST, SUBSONIC, HYPERSONIC)) {
        assertStable(Schemes.defaults(2), gas, 0, cfl, stream);
      }
      assertStable(Schemes.defaults(3), gas, 0, cfl, AT_REST);
    }
    assertStable(Schemes.defaults(3), gas, 0, 0.1, SUBSONIC);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSERVATIVE", "LAGRANGE"})
  void theOlderStreamingsAreStableAtLowCflNumbers(Streaming streaming) {
    Schemes choice = new Schemes(2, Scheme.defaults(2).with(streaming));
    for (double gamma : new double[] {1.01, 5.0 / 3, 1.8}) {
      for (double cfl : new double[] {0.1, 0.4}) {
        assertStable(choice, Gas.ideal(gamma), 0, cfl, AT_REST);
        assertStable(choice, Gas.ideal(gamma), 0, cfl, SUBSONIC);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void upwind5IsStableWellAboveTheDefaultCflNumber(int axes) {
    for (double gamma : new double[] {1.4, 1.8}) {
      assertStable(Schemes.defaults(axes), Gas.ideal(gamma), 0, 0.95, AT_REST);
    }
  }

  @Test
  void upwind5IsUnstableAndWarnedOfAtACflNumberOfOneAndItsHighestGamma() {
    Gas gas = Gas.ideal(1.8);
    assertTrue(gain(Schemes.defaults(2), gas, 0, 1, AT_REST) > NEUTRAL);
    assertFalse(byDefault(Schemes.defaults(2), gas).cfl(1).build().warnings().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void conservativeStreamingATenthAboveTheDefaultCflNumberIsUnstableAndWarnedOf(int axes) {
    Schemes choice = new Schemes(axes, Scheme.defaults(axes).with(Streaming.CONSERVATIVE));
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
    assertStable(choice, gas, relaxation, byDefault(choice, gas).build().cfl(), stream);
  }

  private static void assertStable(
      Schemes choice, Gas gas, double relaxation, double cfl, double[] stream) {
    double gain = gain(choice, gas, relaxation, cfl, stream);
    assertTrue(
        gain < NEUTRAL,
        "%s at gamma = %s, tau/dt = %s, cfl = %s, ux = %s"
            .formatted(gain, gas.gamma(), relaxation, cfl, stream[0]));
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
