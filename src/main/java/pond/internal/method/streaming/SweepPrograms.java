package pond.internal.method.streaming;

import static pond.internal.mesh.CellArray.HALO;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FaceFlux;
import pond.internal.method.kinetics.FirstOrder;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.FrameWeights;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Parameter;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/**
 * The programs of conservative streaming. They are built from the last sweep backwards, so that
 * none computes a moment that nothing reads.
 *
 * <p>Along x the neighbours of a cell lie in its own row, and the programs shift to reach them.
 */
public final class SweepPrograms {
  /** The cells whose moments a face's flux depends on. */
  public static final int STENCIL = 2 * HALO;

  private static final String AXES = "XYZ";

  private final CellPrograms shared;
  private final MomentLayout moments;
  private final List<Program> fluxes = new ArrayList<>();
  private final List<Program> updates = new ArrayList<>();
  private final Program collision;

  /** With obstacles every moment is kept between sweeps, since a slanted surface mixes them. */
  public SweepPrograms(CellPrograms shared, boolean obstacles) {
    this.shared = shared;
    moments = shared.moments();
    IntPredicate wanted = _ -> true;
    for (int axis = shared.model().axes() - 1; axis >= 0; axis--) {
      Program update = buildUpdate(axis, wanted);
      Program flux = buildFlux(axis, update.slotsRead(1)::contains);
      updates.addFirst(update);
      fluxes.addFirst(flux);
      Set<Integer> read = new HashSet<>(update.slotsRead(0));
      for (int port = 0; port < STENCIL; port++) {
        read.addAll(flux.slotsRead(port));
      }
      wanted = slot -> obstacles || read.contains(slot);
    }
    collision = shared.collision(wanted, true);
  }

  /** How far along its row a face finds the cell at a place in its stencil. */
  public static int shift(int axis, int place) {
    return axis == 0 ? place : 0;
  }

  public Program collision() {
    return collision;
  }

  /** Ports: the four cells of the stencil, then the flux. */
  public Program flux(int axis) {
    return fluxes.get(axis);
  }

  /** Ports: moments; the fluxes below and above; new moments, or cells after the last sweep. */
  public Program update(int axis) {
    return updates.get(axis);
  }

  /** The ports of {@link #flux}. */
  public Program firstOrderFlux(int axis) {
    Kinetics kinetics = shared.start("FirstOrder" + AXES.charAt(axis));
    List<Distributions> cells = stencil(kinetics.program(), axis);
    Distributions flux = new FirstOrder(kinetics).flux(axis, cells.get(1), cells.get(2));
    moments.store(kinetics.program(), STENCIL, flux, _ -> true);
    return kinetics.program();
  }

  private Program buildFlux(int axis, IntPredicate wanted) {
    Kinetics kinetics = shared.start("Flux" + AXES.charAt(axis));
    Program program = kinetics.program();
    FrameWeights left = moments.loadWeights(program, 1, shift(axis, 1));
    FrameWeights right = moments.loadWeights(program, 2, shift(axis, 2));
    Distributions flux = new FaceFlux(kinetics, axis, left, right).through(stencil(program, axis));
    moments.store(program, STENCIL, flux, wanted);
    return program;
  }

  private Program buildUpdate(int axis, IntPredicate wanted) {
    Kinetics kinetics = shared.start("Update" + AXES.charAt(axis));
    Program program = kinetics.program();
    program.stage("update");
    Expr ratio = kinetics.parameter(Parameter.stepOverSpacing(axis));
    Distributions gain =
        moments.load(program, 1, 0).minus(moments.load(program, 2, shift(axis, 1)));
    Distributions raw =
        moments
            .load(program, 0, shift(axis, HALO))
            .combine(gain, (value, net) -> value.plusProduct(ratio, net));
    if (axis == shared.model().axes() - 1) {
      shared.finish(kinetics, kinetics.cell(raw), 3);
      return program;
    }
    Frame frame = kinetics.frame(kinetics.totals(raw));
    moments.store(program, 3, raw, wanted);
    moments.storeWeights(program, 3, FrameWeights.of(raw.density(), frame));
    Expr health = Health.of(raw.density(), frame.temperature());
    program.store(new Address(3, moments.health(), 0), health);
    return program;
  }

  private List<Distributions> stencil(Program program, int axis) {
    List<Distributions> cells = new ArrayList<>();
    for (int place = 0; place < STENCIL; place++) {
      cells.add(moments.load(program, place, shift(axis, place)));
    }
    return cells;
  }
}
