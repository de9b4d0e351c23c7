package pond.internal.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.DiffusionKernel;
import pond.internal.method.streaming.Health;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.model.Case;
import pond.model.Grid;

/**
 * Berger and Colella's (1989) correction: a coarse cell beside finer ones takes their fluxes in
 * place of its own, so that levels conserve. It works on the next state.
 */
final class Reflux {
  /** A correction leaves a cell at least this share of its density and its temperature. */
  private static final double KEPT = 0.1;

  private final Case setup;
  private final LevelEdges edges;
  private final Ranks ranks;
  private final int energy;
  private final TracerBounds bounds;
  private final ThreadPool threads;
  private final Queue<Loan> loans = new ConcurrentLinkedQueue<>();

  /** The heat that a cell has borrowed; NaN if that cannot save it. */
  private record Loan(int level, long cell, double heat) {}

  Reflux(Case setup, LevelEdges edges, Ranks ranks, ThreadPool threads) {
    this.setup = setup;
    this.edges = edges;
    this.ranks = ranks;
    energy = EdgeFluxes.totals(setup) - 1;
    bounds = new TracerBounds(setup.tracers().size(), edges, ranks);
    this.threads = threads;
  }

  /**
   * Returns the number of cells, on all ranks, that had to borrow heat.
   *
   * @throws FailedCell.Lost if a cell would lose its gas, or no heat can be spared
   */
  long afterStreaming(double dt) {
    loans.clear();

    correct(dt, true);
    return ranks.max(loans.size()) == 0 ? 0 : repayLoans();
  }

  /** The same for a pass of the tracers' diffusion, given where each block holds its viscosity. */
  void afterDiffusion(Function<BlockState, CellArray> viscosity, double dt) {
    edges.coarse().forEach(faces -> recordDiffusion(faces, viscosity.apply(faces.block())));
    edges.fine().forEach(faces -> recordDiffusion(faces, viscosity.apply(faces.block())));
    correct(dt, false);
  }

  private void correct(double dt, boolean hasStreamed) {
    edges.exchange();
    bounds.measure();
    threads.run(
        edges.coarseByBlock().size(),
        (_, n) -> edges.coarseByBlock().get(n).forEach(faces -> correct(faces, dt, hasStreamed)));
    bounds.enforce();
  }

  private void correct(LevelEdges.Faces faces, double dt, boolean hasStreamed) {
    double[] change = new double[EdgeFluxes.slots(setup)];
    Box box = faces.cells();
    for (int k = box.z0(); k < box.z1(); k++) {
      for (int j = box.y0(); j < box.y1(); j++) {
        for (int i = box.x0(); i < box.x1(); i++) {
          findChange(faces, i, j, k, dt, change);
          if (hasStreamed) {
            correctGas(faces.block(), i, j, k, change);
          } else {
            change[0] = 0;
          }
          correctTracers(faces.block(), i, j, k, change);
        }
      }
    }
  }

  private void findChange(LevelEdges.Faces faces, int i, int j, int k, double dt, double[] change) {
    BlockState block = faces.block();
    int axis = faces.axis();
    int out = faces.high() ? 1 : -1;
    CellArray own = block.edges().own(axis, faces.high());
    CellArray finer = block.edges().finer(axis, faces.high());
    double[] coarse = own.row(j, k);
    double[] fine = finer.row(axis == 1 ? j + out : j, axis == 2 ? k + out : k);
    for (int n = 0; n < change.length; n++) {
      change[n] = fine[finer.at(n, axis == 0 ? i + out : i)] - coarse[own.at(n, i)];
    }
    double pull =
        (block.present().force().at(axis, i, j, k) + block.next().force().at(axis, i, j, k)) / 2;
    double work = dt * pull * change[0] / 2;
    Coordinates coordinates = block.block().coordinates();
    int cell = axis == 0 ? i : axis == 1 ? j : k;
    double ring = coordinates.areaOverVolume(axis, faces.high() ? cell + 1 : cell, cell);
    double plane = 1 / coordinates.grid().spacing(axis);
    for (int n = 0; n < change.length; n++) {
      // In a ring, the pressure acts through its gradient alone.
      change[n] *= -out * dt * (n == CellLayout.momentum(1) ? plane : ring);
    }
    change[energy] += work;
  }

  /** The heat of a hypersonic stream is a small difference, which a correction may exceed. */
  private void correctGas(BlockState block, int i, int j, int k, double[] change) {
    CellArray cells = block.next().cells();
    double[] row = cells.row(j, k);
    int at = cells.at(0, i);
    double density = row[at];
    double least = KEPT * heat(cells, i, j, k) / density;
    for (int n = 0; n <= energy; n++) {
      row[at + n * cells.stride()] += change[n];
    }
    double lacking = least * row[at] - heat(cells, i, j, k);
    boolean hasGas = row[at] > KEPT * density;
    if (lacking > 0 || !hasGas) {
      row[at + energy * cells.stride()] += lacking;
      int health = hasGas ? Health.BAD_TEMPERATURE : Health.BAD_DENSITY;
      Grid grid = block.setup().grid();
      loans.add(
          new Loan(
              block.block().level(),
              new FailedCell(0, i, j, k, health).code(grid),
              hasGas ? lacking * grid.volume(i, j, k) : Double.NaN));
    }
  }

  private void correctTracers(BlockState block, int i, int j, int k, double[] change) {
    for (int n = 0; n < setup.tracers().size(); n++) {
      if (bounds.isMixed(n)) {
        CellArray tracers = block.tracers().next();
        CellArray cells = block.next().cells();
        double[] row = tracers.row(j, k);
        int at = tracers.at(n, i);
        row[at] += (change[energy + 1 + n] - row[at] * change[0]) / cells.row(j, k)[cells.at(0, i)];
      }
    }
  }

  /** The cells at the edges pay, the hottest most. */
  private long repayLoans() {
    ExactSums sums = new ExactSums(3);
    loans.forEach(loan -> sums.add(0, loan.heat()));
    sums.add(1, loans.size());
    double hottest = 0;
    for (LevelEdges.EdgeCell cell : edges.cells()) {
      CellArray cells = cell.block().next().cells();
      double heat = heat(cells, cell.i(), cell.j(), cell.k());
      double temperature = heat / cells.row(cell.j(), cell.k())[cells.at(0, cell.i())];
      hottest = Math.max(hottest, temperature);
      sums.add(
          2, cell.block().setup().grid().volume(cell.i(), cell.j(), cell.k()) * heat * temperature);
    }
    double[] total = ExactSums.total(List.of(sums), ranks);
    double rate = total[0] / total[2];
    if (!(rate * ranks.max(hottest) < 1 - KEPT)) {
      long[] all =
          ranks.gather(
              loans.stream()
                  .flatMapToLong(loan -> LongStream.of(loan.level(), loan.cell()))
                  .toArray());
      int first =
          IntStream.range(0, all.length / 2)
              .boxed()
              .min(
                  Comparator.<Integer>comparingLong(n -> all[2 * n])
                      .thenComparingLong(n -> all[2 * n + 1]))
              .orElseThrow();
      int level = (int) all[2 * first];
      throw new FailedCell.Lost(
          FailedCell.of(all[2 * first + 1], setup.atLevel(level).grid()), level);
    }
    for (LevelEdges.EdgeCell cell : edges.cells()) {
      CellArray cells = cell.block().next().cells();
      double[] row = cells.row(cell.j(), cell.k());
      double heat = heat(cells, cell.i(), cell.j(), cell.k());
      row[cells.at(energy, cell.i())] -= rate * heat * heat / row[cells.at(0, cell.i())];
    }
    return (long) total[1];
  }

  private double heat(CellArray cells, int i, int j, int k) {
    double[] row = cells.row(j, k);
    double square = 0;
    for (int n = 1; n < energy; n++) {
      square += row[cells.at(n, i)] * row[cells.at(n, i)];
    }
    return row[cells.at(energy, i)] - square / (2 * row[cells.at(0, i)]);
  }

  private void recordDiffusion(LevelEdges.Faces faces, CellArray viscosity) {
    int count = setup.tracers().size();
    int axis = faces.axis();
    int out = faces.high() ? 1 : -1;
    CellArray kept = faces.block().edges().own(axis, faces.high());
    CellArray tracers = faces.block().tracers().present();
    double gap = faces.block().setup().grid().spacing(axis);
    Box box = faces.cells();
    for (int row = 0; row < box.rows(); row++) {
      int j = box.rowJ(row);
      int k = box.rowK(row);
      int y = axis == 1 ? j + out : j;
      int z = axis == 2 ? k + out : k;
      for (int i = box.x0(); i < box.x1(); i++) {
        int x = axis == 0 ? i + out : i;
        double shared =
            DiffusionKernel.atFace(
                viscosity.row(j, k)[viscosity.at(count, i)],
                viscosity.row(y, z)[viscosity.at(count, x)]);
        for (int n = 0; n < count; n++) {
          double fall = tracers.row(j, k)[tracers.at(n, i)] - tracers.row(y, z)[tracers.at(n, x)];
          kept.row(j, k)[kept.at(energy + 1 + n, i)] =
              out * shared * fall / (gap * setup.tracers().get(n).schmidt());
        }
      }
    }
  }
}
