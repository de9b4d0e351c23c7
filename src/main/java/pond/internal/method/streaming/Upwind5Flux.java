package pond.internal.method.streaming;

import static pond.internal.method.streaming.Upwind5Jumps.NODES;
import static pond.internal.method.streaming.Upwind5Jumps.enthalpy;
import static pond.internal.method.streaming.Upwind5Jumps.name;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Kernel;

/**
 * The flux of upwind5 along x: the mean of the cells' own fluxes, plus an upwind correction for
 * each population. Only the jump across a face is taken apart into populations, once, in that
 * face's frame, and the four faces around it reuse them. docs/method.md has the equations.
 *
 * <p>A mirror swaps the two moving nodes, and the two ends of a stencil. Every sum is ordered so
 * that this changes no rounding.
 */
final class Upwind5Flux {
  /** The cells on either side of a face that its flux depends on. */
  static final int REACH = 3;

  final Upwind5Jumps prepared;
  final RowLayout fluxRow;

  final Kernel flux = new Kernel(() -> flux(false));
  final Kernel limitedFlux = new Kernel(() -> flux(true));

  private final Model model;
  private final int dimensions;
  private final MomentLayout moments;

  Upwind5Flux(Model model) {
    this.model = model;
    dimensions = model.dimensions();
    moments = new MomentLayout(model);
    prepared = new Upwind5Jumps(model);
    fluxRow =
        model.axisymmetric()
            ? moments.row().extended("radial fluxes", List.of(Axisymmetry.HOOP_STRAIN))
            : moments.row();
  }

  /** The populations' corrections as raw moments, added to the mean of the cells' own fluxes. */
  private Program flux(boolean limited) {
    Program program = new Program(limited ? "LimitedFlux" : "Flux");
    Kinetics kinetics = new Kinetics(model, program);
    List<Argument> faces = FluxStreaming.numbered(program, "cell", 2 * REACH - 1, prepared.row);
    List<Argument> raw = FluxStreaming.numbered(program, "moments", 4, moments.row());
    List<Argument> cells = faces.subList(1, 5);
    Argument sensed = faces.get(2);
    Argument result = program.argument("flux", fluxRow);
    Expr roughness = limited ? sensed.load("roughness") : Expr.ZERO;
    Map<String, Expr> carried = new HashMap<>();
    program.stage("upwind");
    Expr stepOverGap = Metrics.stepOver(kinetics, Metrics.INVERSE_GAP);
    for (int node = 0; node < NODES.size(); node++) {
      Upwind5Particle particle =
          Upwind5Particle.of(faces.get(2), node, stepOverGap, roughness, sensed.load("keep"));
      for (String population : prepared.populations(node)) {
        carried.put(
            population,
            particle.carries(faces.stream().map(face -> face.load(population)).toList()));
      }
    }
    program.stage("moments");
    Distributions correction =
        correction(faces.get(2), name -> Objects.requireNonNull(carried.get(name)));
    Expr centred = Upwind5Particle.centredShare(roughness, sensed.load("keep"));
    List<Expr> fluxes = new ArrayList<>();
    for (int slot = 0; slot < moments.size(); slot++) {
      String moment = moments.row().slots().get(slot);
      // The flux of most moments is just the next higher one.
      int higher = moments.raised(slot, 0);
      IntFunction<Expr> own =
          n -> higher >= 0 ? raw.get(n).load(higher) : cells.get(n).load("flux_" + moment);
      Moments part = moment.startsWith("f") ? correction.f() : correction.g();
      fluxes.add(
          part.get(moments.index(slot))
              .plusProduct(centred.negated(), own.apply(0).plus(own.apply(3)))
              .plusProduct(centred.plus(0.5), own.apply(1).plus(own.apply(2))));
    }
    if (model.axisymmetric()) {
      Axisymmetry.storeFlux(kinetics, moments, fluxes, cells.get(1), cells.get(2), result);
    } else {
      IntStream.range(0, fluxes.size()).forEach(slot -> result.store(slot, fluxes.get(slot)));
    }
    return program;
  }

  /** From the populations of a face's frame back to the laboratory's moments. */
  private Distributions correction(Argument face, Function<String, Expr> carried) {
    Function<String, Expr> moving = p -> carried.apply(p + "_low").plus(carried.apply(p + "_high"));
    Function<String, Expr> zeroth = p -> carried.apply(p + "_mid").plus(moving.apply(p));
    Function<String, Expr> first =
        p -> carried.apply(p + "_high").minus(carried.apply(p + "_low")).times(face.load("s"));
    Expr temperature = face.load("face_T");
    Velocity u = Velocity.of(dimensions, a -> face.load(name("U", a)));
    ThirteenMoments tensors = new ThirteenMoments(new Kinetics(model, face.program()));
    Expr mass = zeroth.apply("f");
    Velocity drift =
        Velocity.of(dimensions, a -> a == 0 ? first.apply("f") : zeroth.apply(name("f", a)));
    Moments stress =
        tensors.symmetric(
            (a, b) -> {
              if (a > 0) {
                return carried
                    .apply(name("f", a, b))
                    .plusProduct(a == b ? temperature : Expr.ZERO, mass);
              }
              return b > 0
                  ? first.apply(name("f", b))
                  : moving.apply("f").times(temperature.times(3));
            });
    Expr enthalpy = enthalpy(face.program(), temperature).plusProduct(0.5, u.dot(u));
    Expr energy = zeroth.apply("g").plusProduct(enthalpy, mass);
    for (int a = 0; a < dimensions; a++) {
      energy = energy.plusProduct(u.along(a), drift.along(a));
    }
    Velocity momentum = Velocity.of(dimensions, a -> drift.along(a).plusProduct(u.along(a), mass));
    Moments f =
        tensors.symmetric(
            (a, b) ->
                stress
                    .at(a, b)
                    .plusProduct(u.along(a), momentum.along(b))
                    .plusProduct(u.along(b), drift.along(a)));
    Moments g = Moments.of(List.of(), _ -> Expr.ZERO).with(Index.ZERO, energy);
    for (int a = 0; a < dimensions; a++) {
      Expr heat = a == 0 ? first.apply("g") : carried.apply(name("g", a));
      heat = heat.plusProduct(enthalpy, drift.along(a)).plusProduct(u.along(a), energy);
      for (int b = 0; b < dimensions; b++) {
        heat = heat.plusProduct(u.along(b), stress.at(a, b));
      }
      f = f.with(Index.of(a), momentum.along(a));
      g = g.with(Index.of(a), heat);
    }
    return new Distributions(f.with(Index.ZERO, mass), g);
  }
}
