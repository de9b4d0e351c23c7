package pond.internal.method.kinetics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import pond.internal.simd.algebra.Expr;

/**
 * Conservative streaming: what the particles of a face's frame carry through it in unit time.
 *
 * <p>A particle of speed C, which crosses a share n of a cell in a step, has the upwind flux {@code
 * C (f + (1 - n) slope)}. That is written here as C times the mean of the face's two cells, which
 * is just the next higher moment, plus a correction. The correction depends on the three jumps
 * between the four nearest cells, so only those need to become populations.
 */
public final class FaceFlux {
  /** The relative third difference at which the limiter acts in full. */
  private static final double ROUGH = 1e-3;

  private final Kinetics kinetics;
  private final Quadrature quadrature;
  private final int axis;
  private final Frame frame;
  private final Expr inverseDensity;

  public FaceFlux(Kinetics kinetics, int axis, FrameWeights left, FrameWeights right) {
    this.kinetics = kinetics;
    this.axis = axis;
    quadrature = kinetics.model().quadrature();
    kinetics.program().stage("frame");
    frame = left.mean(right);
    inverseDensity = left.inverseSum(right).squared().times(4);
  }

  /** The flux of each raw moment, from those of four cells in a line; the face is in the middle. */
  public Distributions through(List<Distributions> cells) {
    kinetics.program().stage("reconstruction");
    List<Distributions> jumps = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      jumps.add(kinetics.into(frame, cells.get(c + 1).minus(cells.get(c))));
    }

    kinetics.program().stage("weights");
    Expr limiting = limiting(jumps);
    List<Particle> particles = new ArrayList<>();
    for (int n = 0; n < quadrature.size(); n++) {
      particles.add(particle(n, limiting));
    }

    kinetics.program().stage("interpolation");
    Distributions correction =
        new Distributions(
            correction(jumps, Distributions::f, particles),
            correction(jumps, Distributions::g, particles));

    kinetics.program().stage("moments");
    Distributions raw = kinetics.outOf(frame, correction);
    Distributions sum = kinetics.closed(frame, cells.get(1).plus(cells.get(2)));
    return new Distributions(withMean(raw.f(), sum.f()), withMean(raw.g(), sum.g()));
  }

  /** The weights of one node's flux, which every pencil shares. */
  private record Particle(
      Expr speed, Expr acrossInSlope, Expr upwindInSlope, Expr jump, Expr free, Expr limited) {

    Expr correction(Expr behind, Expr across, Expr ahead) {
      Expr upwind = speed.ifAbove(Expr.ZERO, behind, ahead);
      Expr slope = acrossInSlope.times(across).plusProduct(upwindInSlope, upwind);
      return jump.times(across)
          .plusProduct(free, slope)
          .plusProduct(limited, Expr.minmod(across, upwind, slope));
    }
  }

  private Particle particle(int n, Expr limiting) {
    Expr speed = quadrature.speed(n, frame, axis);
    Expr pace = speed.abs();
    Expr crossed = pace.times(kinetics.parameter(Parameter.stepOverSpacing(axis)));
    Expr ofSlope = pace.times(Expr.ONE.minus(crossed));
    Expr limited = ofSlope.times(limiting);
    return new Particle(
        speed,
        Expr.of(2.0 / 6).plusProduct(-1.0 / 6, crossed),
        Expr.of(1.0 / 6).plusProduct(1.0 / 6, crossed),
        pace.times(-0.5),
        ofSlope.minus(limited),
        limited);
  }

  private Moments correction(
      List<Distributions> jumps, Function<Distributions, Moments> part, List<Particle> particles) {
    Moments shape = part.apply(jumps.getFirst());
    Map<Index, Expr> moments = new LinkedHashMap<>();
    for (Index pencil : shape.pencils(axis)) {
      List<List<Expr>> populations = new ArrayList<>();
      for (Distributions jump : jumps) {
        populations.add(quadrature.populations(part.apply(jump), pencil, axis, frame));
      }
      List<Expr> fluxes = new ArrayList<>();
      for (int n = 0; n < particles.size(); n++) {
        Expr behind = populations.get(0).get(n);
        Expr across = populations.get(1).get(n);
        fluxes.add(particles.get(n).correction(behind, across, populations.get(2).get(n)));
      }
      for (int p = 0; shape.indices().contains(pencil.with(axis, p)); p++) {
        moments.put(pencil.with(axis, p), quadrature.moment(fluxes, p, frame));
      }
    }
    return new Moments(moments).over(shape.indices());
  }

  private Moments withMean(Moments correction, Moments sum) {
    return Moments.of(
        correction.indices(), i -> correction.get(i).plusProduct(0.5, sum.get(i.raised(axis))));
  }

  /** How much of the limiter to apply: it would only clip extrema where the flow is smooth. */
  private Expr limiting(List<Distributions> jumps) {
    Distributions third =
        jumps.get(0).plus(jumps.get(2)).combine(jumps.get(1), (ends, c) -> ends.plusProduct(-2, c));
    Expr slowness = frame.thermalSpeed().inverse();
    Expr momentum = third.f().at(0).abs();
    for (int a = 1; a < kinetics.dimensions(); a++) {
      momentum = momentum.max(third.f().at(a).abs());
    }
    Expr perEnergy = slowness.squared().times(kinetics.parameter(Parameter.GAMMA_MINUS_ONE));
    Expr largest =
        third
            .density()
            .abs()
            .max(momentum.times(slowness))
            .max(kinetics.energyIn(frame, third).abs().times(perEnergy));
    return largest.times(inverseDensity.times(1 / ROUGH)).squared().min(Expr.ONE);
  }
}
