package pond.internal.solver;

import java.util.List;
import java.util.Map;
import pond.internal.method.kinetics.Model;
import pond.internal.method.streaming.Extrapolation;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.physics.body.Ghost;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;

/** Makes the ghosts that stand for a body in a batch of stencils. */
final class BodyGhosts {
  private static final int TEMPERATURE = FluxStreaming.SURFACE.slot("temperature");

  private static final int SLIP = FluxStreaming.SURFACE.slot("slip");
  private static final int REST = Extrapolation.WALL.slot("rest_x");

  private final FluxStreaming method;
  private final Model model;
  private final int axis;
  private final Row[] gas;
  private final int moments;
  private final Row settings;
  private final Row ghosts;
  private final RowTask kernel;
  private final int[] entries = new int[Row.CAPACITY];
  private final int[] places = new int[Row.CAPACITY];
  private final int normalSlot;
  private int count;

  BodyGhosts(FluxStreaming method, KernelContext context, int axis) {
    this.method = method;
    this.axis = axis;
    model = method.model();
    gas = Row.several(3, method.moments().row()).toArray(Row[]::new);
    moments = method.moments().size();
    ghosts = Row.of(method.sweptRow());
    if (model.fitsBodies()) {
      settings = Row.of(Extrapolation.WALL);
      kernel =
          context.bind(
              method.extrapolation(),
              Map.of(
                  "near", gas[0], "next", gas[1], "far", gas[2], "wall", settings, "ghost",
                  ghosts));
    } else {
      settings = Row.of(FluxStreaming.SURFACE);
      kernel =
          context.bind(
              method.reflection(),
              Map.of("near", gas[0], "next", gas[1], "surface", settings, "ghost", ghosts));
    }
    normalSlot = settings.layout().slot("normal_x");
  }

  /**
   * Asks for the {@link Ghost} at an index of an array, in an entry of the batch, from the gas at
   * an index of a stencil's rows.
   *
   * @param force the body force there
   * @param forHeat whether a slip surface that is reflected shows its temperature
   */
  void add(
      double[] ghost,
      int at,
      int entry,
      List<Row> stencil,
      int index,
      double[] force,
      boolean forHeat) {
    for (int n = 0; n < (model.fitsBodies() ? 3 : 2); n++) {
      stencil.get((int) ghost[at + Ghost.GAS + n]).copyCell(index, gas[n], count, moments);
    }
    for (int slot = 0; slot < (model.fitsBodies() ? REST : normalSlot); slot++) {
      settings.set(slot, count, ghost[at + Ghost.SETTINGS + slot]);
    }
    for (int a = 0; a < model.dimensions(); a++) {
      int along = (a + method.firstAxis(axis)) % model.dimensions();
      if (model.fitsBodies()) {
        // An earlier sweep's pressure has already taken back the whole step's kick.
        settings.set(REST + a, count, along < axis ? -force[along] : force[along]);
      }
      settings.set(normalSlot + a, count, ghost[at + Ghost.NORMAL + along]);
    }
    if (!model.fitsBodies() && !forHeat && settings.get(SLIP, count) > 0) {
      settings.set(TEMPERATURE, count, 0);
    }
    entries[count] = entry;
    places[count++] = (int) ghost[at + Ghost.PLACE];
  }

  /** Puts all that were asked for into the batch's rows. */
  void make(List<Row> packed) {
    kernel.run(count);
    for (int n = 0; n < count; n++) {
      ghosts.copyCell(n, packed.get(places[n]), entries[n], ghosts.layout().size());
    }
    count = 0;
  }
}
