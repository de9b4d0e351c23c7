package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FirstOrder;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.LagrangeGather;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.Row;
import pond.model.Scheme;

/**
 * The paper's semi-Lagrangian streaming: see {@link LagrangeGather}. Its kernels name the collided
 * neighbours of a node as {@link #neighbour} does; a 1-D grid has those of the middle line alone.
 */
public final class Lagrange extends StreamingMethod {
  /** Each node's frame, and 1 if the latest pass has moved it. */
  public static final RowLayout FRAMES =
      new RowLayout("frames", List.of("u_x", "u_y", "T", "moved"));

  /** The net catches a cell that differs from the first-order update by more than this share. */
  private static final double NET_MESH = 0.1;

  /** From {@code cells} to {@code collided} moments. */
  public final Kernel collision = new Kernel(this::collisionProgram);

  /** Gives a {@code collided} row what the safety net needs. */
  public final Kernel landings = new Kernel(this::landingsProgram);

  /** From the neighbours to their central {@code differences}, which serve every frame. */
  public final Kernel differences = new Kernel(this::differencesProgram);

  /** From the collided {@code nodes} to their own {@code frames}, where the iteration starts. */
  public final Kernel firstFrame = new Kernel(this::firstFrameProgram);

  /**
   * From {@code frames} and what {@code arrived} in them to the frames of the {@code next} pass.
   */
  public final Kernel nextFrame = new Kernel(this::nextFrameProgram);

  private final Kernel gather = new Kernel(() -> gatherProgram(false));
  private final Kernel gatherTotals = new Kernel(() -> gatherProgram(true));
  private final Kernel finishBare = new Kernel(() -> finishProgram(false));
  private final Kernel finishWithNet = new Kernel(() -> finishProgram(true));
  private final RowLayout collidedRow;

  /** Those of the differences along x and y, lowest first. */
  private final List<Index> orders;

  private final RowLayout differenceRow;

  Lagrange(Model model) {
    super(model);
    List<String> net = new ArrayList<>(List.of("T"));
    for (int axis = 0; axis < 2; axis++) {
      for (int offset = -1; offset <= 1; offset++) {
        for (int order = 0; order <= 2; order++) {
          net.add(landing(axis, offset, order));
        }
      }
    }
    collidedRow = moments.row().extended("moments and landings", net);
    orders =
        Index.ofOrders(2, 0, 4).stream().filter(i -> i.x() <= 2 && i.y() <= 2 * reach()).toList();
    differenceRow =
        new RowLayout(
            "differences",
            orders.stream()
                .skip(1)
                .flatMap(
                    order -> moments.row().slots().stream().map(slot -> difference(order, slot)))
                .toList());
  }

  /** The name of the neighbour at offsets of -1, 0 or 1, such as "west" or "north_east". */
  static String neighbour(int dx, int dy) {
    String line = List.of("south", "", "north").get(1 + dy);
    String column = List.of("west", "", "east").get(1 + dx);
    return dx == 0 && dy == 0 ? "centre" : line + (dx == 0 || dy == 0 ? "" : "_") + column;
  }

  /** It reads one layer. Boundaries and the source term need two. */
  @Override
  public int ghosts() {
    return 2;
  }

  @Override
  public List<Kernel> everyStep(Scheme scheme) {
    List<Kernel> kernels = new ArrayList<>(List.of(collision));
    if (scheme.hasSafetyNet()) {
      kernels.add(landings);
    }
    kernels.addAll(List.of(differences, firstFrame));
    for (int pass = 1; pass < scheme.framePasses(); pass++) {
      kernels.addAll(List.of(gatherTotals, nextFrame));
    }
    kernels.addAll(List.of(gather, finish(scheme.hasSafetyNet())));
    return kernels;
  }

  public RowLayout collidedRow() {
    return collidedRow;
  }

  public RowLayout differenceRow() {
    return differenceRow;
  }

  /** The lines on either side of a node's own that it gathers from. */
  public int reach() {
    return model.axes() - 1;
  }

  /**
   * From {@code nodes}, {@code differences} and {@code frames} to the moments that {@code arrived},
   * or their totals.
   */
  public Kernel gather(boolean totalsOnly) {
    return totalsOnly ? gatherTotals : gather;
  }

  /** From what {@code arrived}, and with the net from the neighbours too, to the {@code result}. */
  public Kernel finish(boolean withNet) {
    return withNet ? finishWithNet : finishBare;
  }

  /** Declares the arguments {@code nodes} and {@code differences}, and reads them by order. */
  public Map<Index, Distributions> loadDifferences(Program program) {
    Argument row = program.argument("differences", differenceRow);
    Map<Index, Distributions> all = new LinkedHashMap<>();
    all.put(Index.ZERO, moments.load(program.argument("nodes", moments.row())));
    for (int n = 1; n < orders.size(); n++) {
      int first = (n - 1) * moments.size();
      all.put(orders.get(n), moments.of(slot -> row.load(first + slot)));
    }
    return all;
  }

  /** Declares the neighbours as arguments: each line along x, from the lowest. */
  private List<List<Argument>> declareNeighbours(Program program) {
    List<List<Argument>> lines = new ArrayList<>();
    for (int dy = -reach(); dy <= reach(); dy++) {
      List<Argument> line = new ArrayList<>();
      for (int dx = -1; dx <= 1; dx++) {
        line.add(program.argument(neighbour(dx, dy), collidedRow));
      }
      lines.add(line);
    }
    return lines;
  }

  /** Those arguments, from the collided rows below, at and above nodes that start at cell 1. */
  public Map<String, Row> neighbours(List<Row> lines) {
    Map<String, Row> rows = new HashMap<>();
    for (int dy = -reach(); dy <= reach(); dy++) {
      for (int dx = -1; dx <= 1; dx++) {
        rows.put(neighbour(dx, dy), lines.get(1 + dy).shifted(1 + dx));
      }
    }
    return rows;
  }

  /** Stores what a gather found, as far as the next kernel reads it. */
  public void storeArrived(Program program, Distributions arrived, boolean totalsOnly) {
    Set<Integer> wanted = (totalsOnly ? nextFrame : finishBare).program().slotsRead("arrived");
    moments.store(program.argument("arrived", moments.row()), arrived, wanted::contains);
  }

  /** Declares the argument {@code frames}, and reads it. */
  public static Frame loadFrame(Program program) {
    Argument frames = program.argument("frames", FRAMES);
    return new Frame(Velocity.of(2, frames::load), frames.load("T"));
  }

  private Program collisionProgram() {
    Kinetics kinetics = start("Collision");
    Distributions raw = collided(kinetics);
    moments.store(kinetics.program().argument("collided", moments.row()), raw);
    return kinetics.program();
  }

  private Program landingsProgram() {
    Kinetics kinetics = start("Landings");
    Argument row = kinetics.program().argument("collided", collidedRow);
    Frame frame = kinetics.frame(kinetics.totals(moments.load(row)));
    row.store("T", frame.temperature());
    for (int axis = 0; axis < 2; axis++) {
      for (int offset = -1; offset <= 1; offset++) {
        List<Expr> landing = new FirstOrder(kinetics).landing(frame, axis, offset);
        for (int order = 0; order < landing.size(); order++) {
          row.store(landing(axis, offset, order), landing.get(order));
        }
      }
    }
    return kinetics.program();
  }

  private Program differencesProgram() {
    Program program = new Program("Differences");
    List<List<Argument>> lines = declareNeighbours(program);
    Argument row = program.argument("differences", differenceRow);
    for (String slot : moments.row().slots()) {
      List<List<Expr>> values =
          lines.stream().map(line -> line.stream().map(cell -> cell.load(slot)).toList()).toList();
      orders.stream()
          .skip(1)
          .forEach(
              order ->
                  row.store(difference(order, slot), LagrangeGather.difference(values, order)));
    }
    return program;
  }

  private static String difference(Index order, String slot) {
    return order.name("d") + "_" + slot;
  }

  private Program firstFrameProgram() {
    Kinetics kinetics = start("FirstFrame");
    Program program = kinetics.program();
    Distributions node = moments.load(program.argument("nodes", moments.row()));
    storeFrame(program.argument("frames", FRAMES), kinetics.frame(kinetics.totals(node)));
    return program;
  }

  private Program gatherProgram(boolean totalsOnly) {
    Kinetics kinetics = start(totalsOnly ? "GatherTotals" : "Gather");
    Program program = kinetics.program();
    storeArrived(
        program,
        new LagrangeGather(kinetics, loadFrame(program)).from(loadDifferences(program)),
        totalsOnly);
    return program;
  }

  private Program nextFrameProgram() {
    Kinetics kinetics = start("NextFrame");
    Program program = kinetics.program();
    Frame old = loadFrame(program);
    Cell arrived = kinetics.totals(moments.load(program.argument("arrived", moments.row())));
    Frame fresh = kinetics.frame(arrived);
    Velocity drift = fresh.velocity().minus(old.velocity());
    Expr change =
        drift
            .along(0)
            .abs()
            .max(drift.along(1).abs())
            .times(old.thermalSpeed())
            .max(fresh.temperature().minus(old.temperature()).abs());
    Expr tolerance = old.temperature().times(kinetics.parameter(Parameter.FRAME_TOLERANCE));
    Expr moved =
        Health.of(arrived.density(), fresh.temperature())
            .ifAbove(Expr.ZERO, Expr.ZERO, change.ifAbove(tolerance, Expr.ONE, Expr.ZERO));
    Velocity velocity =
        Velocity.of(
            2, a -> moved.ifAbove(Expr.ZERO, fresh.velocity().along(a), old.velocity().along(a)));
    Expr temperature = moved.ifAbove(Expr.ZERO, fresh.temperature(), old.temperature());
    Argument next = program.argument("next", FRAMES);
    storeFrame(next, new Frame(velocity, temperature));
    next.store("moved", moved);
    return program;
  }

  private Program finishProgram(boolean withNet) {
    Kinetics kinetics = start("Finish");
    Program program = kinetics.program();
    Cell cell = kinetics.cell(moments.load(program.argument("arrived", moments.row())));

    if (withNet) {
      program.stage("net");
      Cell safe = firstOrder(kinetics, declareNeighbours(program));
      Expr held =
          within(cell.density(), safe.density())
              .times(
                  within(kinetics.frame(cell).temperature(), kinetics.frame(safe).temperature()));
      List<Expr> values = cells.values(cell);
      List<Expr> safeValues = cells.values(safe);
      for (int slot = 0; slot < values.size(); slot++) {
        values.set(slot, held.ifAbove(Expr.ZERO, values.get(slot), safeValues.get(slot)));
      }
      cell = cells.cell(values);
      extras(kinetics).store(CellLayout.CAUGHT, Expr.ONE.minus(held));
    }
    finish(kinetics, cell);
    return program;
  }

  private static void storeFrame(Argument frames, Frame frame) {
    for (int axis = 0; axis < 2; axis++) {
      frames.store(axis, frame.velocity().along(axis));
    }
    frames.store("T", frame.temperature());
  }

  private static Expr within(Expr value, Expr safe) {
    return safe.times(NET_MESH).ifAbove(value.minus(safe).abs(), Expr.ONE, Expr.ZERO);
  }

  private Cell firstOrder(Kinetics kinetics, List<List<Argument>> lines) {
    FirstOrder streaming = new FirstOrder(kinetics);
    BiFunction<Integer, Integer, Cell> from =
        (dx, dy) -> {
          // A 1-D grid is its own neighbour above and below.
          Argument row = lines.get((1 + dy) * reach()).get(1 + dx);
          return streaming.arriving(
              row.load("f"), row.load("T"), landing(row, 0, -dx), landing(row, 1, -dy));
        };
    return streaming.settled(sum(kinetics, dy -> sum(kinetics, dx -> from.apply(dx, dy))));
  }

  /** The outer two first, so that a mirror changes no rounding. */
  private static Cell sum(Kinetics kinetics, IntFunction<Cell> term) {
    return add(kinetics, add(kinetics, term.apply(-1), term.apply(1)), term.apply(0));
  }

  private static Cell add(Kinetics kinetics, Cell a, Cell b) {
    return kinetics.inEquilibrium(
        a.density().plus(b.density()),
        a.momentum().plus(b.momentum()),
        a.energy().plus(b.energy()));
  }

  private static List<Expr> landing(Argument row, int axis, int offset) {
    return IntStream.rangeClosed(0, 2)
        .mapToObj(order -> row.load(landing(axis, offset, order)))
        .toList();
  }

  private static String landing(int axis, int offset, int order) {
    return "to_"
        + neighbour(axis == 0 ? offset : 0, axis == 1 ? offset : 0)
        + Index.of(axis).name("")
        + order;
  }
}
