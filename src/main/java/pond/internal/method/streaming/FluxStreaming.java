package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FirstOrder;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Reflection;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.RangeTask;
import pond.internal.simd.kernel.Row;

/**
 * A streaming in flux form, which sweeps along one axis after another. A subclass gives the flux
 * through a face from its stencil: {@link #ghosts} cells on either side. Boundaries, bodies and the
 * fallback then work with it as they are.
 */
public abstract class FluxStreaming extends StreamingMethod {
  /** What the {@link #reflection} needs to know of a body's surface. */
  public static final RowLayout SURFACE =
      new RowLayout(
          "surface",
          List.of("blend", "depth", "slip", "temperature", "normal_x", "normal_y", "normal_z"));

  private static final RowLayout NOTHING = new RowLayout("nothing", List.of());

  private final Kernel reflection = new Kernel(this::reflectionProgram);

  private final Kernel extrapolation =
      new Kernel(() -> Extrapolation.program(start("Extrapolation"), moments, sweptRow()));

  FluxStreaming(Model model) {
    super(model);
  }

  /** The cells that a face's flux depends on. */
  public final int stencil() {
    return 2 * ghosts();
  }

  /** What one sweep hands to the next for each cell. It starts with the raw moments. */
  public abstract RowLayout sweptRow();

  /** What {@link #prepare} leaves for each cell. This or the swept row holds its "health". */
  public RowLayout preparedRow() {
    return NOTHING;
  }

  /**
   * What {@link #flux} gives for each face. It starts with the raw moments' fluxes. If cells are
   * fitted to bodies, it ends with those that the gas above a thin part has instead.
   */
  public RowLayout fluxRow() {
    return moments.row();
  }

  /** The axis that the rows of a sweep hold in the place of x. */
  public int firstAxis(int sweep) {
    return 0;
  }

  /** Where the rows of a sweep hold each moment. */
  public final MomentLayout moments(int sweep) {
    return new MomentLayout(model, firstAxis(sweep));
  }

  /** From {@code cells} to the {@code collided} moments that the first sweep takes. */
  public abstract Kernel collision();

  /** Work on the cells of a run of stencils, which several faces share. */
  public RangeTask prepare(KernelContext context, Stencil stencil) {
    return RangeTask.NONE;
  }

  /** The flux through the middle of a stencil that is prepared. */
  public abstract RangeTask flux(KernelContext context, int axis, Stencil stencil);

  /**
   * From {@code moments} and the fluxes {@code below} and {@code above} to the {@code result}: a
   * {@link #sweptRow}, or finished cells after the last sweep.
   */
  public abstract Kernel update(int axis);

  /** From the cells {@code left} and {@code right} of a face to its {@code flux} of last resort. */
  abstract Kernel firstOrder(int axis);

  /** That kernel, for the face in the middle of a stencil. */
  public final BoundKernel firstOrderFlux(KernelContext context, int axis, Stencil stencil) {
    return context.bind(
        firstOrder(axis),
        Map.of(
            "left",
            stencil.moments().get(ghosts() - 1),
            "right",
            stencil.moments().get(ghosts()),
            "flux",
            stencil.flux()));
  }

  /** From the gas cells {@code near} and {@code next} and a {@code surface} to a {@code ghost}. */
  public Kernel reflection() {
    return reflection;
  }

  /**
   * From the gas cells {@code near}, {@code next} and {@code far} and a {@code wall} to a {@code
   * ghost}.
   */
  public Kernel extrapolation() {
    return extrapolation;
  }

  @Override
  public List<Kernel> occasional() {
    List<Kernel> kernels = new ArrayList<>(super.occasional());
    IntStream.range(0, model.axes()).mapToObj(this::firstOrder).distinct().forEach(kernels::add);
    kernels.add(model.fitsBodies() ? extrapolation : reflection);
    return kernels;
  }

  /** Completes a {@link #sweptRow} whose moments are stored. */
  void storeBesideMoments(Kinetics kinetics, Distributions raw, Argument row) {}

  /**
   * The raw moments, and the force's work if it is counted, for a {@link #sweptRow} to start with.
   */
  final RowLayout momentsAndWork() {
    return model.worksOnMassFlux()
        ? moments.row().extended("moments and work", List.of(ForceWork.OWED))
        : moments.row();
  }

  /** Begins the count of the force's work, in a collision's result. */
  final void storeFirstWork(Kinetics kinetics, Argument collided) {
    if (model.worksOnMassFlux()) {
      collided.store(ForceWork.OWED, firstWork(kinetics).negated());
    }
  }

  /** Hands it on, in an update's result. */
  final void storeWork(Program program, Argument result) {
    if (model.worksOnMassFlux()) {
      result.store(ForceWork.OWED, work(program));
    }
  }

  /** Ends a step with the cell of the last sweep. */
  final void finishSwept(Kinetics kinetics, Cell streamed) {
    if (model.worksOnMassFlux()) {
      finish(kinetics, streamed, work(kinetics.program()));
    } else {
      finish(kinetics, streamed);
    }
  }

  private Expr work(Program program) {
    int mass = moments.ofF(Index.ZERO);
    return ForceWork.swept(
        program,
        program.argument("moments", momentsAndWork()),
        program.argument("moments", momentsAndWork()).load(mass),
        program.argument("below", fluxRow()).load(mass),
        program.argument("above", fluxRow()).load(mass));
  }

  /** The moments of an {@link #update}'s cell after its sweep. */
  final Distributions swept(Program program, MomentLayout layout, Expr stepOverWidth) {
    program.stage("update");
    Distributions before = layout.load(program.argument("moments", momentsAndWork()));
    Distributions gain =
        layout
            .load(program.argument("below", fluxRow()))
            .minus(layout.load(program.argument("above", fluxRow())));
    return before.combine(gain, (value, net) -> value.plusProduct(stepOverWidth, net));
  }

  Program firstOrderProgram(String name, int axis) {
    Kinetics kinetics = start(name);
    Program program = kinetics.program();
    Distributions left = moments.load(program.argument("left", moments.row()));
    Distributions right = moments.load(program.argument("right", moments.row()));
    moments.store(
        program.argument("flux", moments.row()), new FirstOrder(kinetics).flux(axis, left, right));
    return program;
  }

  /** Names the rows of a stencil for a kernel: "cell0", "cell1" and so on. */
  static Map<String, Row> numbered(String stem, List<Row> rows) {
    Map<String, Row> named = new HashMap<>();
    rows.forEach(row -> named.put(stem + named.size(), row));
    return named;
  }

  static List<Argument> numbered(Program program, String stem, int count, RowLayout layout) {
    return IntStream.range(0, count).mapToObj(n -> program.argument(stem + n, layout)).toList();
  }

  private Program reflectionProgram() {
    Kinetics kinetics = start("Reflection");
    Program program = kinetics.program();
    Distributions near = moments.load(program.argument("near", moments.row()));
    Distributions next = moments.load(program.argument("next", moments.row()));
    Argument surface = program.argument("surface", SURFACE);
    Distributions image =
        near.combine(next, (a, b) -> a.plusProduct(surface.load("blend"), b.minus(a)));
    Distributions ghost =
        new Reflection(
                kinetics,
                Velocity.of(model.dimensions(), a -> surface.load(Index.of(a).name("normal"))),
                surface.load("slip"),
                surface.load("temperature"),
                surface.load("depth"))
            .of(image);
    Argument row = program.argument("ghost", sweptRow());
    moments.store(row, ghost);
    storeBesideMoments(kinetics, ghost, row);
    return program;
  }
}
