package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Moments;
import pond.internal.method.kinetics.Parameter;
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

  /** The relative third differences at which the limiter begins, and at which it acts in full. */
  private static final double SMOOTH = 0.002;

  private static final double ROUGH = 0.02;
  private static final List<String> SENSORS = List.of("rho_change", "p_change", "u_change");
  private static final List<String> NODES = List.of("_low", "_mid", "_high");

  static final RowLayout SENSOR_ROW = new RowLayout("sensors", List.of("roughness", "keep"));

  final RowLayout cellRow;
  final RowLayout faceRow;
  final RowLayout fluxRow;

  final Kernel primitives = new Kernel(this::primitives);
  final Kernel jumps = new Kernel(this::jumps);
  final Kernel sensors = new Kernel(this::sensors);
  final Kernel flux = new Kernel(() -> flux(false));
  final Kernel limitedFlux = new Kernel(() -> flux(true));

  private final Model model;
  private final int dimensions;
  private final MomentLayout moments;

  /**
   * The names of the populations that move at the frame's speed less s, at it, and at it plus s.
   */
  private final List<List<String>> populations =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  Upwind5Flux(Model model) {
    this.model = model;
    dimensions = model.dimensions();
    moments = new MomentLayout(model);
    List<String> cell = new ArrayList<>(List.of("health", "rho", "root_rho", "p", "T"));
    List<String> face = new ArrayList<>(List.of("T", "s", "slip"));
    face.addAll(SENSORS);
    for (int a = 0; a < dimensions; a++) {
      cell.addAll(List.of(name("u", a), name("q", a), name("flux_g", a)));
      face.add(name("U", a));
      for (int b = a; b < dimensions; b++) {
        cell.addAll(List.of(name("P", a, b), name("flux_f", a, b)));
      }
    }
    for (int node = 0; node < NODES.size(); node++) {
      populations.get(node).addAll(List.of("f" + NODES.get(node), "g" + NODES.get(node)));
      for (int t = 1; t < dimensions; t++) {
        populations.get(node).add(name("f", t) + NODES.get(node));
      }
    }
    for (int a = 1; a < dimensions; a++) {
      populations.get(1).add(name("g", a));
      for (int b = a; b < dimensions; b++) {
        populations.get(1).add(name("f", a, b));
      }
    }
    List<String> all = populations.stream().flatMap(List::stream).toList();
    cellRow = new RowLayout("primitives", cell);
    fluxRow =
        model.axisymmetric()
            ? moments.row().extended("radial fluxes", List.of(Axisymmetry.HOOP_STRAIN))
            : moments.row();
    faceRow = new RowLayout("frames", face).extended("frames and jumps", all);
  }

  /** A cell's central moments, and its own flux, closed in its own frame. */
  private Program primitives() {
    Kinetics kinetics = new Kinetics(model, new Program("Primitives"));
    Distributions raw = moments.load(kinetics.program().argument("moments", moments.row()));
    Argument row = kinetics.program().argument("cell", cellRow);
    Cell cell = kinetics.totals(raw);
    Frame frame = kinetics.frame(cell);
    Velocity u = frame.velocity();
    Velocity back = u.times(Expr.of(-1));
    row.store("rho", cell.density());
    row.store("root_rho", cell.density().sqrt());
    row.store("p", kinetics.pressure(cell));
    row.store("T", frame.temperature());
    row.store("health", Health.of(cell.density(), frame.temperature()));
    Moments stress =
        symmetric((a, b) -> raw.f().at(a, b).plusProduct(raw.f().at(a), back.along(b)));
    Velocity conducted =
        Velocity.of(dimensions, a -> raw.g().at(a).plusProduct(back.along(a), cell.energy()));
    Expr enthalpy = enthalpy(kinetics.program(), frame.temperature()).plusProduct(0.5, u.dot(u));
    for (int a = 0; a < dimensions; a++) {
      Expr heat = conducted.along(a);
      for (int b = 0; b < dimensions; b++) {
        heat = heat.plusProduct(stress.at(a, b), back.along(b));
      }
      row.store(name("u", a), u.along(a));
      row.store(name("q", a), heat);
      row.store(
          name("flux_g", a),
          u.along(0)
              .times(raw.g().at(a))
              .plusProduct(u.along(a), conducted.along(0))
              .plusProduct(stress.at(0, a), enthalpy));
      for (int b = a; b < dimensions; b++) {
        row.store(name("P", a, b), stress.at(a, b));
        row.store(
            name("flux_f", a, b),
            u.along(0)
                .times(raw.f().at(a, b))
                .plusProduct(u.along(a), stress.at(0, b))
                .plusProduct(u.along(b), stress.at(0, a)));
      }
    }
    return kinetics.program();
  }

  /** A face's frame, and the jump across it as populations of that frame. */
  private Program jumps() {
    Program program = new Program("Jumps");
    Argument left = program.argument("left", cellRow);
    Argument right = program.argument("right", cellRow);
    Argument face = program.argument("face", faceRow);
    Function<String, Expr> jump = slot -> right.load(slot).minus(left.load(slot));
    Function<String, Expr> sum = slot -> right.load(slot).plus(left.load(slot));

    // Each division serves two quotients: it takes as long as a dozen products.
    Expr overRoots = sum.apply("root_rho").times(sum.apply("rho")).inverse();
    Expr share = overRoots.times(sum.apply("rho"));
    Expr leftShare = left.load("root_rho").times(share);
    Expr rightShare = right.load("root_rho").times(share);
    Function<String, Expr> mean =
        slot -> leftShare.times(left.load(slot)).plus(rightShare.times(right.load(slot)));
    Expr temperature = mean.apply("T");
    Expr s = temperature.times(3).sqrt();
    Expr overSpeed = s.times(sum.apply("p")).inverse();
    Expr odd = overSpeed.times(sum.apply("p").times(0.5));
    face.store("T", temperature);
    face.store("s", s);
    for (int a = 0; a < dimensions; a++) {
      face.store(name("U", a), mean.apply(name("u", a)));
    }

    // The sensors are half of the relative jumps.
    Velocity du = Velocity.of(dimensions, a -> jump.apply(name("u", a)));
    Expr density = jump.apply("rho");
    Expr pressure = jump.apply("p");
    face.store("rho_change", density.times(overRoots.times(sum.apply("root_rho"))));
    face.store("p_change", pressure.times(overSpeed.times(s)));
    face.store("u_change", du.along(0).times(odd));
    face.store("slip", du.dot(du).times(odd.squared()));

    Velocity momentum = du.times(left.load("root_rho").times(right.load("root_rho")));
    Expr isothermal = temperature.times(density);
    Expr thermal = pressure.minus(isothermal).times(Parameter.HEAT_CAPACITY.in(program).plus(1));
    Expr even = jump.apply(name("P", 0, 0)).times(odd.squared().times(2));
    storePencil(face, "f", density, momentum.along(0), odd, even);
    storePencil(
        face, "g", thermal.minus(pressure), jump.apply(name("q", 0)), odd, thermal.times(1.0 / 6));
    for (int a = 1; a < dimensions; a++) {
      Expr shear = jump.apply(name("P", 0, a));
      storePencil(
          face, name("f", a), momentum.along(a), shear, odd, momentum.along(a).times(1.0 / 6));
      face.store(name("g", a), jump.apply(name("q", a)));
      for (int b = a; b < dimensions; b++) {
        face.store(
            name("f", a, b), jump.apply(name("P", a, b)).minus(a == b ? isothermal : Expr.ZERO));
      }
    }
    return program;
  }

  /**
   * Three moments along x become populations at -s, 0 and s.
   *
   * @param odd {@code 1 / (2 s)}
   * @param even the second moment over {@code 2 s^2}
   */
  private static void storePencil(
      Argument face, String pencil, Expr zeroth, Expr first, Expr odd, Expr even) {
    face.store(pencil + "_low", even.plusProduct(first, odd.negated()));
    face.store(pencil + "_mid", zeroth.plusProduct(-2, even));
    face.store(pencil + "_high", even.plusProduct(first, odd));
  }

  /** How much to limit a face's slopes, and how much of them to keep. */
  private Program sensors() {
    Program program = new Program("Sensors");
    List<Argument> faces = FluxStreaming.numbered(program, "face", 3, faceRow);
    Argument result = program.argument("sensors", SENSOR_ROW);
    Expr third = Expr.ZERO;
    for (String sensor : SENSORS) {
      Expr ends = faces.get(0).load(sensor).plus(faces.get(2).load(sensor));
      Expr size = ends.plusProduct(-2, faces.get(1).load(sensor)).abs();
      third = third.isZero() ? size : third.atLeast(size);
    }
    result.store(
        "roughness",
        clipped(Expr.of(-SMOOTH / (ROUGH - SMOOTH)).plusProduct(2 / (ROUGH - SMOOTH), third)));
    // A slope rings where neighbours differ in velocity by most of a particle's speed.
    Expr slip =
        faces
            .get(0)
            .load("slip")
            .atLeast(faces.get(1).load("slip"))
            .atLeast(faces.get(2).load("slip"));
    result.store("keep", clipped(Expr.of(2).plusProduct(-16, slip)));
    return program;
  }

  /** The populations' corrections as raw moments, added to the mean of the cells' own fluxes. */
  private Program flux(boolean limited) {
    Program program = new Program(limited ? "LimitedFlux" : "Flux");
    Kinetics kinetics = new Kinetics(model, program);
    List<Argument> faces = FluxStreaming.numbered(program, "face", 2 * REACH - 1, faceRow);
    List<Argument> raw = FluxStreaming.numbered(program, "moments", 4, moments.row());
    List<Argument> cells = FluxStreaming.numbered(program, "cell", 4, cellRow);
    Argument sensed = program.argument("sensors", SENSOR_ROW);
    Argument result = program.argument("flux", fluxRow);
    Expr roughness = limited ? sensed.load("roughness") : Expr.ZERO;
    Map<String, Expr> carried = new HashMap<>();
    program.stage("upwind");
    Expr stepOverGap = Metrics.stepOver(kinetics, Metrics.INVERSE_GAP);
    for (int node = 0; node < NODES.size(); node++) {
      Upwind5Particle particle =
          Upwind5Particle.of(faces.get(2), node, stepOverGap, roughness, sensed.load("keep"));
      for (String population : populations.get(node)) {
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
    Expr temperature = face.load("T");
    Velocity u = Velocity.of(dimensions, a -> face.load(name("U", a)));
    Expr mass = zeroth.apply("f");
    Velocity drift =
        Velocity.of(dimensions, a -> a == 0 ? first.apply("f") : zeroth.apply(name("f", a)));
    Moments stress =
        symmetric(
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
        symmetric(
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

  private static Expr enthalpy(Program program, Expr temperature) {
    return temperature.plusProduct(Parameter.HEAT_CAPACITY.in(program), temperature);
  }

  private static Expr clipped(Expr share) {
    return share.atLeast(Expr.ZERO).atMost(Expr.ONE);
  }

  /** Second moments, from their entries with {@code a <= b}. */
  private Moments symmetric(Entry entry) {
    Moments tensor = Moments.of(List.of(), _ -> Expr.ZERO);
    for (int a = 0; a < dimensions; a++) {
      for (int b = a; b < dimensions; b++) {
        tensor = tensor.with(Index.of(a, b), entry.at(a, b));
      }
    }
    return tensor;
  }

  private interface Entry {
    Expr at(int a, int b);
  }

  private static String name(String stem, int... axes) {
    return Index.of(axes).name(stem);
  }
}
