package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.DiffusionKernel;
import pond.internal.physics.body.FittedCell;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.KernelProvider;
import pond.internal.simd.kernel.Row;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Tracer;

/** Runs the {@link DiffusionKernel} over rows of a block, for one thread. */
final class TracerDiffusion {
  private final int faces;
  private final int viscositySlot;
  private final double leastSchmidt;
  private final boolean equalCells;

  /**
   * For each kind of face, and each cell along its axis; only the first cell's if all are equal.
   */
  private final double[][] weightsOfFace;

  private final double[] parameters = new double[1];
  private final List<Row> fractions = new ArrayList<>();
  private final List<Row> viscosities = new ArrayList<>();
  private final Row density = Row.movable(DiffusionKernel.ONE_VALUE);
  private final Row weights = Row.of(DiffusionKernel.WEIGHTS);
  private final Row traded = Row.of(DiffusionKernel.TRADED);
  private final Row result;
  private final BoundKernel kernel;

  TracerDiffusion(Case setup, KernelProvider provider) {
    Grid grid = setup.grid();
    faces = 2 * grid.dimensions();
    viscositySlot = setup.tracers().size();
    leastSchmidt = setup.tracers().stream().mapToDouble(Tracer::schmidt).min().orElseThrow();
    equalCells = !grid.isStretched() && !grid.isAxisymmetric();
    Coordinates coordinates = BlockSide.coordinates(setup);
    weightsOfFace = new double[faces][];
    Arrays.setAll(weightsOfFace, face -> weights(coordinates, face / 2, face % 2));
    for (int face = 0; face < faces; face++) {
      fillWeight(face, weightsOfFace[face][0], Row.CAPACITY);
    }

    DiffusionKernel method = DiffusionKernel.of(setup);
    result = Row.movable(method.fractions());
    Map<String, Row> rows =
        new HashMap<>(
            Map.of("density", density, "weights", weights, "traded", traded, "result", result));
    for (int n = 0; n <= faces; n++) {
      fractions.add(Row.movable(method.fractions()));
      viscosities.add(Row.movable(DiffusionKernel.ONE_VALUE));
      rows.put("fractions" + n, fractions.get(n));
      rows.put("viscosity" + n, viscosities.get(n));
    }
    kernel = new KernelContext(provider, parameters).bind(method.kernel(), rows);
  }

  private double[] weights(Coordinates coordinates, int axis, int high) {
    return IntStream.range(0, equalCells ? 1 : coordinates.grid().cells(axis))
        .mapToDouble(
            n -> coordinates.areaOverVolume(axis, n + high, n) / coordinates.gap(axis, n + high))
        .toArray();
  }

  /** From a row of the present tracers to that of the next. */
  void run(BlockState block, CellArray viscosity, int j, int k, double dt) {
    parameters[DiffusionKernel.STEP] = dt;
    Box own = block.block().cells();
    for (int i = own.x0(); i < own.x1(); i += Row.CAPACITY) {
      int count = Math.min(Row.CAPACITY, own.x1() - i);
      for (int face = 0; face <= faces; face++) {
        int step = face == faces ? 0 : 2 * (face % 2) - 1;
        int x = face / 2 == 0 ? i + step : i;
        int y = face / 2 == 1 ? j + step : j;
        int z = face / 2 == 2 ? k + step : k;
        RowMover.point(fractions.get(face), block.tracers().present(), x, y, z);
        viscosities
            .get(face)
            .moveTo(viscosity.row(y, z), viscosity.at(viscositySlot, x), viscosity.stride());
      }
      for (int face = 0; !equalCells && face < faces; face++) {
        if (face < 2) {
          System.arraycopy(weightsOfFace[face], i, weights.values(), weights.index(face, 0), count);
        } else {
          fillWeight(face, weight(face, i, j, k), count);
        }
      }
      RowMover.point(density, block.next().cells(), i, j, k);
      RowMover.point(result, block.tracers().next(), i, j, k);
      fitWeights(block, i, j, k, count, true);
      kernel.run(count);
      fitWeights(block, i, j, k, count, false);
    }
  }

  /** Gives fitted cells the weights of their own faces and volumes, or the plain ones back. */
  private void fitWeights(BlockState block, int i, int j, int k, int count, boolean isFitted) {
    for (FittedCell cell : block.bodies().fittedInRow(j, k)) {
      for (int face = 0; cell.i() >= i && cell.i() < i + count && face < faces; face++) {
        FittedCell.Face side = cell.faces().get(face);
        double own =
            side.wall() != null
                ? 0
                : Math.abs(side.area()[face / 2]) * cell.view().inverseGaps()[face] / cell.volume();
        weights.set(face, cell.i() - i, isFitted ? own : weight(face, cell.i(), j, k));
      }
    }
  }

  /** Lowers the present viscosity in a row, where a cell could trade faster than at this rate. */
  void limit(BlockState block, int j, int k, double rate) {
    CellArray tracers = block.tracers().present();
    CellArray cells = block.next().cells();
    for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
      double sum = 0;
      for (int face = 0; face < faces; face += 2) {
        sum += weight(face, i, j, k) + weight(face + 1, i, j, k);
      }
      // A face has at most twice its cell's viscosity, and a fitted cell less volume.
      sum *= block.bodies().exist() ? 1.25 : 1;
      double most =
          rate * leastSchmidt * cells.row(j, k)[cells.at(CellLayout.DENSITY, i)] / (2 * sum);
      int at = tracers.at(viscositySlot, i);
      tracers.row(j, k)[at] = Math.min(tracers.row(j, k)[at], most);
    }
  }

  /** The largest share that any cell has traded since the last call. */
  double takeMostTraded() {
    double most = 0;
    for (int n = 0; n < Row.CAPACITY; n++) {
      most = Math.max(most, traded.get(0, n));
      traded.set(0, n, 0);
    }
    return most;
  }

  private double weight(int face, int i, int j, int k) {
    return weightsOfFace[face][equalCells ? 0 : face < 2 ? i : face < 4 ? j : k];
  }

  private void fillWeight(int face, double weight, int count) {
    Arrays.fill(weights.values(), weights.index(face, 0), weights.index(face, count), weight);
  }
}
