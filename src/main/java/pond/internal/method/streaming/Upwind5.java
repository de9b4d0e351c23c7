package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.Arrays;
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
import pond.internal.simd.kernel.Branch;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.RangeTask;
import pond.internal.simd.kernel.Row;
import pond.model.Scheme;

/**
 * Streams three populations a pencil, with fifth-order slopes: see {@link Upwind5Flux}. Each sweep
 * hands its moments on with the axes cycled, so that one set of kernels serves every axis.
 */
final class Upwind5 extends FluxStreaming {
  /** The flux depends on nothing but the number of velocity components and the kind of grid. */
  private static final Map<List<Object>, Upwind5Flux> FLUXES = new ConcurrentHashMap<>();

  private final Upwind5Flux kernels;
  private final Upwind5Jumps prepared;
  private final int roughness;
  private final RowLayout fluxRow;
  private final Kernel collision = new Kernel(this::collisionProgram);
  private final Kernel update = new Kernel(this::updateProgram);
  private final Kernel finish = new Kernel(this::finishProgram);
  private final Kernel firstOrder = new Kernel(() -> firstOrderProgram("FirstOrder", 0));

  Upwind5(Model model) {
    super(model);
    kernels =
        FLUXES.computeIfAbsent(
            List.of(model.dimensions(), model.stretched(), model.axisymmetric()),
            _ -> new Upwind5Flux(model));
    prepared = kernels.prepared;
    roughness = prepared.row.slot("roughness");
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
          axis == 0
              ? List.of(prepared.primitives, prepared.jumps, prepared.sensors)
              : List.of(prepared.nextRow));
      all.addAll(List.of(kernels.flux, update(axis)));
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
    return prepared.row;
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
  public RangeTask prepare(KernelContext context, Stencil stencil) {
    List<Row> cells = stencil.prepared();
    if (stencil.kind() == Stencil.Kind.WINDOW) {
      Map<String, Row> rows = numbered("cell", cells.subList(2, 6));
      rows.put("moments", stencil.moments().getLast());
      return context.bind(prepared.nextRow, rows);
    }
    // In one row, the first place's kernels run on through those of the others.
    int places = stencil.kind() == Stencil.Kind.ONE_ROW ? 1 : cells.size();
    int beyond = cells.size() - places;
    BoundKernel[] primitives = new BoundKernel[places];
    BoundKernel[] jumps = new BoundKernel[Math.max(1, places - 1)];
    Arrays.setAll(
        primitives,
        n ->
            context.bind(
                prepared.primitives,
                Map.of("moments", stencil.moments().get(n), "cell", cells.get(n))));
    Arrays.setAll(
        jumps,
        n -> context.bind(prepared.jumps, Map.of("left", cells.get(n), "right", cells.get(n + 1))));
    BoundKernel sensors = context.bind(prepared.sensors, numbered("cell", cells.subList(1, 4)));
    return (from, to) -> {
      for (BoundKernel each : primitives) {
        each.run(from, to + beyond);
      }
      for (BoundKernel each : jumps) {
        each.run(from, to + Math.max(0, beyond - 1));
      }
      sensors.run(from, to);
    };
  }

  @Override
  public RangeTask flux(KernelContext context, int axis, Stencil stencil) {
    Row sensors = stencil.prepared().get(ghosts() - 1);
    Map<String, Row> rows = numbered("cell", stencil.prepared().subList(0, 5));
    rows.putAll(numbered("moments", stencil.moments().subList(1, 5)));
    rows.put("flux", stencil.flux());
    BoundKernel smooth = Metrics.bind(context, kernels.flux, rows);
    BoundKernel limited = Metrics.bind(context, kernels.limitedFlux, rows);
    return new Branch(sensors, roughness, smooth, limited);
  }

  @Override
  public Kernel update(int axis) {
    return axis < model.axes() - 1 ? update : finish;
  }

  @Override
  Kernel firstOrder(int axis) {
    return firstOrder;
  }

  @Override
  Distributions raw(Kinetics kinetics, Cell cell, Distributions inOwnFrame) {
    return new ThirteenMoments(kinetics).raw(cell, inOwnFrame);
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
    Distributions raw =
        swept(program, layout, Metrics.stepOver(kinetics, Metrics.INVERSE_DX + last));
    ThirteenMoments central = new ThirteenMoments(kinetics);
    if (!model.forced() && !model.axisymmetric()) {
      finishCleaned(kinetics, central.cell(withoutRoundOff(kinetics, kinetics.totals(raw)), raw));
      return program;
    }
    Cell cell = central.cell(kinetics.totals(raw), raw);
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
