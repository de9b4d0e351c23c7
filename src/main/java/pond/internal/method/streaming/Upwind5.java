package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Scheme;

/**
 * Streams three populations a pencil, with fifth-order slopes: see {@link Upwind5Flux}. Each sweep
 * hands its moments on with the axes cycled, so that one set of kernels serves every axis.
 */
final class Upwind5 extends FluxStreaming {
  /** The flux depends on nothing but the number of velocity components and the kind of grid. */
  private static final Map<List<Object>, Upwind5Flux> FLUXES = new ConcurrentHashMap<>();

  /** Faces take the limiter, or go without, in runs of this many. */
  private static final int RUN = 16;

  private static final int ROUGHNESS = Upwind5Flux.SENSOR_ROW.slot("roughness");

  private final Upwind5Flux kernels;
  private final RowLayout fluxRow;
  private final Kernel collision = new Kernel(this::collisionProgram);
  private final Kernel update = new Kernel(this::updateProgram);
  private final Kernel finish = new Kernel(this::finishProgram);
  private final Kernel firstOrder = new Kernel(() -> firstOrderProgram("FirstOrder", 0));

  /**
   * The limiter runs so many more times unasked, so that the JIT compiles it with the other kernels
   * and not at the first shock. Threads race on this to no harm.
   */
  private int limiterWarmUp = 20_000;

  Upwind5(Model model) {
    super(model);
    kernels =
        FLUXES.computeIfAbsent(
            List.of(model.dimensions(), model.stretched(), model.axisymmetric()),
            _ -> new Upwind5Flux(model));
    fluxRow =
        model.fitsBodies()
            ? kernels.fluxRow.extended(
                "fluxes on both sides",
                moments.row().slots().stream().map(slot -> "beyond_" + slot).toList())
            : kernels.fluxRow;
  }

  @Override
  public int ghosts() {
    return Upwind5Flux.REACH;
  }

  @Override
  public List<Kernel> everyStep(Scheme scheme) {
    List<Kernel> all = new ArrayList<>(List.of(collision));
    for (int axis = 0; axis < model.axes(); axis++) {
      all.addAll(
          List.of(kernels.primitives, kernels.jumps, kernels.sensors, kernels.flux, update(axis)));
    }
    return all;
  }

  @Override
  public List<Kernel> occasional() {
    return Stream.concat(Stream.of(kernels.limitedFlux), super.occasional().stream()).toList();
  }

  @Override
  public RowLayout sweptRow() {
    return momentsAndWork();
  }

  @Override
  public RowLayout preparedRow() {
    return kernels.cellRow;
  }

  @Override
  public RowLayout faceRow() {
    return kernels.faceRow;
  }

  @Override
  public RowLayout fluxRow() {
    return fluxRow;
  }

  @Override
  public int firstAxis(int sweep) {
    return sweep;
  }

  @Override
  public Kernel collision() {
    return collision;
  }

  @Override
  public RowTask prepareCells(KernelContext context, Stencil stencil, int place) {
    return context.bind(
        kernels.primitives,
        Map.of("moments", stencil.moments().get(place), "cell", stencil.prepared().get(place)));
  }

  @Override
  public RowTask prepareFaces(KernelContext context, Stencil stencil, int place) {
    List<Row> cells = stencil.prepared();
    return context.bind(
        kernels.jumps,
        Map.of(
            "left",
            cells.get(place),
            "right",
            cells.get(place + 1),
            "face",
            stencil.faces().get(place)));
  }

  @Override
  public RowTask flux(KernelContext context, int axis, Stencil stencil, Row flux) {
    Row sensors = context.temporary(Upwind5Flux.SENSOR_ROW);
    Map<String, Row> rows = numbered("face", stencil.faces().subList(1, 4));
    rows.put("sensors", sensors);
    BoundKernel sense = context.bind(kernels.sensors, rows);
    rows = numbered("face", stencil.faces());
    rows.putAll(numbered("moments", stencil.moments().subList(1, 5)));
    rows.putAll(numbered("cell", stencil.prepared().subList(1, 5)));
    rows.putAll(Map.of("sensors", sensors, "flux", flux));
    BoundKernel smooth = Metrics.bind(context, kernels.flux, rows);
    BoundKernel limited = Metrics.bind(context, kernels.limitedFlux, rows);
    return count -> {
      sense.run(count);
      if (limiterWarmUp <= 0 && sensors.firstNonZero(ROUGHNESS, 0, count) == count) {
        smooth.run(count);
        return;
      }
      // The limiter changes nothing at a smooth face, so where it runs shows in no result.
      for (int from = 0, to; from < count; from = to) {
        boolean rough = isRough(sensors, from, count);
        for (to = from + RUN; to < count && isRough(sensors, to, count) == rough; ) {
          to += RUN;
        }
        (rough ? limited : smooth).run(from, Math.min(to, count));
      }
    };
  }

  private boolean isRough(Row sensors, int from, int count) {
    if (limiterWarmUp > 0 && from == 0) {
      limiterWarmUp--;
      return true;
    }
    long any = 0;
    for (int n = sensors.index(ROUGHNESS, from), end = n + Math.min(RUN, count - from);
        n < end;
        n++) {
      any |= Double.doubleToRawLongBits(sensors.values()[n]);
    }
    return any != 0;
  }

  @Override
  public Kernel update(int axis) {
    return axis < model.axes() - 1 ? update : finish;
  }

  @Override
  Kernel firstOrder(int axis) {
    return firstOrder;
  }

  private Program collisionProgram() {
    Kinetics kinetics = start("Collision");
    Distributions raw = collided(kinetics);
    Argument collided = kinetics.program().argument("collided", sweptRow());
    moments.store(collided, raw);
    storeFirstWork(kinetics, collided);
    return kinetics.program();
  }

  private Program updateProgram() {
    Kinetics kinetics = start("Update");
    Program program = kinetics.program();
    Distributions raw = swept(program, moments, Metrics.stepOver(kinetics, Metrics.INVERSE_WIDTH));
    Argument result = program.argument("result", sweptRow());
    moments(1).store(result, raw);
    storeWork(program, result);
    return program;
  }

  private Program finishProgram() {
    Kinetics kinetics = start("Finish");
    Program program = kinetics.program();
    int last = model.axes() - 1;
    MomentLayout layout = moments(last);
    Cell cell =
        kinetics.cell(
            swept(program, layout, Metrics.stepOver(kinetics, Metrics.INVERSE_DX + last)));
    if (model.axisymmetric()) {
      Argument below = program.argument("below", fluxRow());
      Argument above = program.argument("above", fluxRow());
      cell =
          Axisymmetry.ring(
              kinetics,
              cell,
              layout.load(program.argument("moments", sweptRow())),
              layout.load(below).plus(layout.load(above)),
              below.load(Axisymmetry.HOOP_STRAIN).plus(above.load(Axisymmetry.HOOP_STRAIN)),
              viscosity(kinetics));
    }
    finishSwept(kinetics, cell);
    return program;
  }
}
