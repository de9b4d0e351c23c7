package pond.internal.solver;

import java.util.List;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.parallel.Ranks;
import pond.internal.physics.refinement.Reconstruction;
import pond.model.Case;
import pond.model.Grid;

/**
 * Resamples the blocks onto a row of one level's whole grid, so that it holds what they hold: finer
 * cells by their mean, and coarser ones by their limited slopes. Each cell of the result is a
 * record of {@link #length} values.
 */
final class RowSampler {
  /** The share of the cell's volume that holds gas. */
  static final int GAS = 0;

  /** The finest level in it. */
  static final int LEVEL = 1;

  /** From here on come the totals in unit volume, and then the tracers. */
  static final int TOTALS = 3;

  private static final int WEIGHT = 2;

  /** Solid cells count only where there is no gas. */
  private static final double SOLID_WEIGHT = 0x1p-200;

  private final List<Case> levels;
  private final List<BlockState> blocks;
  private final Ranks ranks;
  private final int axes;
  private final int totals;
  private final int tracers;
  private final int length;
  private final double[] cell;

  /** The blocks that meet the latest plane. */
  private List<BlockState> near = List.of();

  private List<Integer> plane = List.of();

  RowSampler(Case setup, List<BlockState> blocks, Ranks ranks) {
    this.blocks = blocks;
    this.ranks = ranks;
    levels = Solver.levels(setup);
    axes = setup.grid().dimensions();
    totals = EdgeFluxes.totals(setup);
    tracers = setup.tracers().size();
    length = length(setup);
    cell = new double[length];
  }

  static int length(Case setup) {
    return TOTALS + EdgeFluxes.slots(setup);
  }

  /** The blocks have changed. */
  void forget() {
    near = List.of();
    plane = List.of();
  }

  /** Every rank calls this. Each block sends its first cell, its count, and its records. */
  double[] sample(int level, int j, int k) {
    Grid grid = levels.get(level).grid();
    Box row = new Box(0, grid.cells(0), j, j + 1, k, k + 1);
    if (!plane.equals(List.of(level, k))) {
      plane = List.of(level, k);
      Box all = row.with(1, 0, grid.cells(1));
      near = blocks.stream().filter(block -> onLevel(block, level).meets(all)).toList();
    }
    List<BlockState> meeting =
        near.stream().filter(block -> onLevel(block, level).meets(row)).toList();
    double[] mine =
        new double
            [meeting.stream().mapToInt(block -> 2 + length * onLevel(block, level).size(0)).sum()];
    int at = 0;
    for (BlockState block : meeting) {
      Box part = onLevel(block, level).intersection(row);
      mine[at++] = part.x0();
      mine[at++] = part.size(0);
      if (block.block().level() < level) {
        prolong(block, level, part, mine, at);
      } else {
        restrict(block, level, part, mine, at);
      }
      at += length * part.size(0);
    }
    double[] pieces = ranks.join(mine);
    double[] result = new double[length * row.size(0)];
    for (int n = 0; n < pieces.length; ) {
      int first = (int) pieces[n++];
      int end = first + (int) pieces[n++];
      for (int i = first; i < end; i++, n += length) {
        merge(pieces, n, result, i * length);
      }
    }
    return result;
  }

  private Box onLevel(BlockState block, int level) {
    return block.block().cells().scaled(axes, level - block.block().level());
  }

  private void restrict(BlockState block, int level, Box part, double[] into, int start) {
    int finer = block.block().level() - level;
    Box own = block.block().cells();
    Box box = part.scaled(axes, finer).intersection(own);
    double volume = levels.get(level).grid().volume(part.x0(), part.y0(), part.z0());
    double[] volumes = new double[own.size(0)];
    CellArray gas = block.present().cells();
    for (int row = 0; row < box.rows(); row++) {
      int j = box.rowJ(row);
      int k = box.rowK(row);
      block.bodies().readVolumes(j, k, volumes, own.x0());
      for (int i = box.x0(); i < box.x1(); i++) {
        describe(block, volumes[i - own.x0()] / volume);
        for (int n = 0; n < totals + tracers; n++) {
          CellArray from = n < totals ? gas : block.tracers().present();
          cell[TOTALS + n] = from.row(j, k)[from.at(n < totals ? n : n - totals, i)];
        }
        merge(cell, 0, into, start + ((i >> finer) - part.x0()) * length);
      }
    }
  }

  private void prolong(BlockState block, int level, Box part, double[] into, int start) {
    int coarser = level - block.block().level();
    Box box = part.scaled(axes, -coarser);
    int j = box.y0();
    int k = box.z0();
    Reconstruction gas = new Reconstruction(block.block().coordinates(), totals, 1 << coarser);
    Reconstruction fractions =
        new Reconstruction(block.block().coordinates(), tracers, 1 << coarser);
    double[] volumes = new double[box.size(0)];
    block.bodies().readVolumes(j, k, volumes, box.x0());
    double volume = block.setup().grid().volume(box.x0(), j, k);
    for (int i = box.x0(); i < box.x1(); i++) {
      boolean isFlat = block.bodies().isBesideSolid(i, j, k) || volumes[i - box.x0()] != volume;
      if (isFlat) {
        gas.loadFlat(block.present().cells(), i, j, k);
      } else {
        gas.loadGas(block.present().cells(), i, j, k);
      }
      if (tracers > 0 && isFlat) {
        fractions.loadFlat(block.tracers().present(), i, j, k);
      } else if (tracers > 0) {
        fractions.loadFractions(block.tracers().present(), i, j, k, gas);
      }
      describe(block, volumes[i - box.x0()] / volume);
      for (int x = i << coarser; x < (i + 1) << coarser; x++) {
        for (int n = 0; n < totals + tracers; n++) {
          cell[TOTALS + n] =
              (n < totals ? gas : fractions)
                  .value(n < totals ? n : n - totals, x, part.y0(), part.z0());
        }
        System.arraycopy(cell, 0, into, start + (x - part.x0()) * length, length);
      }
    }
  }

  private void describe(BlockState block, double share) {
    cell[GAS] = share;
    cell[LEVEL] = block.block().level();
    cell[WEIGHT] = share > 0 ? share : SOLID_WEIGHT;
  }

  /** As running means, so that one record alone, or equal ones, keep their bits. */
  private void merge(double[] from, int read, double[] into, int at) {
    if (into[at + WEIGHT] == 0 || (into[at + GAS] == 0 && from[read + GAS] > 0)) {
      System.arraycopy(from, read, into, at, length);
      return;
    }
    into[at + GAS] += from[read + GAS];
    into[at + LEVEL] = Math.max(into[at + LEVEL], from[read + LEVEL]);
    into[at + WEIGHT] += from[read + WEIGHT];
    double share = from[read + WEIGHT] / into[at + WEIGHT];
    for (int n = TOTALS; n < length; n++) {
      // Tracers go by mass, and the density has its mean by now.
      double own = n < TOTALS + totals ? share : share * from[read + TOTALS] / into[at + TOTALS];
      into[at + n] += own * (from[read + n] - into[at + n]);
    }
  }
}
