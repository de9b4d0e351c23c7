package pond.internal.method.kinetics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.solver.Schemes;
import pond.model.Scheme;
import pond.model.Scheme.Collision;

/** Constants fold, so the algebra can be tried on plain numbers without a kernel. */
class FrameChangeTest {
  static Stream<Schemes> latticesAndSplits() {
    return Schemes.all()
        .filter(s -> s.axes() > 1 && s.isConservative() && s.scheme().collision() == Collision.BGK);
  }

  @ParameterizedTest
  @MethodSource("latticesAndSplits")
  void aChangeOfFrameIsReversible(Schemes choice) {
    Kinetics kinetics = kinetics(choice);
    SplittableRandom random = new SplittableRandom(choice.seed());
    for (int trial = 0; trial < 10; trial++) {
      Distributions moments = moments(kinetics.model(), random);
      Frame frame = frame(kinetics.dimensions(), random);
      assertClose(moments, kinetics.outOf(frame, kinetics.into(frame, moments)));
      assertClose(moments, kinetics.into(frame, kinetics.outOf(frame, moments)));
    }
  }

  @ParameterizedTest
  @MethodSource("latticesAndSplits")
  void aFramesOwnGaussianHasNoMomentButItsDensity(Schemes choice) {
    Kinetics kinetics = kinetics(choice);
    Frame frame = frame(kinetics.dimensions(), new SplittableRandom(choice.seed()));
    Moments raw =
        Moments.of(
            kinetics.model().massMoments(),
            index -> {
              double product = 1.7;
              for (int axis = 0; axis < kinetics.dimensions(); axis++) {
                double u = frame.velocity().along(axis).value();
                product *= gaussian(index.along(axis), u, frame.temperature().value());
              }
              return Expr.of(product);
            });
    assertClose(Moments.of(raw.indices(), i -> Expr.of(i.order() == 0 ? 1.7 : 0)), raw.into(frame));
  }

  private static double gaussian(int power, double u, double t) {
    double[] moments = {1, u, u * u + t, u * (u * u + 3 * t), u * u * (u * u + 6 * t) + 3 * t * t};
    return moments[power];
  }

  private static Kinetics kinetics(Schemes choice) {
    Scheme s = choice.scheme();
    return new Kinetics(
        new Model(
            choice.axes(),
            s.streaming(),
            s.lattice(),
            s.energy(),
            s.collision(),
            false,
            false,
            false,
            false,
            false,
            false,
            false,
            false),
        new Program("Unused"));
  }

  private static Distributions moments(Model model, SplittableRandom random) {
    return new Distributions(
        Moments.of(model.massMoments(), _ -> Expr.of(random.nextDouble(-1, 1))),
        Moments.of(model.energyMoments(), _ -> Expr.of(random.nextDouble(-1, 1))));
  }

  private static Frame frame(int dimensions, SplittableRandom random) {
    return new Frame(
        Velocity.of(dimensions, _ -> Expr.of(random.nextDouble(-2, 2))),
        Expr.of(random.nextDouble(0.1, 2)));
  }

  private static void assertClose(Distributions expected, Distributions actual) {
    assertClose(expected.f(), actual.f());
    assertClose(expected.g(), actual.g());
  }

  private static void assertClose(Moments expected, Moments actual) {
    for (Index index : expected.indices()) {
      assertEquals(expected.get(index).value(), actual.get(index).value(), 1e-12, index::toString);
    }
  }
}
