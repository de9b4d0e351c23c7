package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FaceFlux;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.FrameWeights;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.RangeTask;
import pond.internal.simd.kernel.Row;
import pond.model.Scheme;

/**
 * Streams every population of a product lattice, at third order: see {@link FaceFlux}. The programs
 * are built from the last sweep backwards, so that none computes a moment that nothing reads.
 */
final class Conservative extends FluxStreaming {
  private static final String AXES = "XYZ";

  private final RowLayout sweptRow;
  private final List<Kernel> fluxes = new ArrayList<>();
  private final List<Kernel> updates = new ArrayList<>();
  private final List<Kernel> firstOrder = new ArrayList<>();
  private final Kernel collision = new Kernel(this::collisionProgram);

  Conservative(Model model) {
    super(model);
    List<String> extras = new ArrayList<>(List.of("weight", "weighted_T"));
    Index.ofOrders(model.dimensions(), 1, 1).forEach(axis -> extras.add(axis.name("weighted_u")));
    extras.add("health");
    sweptRow = momentsAndWork().extended("weighted moments", extras);
    for (int a = 0; a < model.axes(); a++) {
      int axis = a;
      fluxes.add(new Kernel(() -> fluxProgram(axis)));
      updates.add(new Kernel(() -> updateProgram(axis)));
      firstOrder.add(new Kernel(() -> firstOrderProgram("FirstOrder" + AXES.charAt(axis), axis)));
    }
  }

  @Override
  public int ghosts() {
    return 2;
  }

  @Override
  public List<Kernel> everyStep(Scheme scheme) {
    List<Kernel> kernels = new ArrayList<>(List.of(collision));
    for (int axis = 0; axis < model.axes(); axis++) {
      kernels.addAll(List.of(fluxes.get(axis), updates.get(axis)));
    }
    return kernels;
  }

  @Override
  public RowLayout sweptRow() {
    return sweptRow;
  }

  @Override
  public Kernel collision() {
    return collision;
  }

  @Override
  public RangeTask flux(KernelContext context, int axis, Stencil stencil) {
    Map<String, Row> rows = numbered("cell", stencil.moments());
    rows.put("flux", stencil.flux());
    return context.bind(fluxes.get(axis), rows);
  }

  @Override
  public Kernel update(int axis) {
    return updates.get(axis);
  }

  @Override
  Kernel firstOrder(int axis) {
    return firstOrder.get(axis);
  }

  @Override
  void storeBesideMoments(Kinetics kinetics, Distributions raw, Argument row) {
    storeWeights(row, raw.density(), kinetics.frame(kinetics.totals(raw)));
  }

  private Program collisionProgram() {
    Kinetics kinetics = start("Collision");

    Argument to = kinetics.program().argument("collided", sweptRow);
    Distributions raw = collided(kinetics);
    moments.store(to, raw, readBy(0));
    storeFirstWork(kinetics, to);
    // A source changes the temperature, and the first sweep must see that as the others do.
    Cell heated = model.sourceMoments().isEmpty() ? loadKicked(kinetics) : kinetics.totals(raw);
    storeWeights(to, heated.density(), kinetics.frame(heated));
    return kinetics.program();
  }

  private Program fluxProgram(int axis) {
    Kinetics kinetics = start("Flux" + AXES.charAt(axis));
    Program program = kinetics.program();
    List<Argument> stencil = numbered(program, "cell", stencil(), sweptRow);
    Distributions flux =
        new FaceFlux(kinetics, axis, loadWeights(stencil.get(1)), loadWeights(stencil.get(2)))
            .through(stencil.stream().map(moments::load).toList());
    Set<Integer> wanted = updates.get(axis).program().slotsRead("below");
    moments.store(program.argument("flux", moments.row()), flux, wanted::contains);
    return program;
  }

  private Program updateProgram(int axis) {
    Kinetics kinetics = start("Update" + AXES.charAt(axis));
    Program program = kinetics.program();
    Distributions raw =
        swept(program, moments, kinetics.parameter(Parameter.stepOverSpacing(axis)));
    if (axis == model.axes() - 1) {
      finishSwept(kinetics, kinetics.cell(raw));
      return program;
    }
    Argument result = program.argument("result", sweptRow);
    moments.store(result, raw, readBy(axis + 1));
    storeWork(program, result);
    storeBesideMoments(kinetics, raw, result);
    result.store(
        "health", Health.of(raw.density(), kinetics.frame(kinetics.totals(raw)).temperature()));
    return program;
  }

  /** The moments that a sweep needs: with bodies all, since a slanted surface mixes them. */
  private IntPredicate readBy(int axis) {
    Set<Integer> read = new HashSet<>(updates.get(axis).program().slotsRead("moments"));
    for (int place = 0; place < stencil(); place++) {
      read.addAll(fluxes.get(axis).program().slotsRead("cell" + place));
    }
    return slot -> model.hasBodies() || read.contains(slot);
  }

  private FrameWeights loadWeights(Argument row) {
    return new FrameWeights(
        row.load("weight"),
        Velocity.of(model.dimensions(), a -> row.load(Index.of(a).name("weighted_u"))),
        row.load("weighted_T"));
  }

  private void storeWeights(Argument row, Expr density, Frame frame) {
    FrameWeights weights = FrameWeights.of(density, frame);
    row.store("weight", weights.weight());
    row.store("weighted_T", weights.temperature());
    for (int a = 0; a < model.dimensions(); a++) {
      row.store(Index.of(a).name("weighted_u"), weights.velocity().along(a));
    }
  }
}
