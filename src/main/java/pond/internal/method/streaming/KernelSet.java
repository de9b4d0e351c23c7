package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pond.internal.method.kinetics.Model;

/** The kernels of a model. Runs in one process share them, and with them the JIT's work. */
public final class KernelSet {
  private static final Map<List<Object>, Sweeps> SWEEPS = new ConcurrentHashMap<>();
  private static final Map<Model, Lagrange> LAGRANGE = new ConcurrentHashMap<>();
  private static final Map<Model, Common> COMMON = new ConcurrentHashMap<>();

  private KernelSet() {}

  /** See {@link CellPrograms}. */
  public record Common(Twins survey, Twins source) {}

  /** See {@link SweepPrograms}; the lists go by axis. */
  public record Sweeps(
      Twins collision, List<Twins> flux, List<Twins> update, List<Twins> firstOrder, Twins ghost) {}

  /** See {@link LagrangePrograms}. */
  public record Lagrange(
      Twins collision,
      Twins landings,
      Twins firstFrame,
      Twins gatherTotals,
      Twins nextFrame,
      Twins gather,
      Twins finishBare,
      Twins finishWithNet) {}

  public static Common common(Model model) {
    CellPrograms programs = new CellPrograms(model);
    return COMMON.computeIfAbsent(
        model, _ -> new Common(new Twins(programs::survey), new Twins(programs::source)));
  }

  public static Sweeps sweeps(Model model, boolean obstacles) {
    return SWEEPS.computeIfAbsent(List.of(model, obstacles), _ -> newSweeps(model, obstacles));
  }

  public static Lagrange lagrange(Model model) {
    return LAGRANGE.computeIfAbsent(model, KernelSet::newLagrange);
  }

  private static Sweeps newSweeps(Model model, boolean obstacles) {
    CellPrograms shared = new CellPrograms(model);
    SweepPrograms programs = new SweepPrograms(shared, obstacles);
    List<Twins> flux = new ArrayList<>();
    List<Twins> update = new ArrayList<>();
    List<Twins> firstOrder = new ArrayList<>();
    for (int a = 0; a < model.axes(); a++) {
      int axis = a;
      flux.add(new Twins(() -> programs.flux(axis)));
      update.add(new Twins(() -> programs.update(axis)));
      firstOrder.add(new Twins(() -> programs.firstOrderFlux(axis)));
    }
    Twins ghost = new Twins(() -> GhostProgram.build(shared));
    return new Sweeps(new Twins(programs::collision), flux, update, firstOrder, ghost);
  }

  private static Lagrange newLagrange(Model model) {
    CellPrograms shared = new CellPrograms(model);
    LagrangePrograms programs = new LagrangePrograms(shared);
    return new Lagrange(
        new Twins(() -> shared.collision(_ -> true, false)),
        new Twins(programs::landings),
        new Twins(programs::firstFrame),
        new Twins(() -> programs.gather(true)),
        new Twins(programs::nextFrame),
        new Twins(() -> programs.gather(false)),
        new Twins(() -> programs.finish(false)),
        new Twins(() -> programs.finish(true)));
  }
}
