package pond.internal.method.streaming;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.method.streaming.TracerRemap.MASS;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Parameter;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Row;
import pond.internal.solver.Scenes;
import pond.internal.solver.Schemes;
import pond.model.Case;

/** The remap on a ring of cells, under fluxes far wilder than any flow's. */
class TracerRemapTest {
  private static final int CELLS = 40;

  private final Case setup =
      Scenes.periodic(
              Schemes.defaults(1), Scenes.grid(1, CELLS), Scenes.INVISCID, Scenes.uniform(1, 1))
          .build();
  private final FluxStreaming method = (FluxStreaming) StreamingMethod.of(Model.of(setup));
  private final TracerRemap remap = TracerRemap.of(method, 1);
  private final int inCell = method.sweptRow().size();
  private final Row cells = Row.of(remap.cellRow());
  private final Row flux = Row.of(remap.fluxRow());
  private final Row result = Row.of(remap.cellRow());
  private final Row overdrawn = Row.of(TracerRemap.OVERDRAWN);

  @Test
  void newValuesAreMeansOfOldOnesEvenWhereAFaceDrawsOnTwoCells() {
    SplittableRandom random = new SplittableRandom(1);
    int deepFaces = 0;
    for (int trial = 0; trial < 200; trial++) {
      // Every cell keeps some mass, and no face draws more than two cells hold.
      double[] mass = random.doubles(CELLS, 1, 1.5).toArray();
      double drift = trial % 2 == 0 ? 0 : random.nextDouble(-1.5, 1.5);
      double[] moved = random.doubles(CELLS, drift - 0.49, drift + 0.49).toArray();
      double[] dye = random.doubles(CELLS).map(v -> Math.clamp(2 * v - 0.5, 0, 1)).toArray();
      sweep(mass, moved, dye);
      double gained = 0;
      for (int n = 0; n < CELLS; n++) {
        double upwind = mass[moved[n] > 0 ? Math.floorMod(n - 1, CELLS) : n];
        assertEquals(Math.abs(moved[n]) > upwind, overdrawn.get(0, n) > 0);
        deepFaces += overdrawn.get(0, n) > 0 ? 1 : 0;
        assertEquals(0.5, result.get(inCell, n), 0.5 + 1e-13);
        gained +=
            result.get(inCell, n) * (mass[n] + moved[n] - moved[(n + 1) % CELLS])
                - dye[n] * mass[n];
      }
      assertEquals(0, gained, 1e-13);
    }
    assertTrue(deepFaces > 100);
  }

  @Test
  void fluxOfTwoWholeCellsShiftsTheDyeByTwo() {
    double[] dye = new SplittableRandom(2).doubles(CELLS).toArray();
    sweep(
        DoubleStream.generate(() -> 1).limit(CELLS).toArray(),
        DoubleStream.generate(() -> -2).limit(CELLS).toArray(),
        dye);
    for (int n = 0; n < CELLS; n++) {
      assertEquals(dye[(n + 2) % CELLS], result.get(inCell, n), 1e-15);
    }
  }

  /** Face n lies below cell n, and the step over the width is 1. */
  private void sweep(double[] mass, double[] moved, double[] dye) {
    for (int n = 0; n < CELLS + TracerRemap.PLACES; n++) {
      cells.set(MASS, n, mass[Math.floorMod(n - TracerRemap.ABOVE, CELLS)]);
      cells.set(inCell, n, dye[Math.floorMod(n - TracerRemap.ABOVE, CELLS)]);
      flux.set(MASS, n, moved[n % CELLS]);
    }
    double[] parameters = new double[Parameter.values().length];
    parameters[Parameter.DT_OVER_WIDTH.number()] = 1;
    KernelContext context = new KernelContext(KernelProvider.scalar("a test"), parameters);
    Map<String, Row> rows = FluxStreaming.numbered("cell", cells.views(TracerRemap.PLACES));
    rows.put("flux", flux);
    BoundKernel deep = context.bind(remap.deepFace(), rows);
    rows.put("overdrawn", overdrawn);
    context.bind(remap.face(), rows).run(CELLS + 1);
    IntStream.rangeClosed(0, CELLS).filter(n -> overdrawn.get(0, n) > 0).forEach(deep::runOn);
    Map<String, Row> around =
        Map.of(
            "cell",
            cells.shifted(TracerRemap.ABOVE),
            "below",
            flux,
            "above",
            flux.shifted(1),
            "result",
            result);
    context.bind(remap.update(), around).run(CELLS);
  }
}
