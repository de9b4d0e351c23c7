package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
 * What upwind5 prepares once for all the faces that need it: a cell's central moments and its own
 * flux, and for the face above it a frame, the jump as populations of that frame, and the sensors.
 */
final class Upwind5Jumps {
  /** The populations of a pencil move at the frame's speed less s, at it, and at it plus s. */
  static final List<String> NODES = List.of("_low", "_mid", "_high");

  /** The relative third differences at which the limiter begins, and at which it acts in full. */
  private static final double SMOOTH = 0.002;

  private static final double ROUGH = 0.02;
  private static final List<String> SENSORS = List.of("rho_change", "p_change", "u_change");

  final RowLayout row;
  final Kernel primitives = new Kernel(this::primitivesProgram);
  final Kernel jumps = new Kernel(this::jumpsProgram);
  final Kernel sensors = new Kernel(this::sensorsProgram);

  /** All three in one, for a row whose neighbours below are ready. Along x they never are. */
  final Kernel nextRow = new Kernel(this::nextRowProgram);

  private final Model model;
  private final int dimensions;
  private final MomentLayout moments;

  Upwind5Jumps(Model model) {
    this.model = model;
    dimensions = model.dimensions();
    moments = new MomentLayout(model);
    List<String> slots = new ArrayList<>(List.of("health", "rho", "root_rho", "p", "T"));
    for (int a = 0; a < dimensions; a++) {
      slots.addAll(List.of(name("u", a), name("q", a)));
      for (int b = a; b < dimensions; b++) {
        slots.add(name("P", a, b));
      }
    }
    for (int a = 0; a < dimensions; a++) {
      for (int b = a; b < dimensions; b++) {
        slots.add(name("flux_f", a, b));
      }
      slots.addAll(List.of(name("flux_g", a), name("U", a)));
    }
    slots.addAll(List.of("face_T", "s", "roughness", "keep", "slip"));
    slots.addAll(SENSORS);
    IntStream.range(0, NODES.size()).forEach(node -> slots.addAll(populations(node)));
    row = new RowLayout("primitives and jumps", slots);
  }

  /** The names of the populations at a node. */
  List<String> populations(int node) {
    List<String> names = new ArrayList<>(List.of("f" + NODES.get(node), "g" + NODES.get(node)));
    for (int t = 1; t < dimensions; t++) {
      names.add(name("f", t) + NODES.get(node));
    }
    for (int a = 1; node == 1 && a < dimensions; a++) {
      names.add(name("g", a));
      for (int b = a; b < dimensions; b++) {
        names.add(name("f", a, b));
      }
    }
    return names;
  }

  private Program primitivesProgram() {
    Program program = new Program("Primitives");
    primitives(program.argument("moments", moments.row()), program.argument("cell", row));
    return program;
  }

  private Program jumpsProgram() {
    Program program = new Program("Jumps");
    jumps(program.argument("left", row), program.argument("right", row));
    return program;
  }

  private Program sensorsProgram() {
    Program program = new Program("Sensors");
    sensors(FluxStreaming.numbered(program, "cell", 3, row));
    return program;
  }

  private Program nextRowProgram() {
    Program program = new Program("NextRow");
    List<Argument> cells = FluxStreaming.numbered(program, "cell", 4, row);
    primitives(program.argument("moments", moments.row()), cells.get(3));

    jumps(cells.get(2), cells.get(3));
    sensors(cells.subList(0, 3));
    return program;
  }

  /** A cell's central moments, and its own flux, closed in its own frame. */
  private void primitives(Argument from, Argument row) {
    Kinetics kinetics = new Kinetics(model, row.program());
    Distributions raw = moments.load(from);
    Cell cell = kinetics.totals(raw);
    Frame frame = kinetics.frame(cell);
    Velocity u = frame.velocity();

    row.store("rho", cell.density());
    row.store("root_rho", cell.density().sqrt());
    row.store("p", kinetics.pressure(cell));
    row.store("T", frame.temperature());
    row.store("health", Health.of(cell.density(), frame.temperature()));
    ThirteenMoments central = new ThirteenMoments(kinetics);
    Moments stress = central.pressureTensor(cell, raw);
    Velocity conducted = central.relativeEnergyFlux(cell, raw);
    Velocity heat = central.heatFlux(cell, raw);
    Expr enthalpy = enthalpy(kinetics.program(), frame.temperature()).plusProduct(0.5, u.dot(u));
    for (int a = 0; a < dimensions; a++) {

      row.store(name("u", a), u.along(a));
      row.store(name("q", a), heat.along(a));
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
  }

  /** A face's frame, and the jump across it as populations of that frame. They go to the left. */
  private void jumps(Argument left, Argument right) {
    Program program = left.program();
    Argument face = left;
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
    face.store("face_T", temperature);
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

  /** How much to limit the slopes at the middle of three faces, and how much of them to keep. */
  private static void sensors(List<Argument> faces) {
    Argument result = faces.get(1);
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
  }

  static Expr enthalpy(Program program, Expr temperature) {
    return temperature.plusProduct(Parameter.HEAT_CAPACITY.in(program), temperature);
  }

  private static Expr clipped(Expr share) {
    return share.atLeast(Expr.ZERO).atMost(Expr.ONE);
  }

  static String name(String stem, int... axes) {
    return Index.of(axes).name(stem);
  }
}
