package pond.internal.physics.refinement;

import java.util.function.Function;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Resampler;

/** How each kind of array passes between levels. */
public final class Resamplers {
  /** Cells of gas: conservative, positive, and of second order. */
  public static final Resampler GAS = with(Reconstruction::loadGas);

  /** Tracers' ghosts, which need not conserve. */
  public static final Resampler FRACTIONS =
      with((cell, array, i, j, k) -> cell.loadFractions(array, i, j, k, null));

  /** Values without ghosts to take slopes from, and fluxes through a layer of faces. */
  public static final Resampler FLAT = with(Reconstruction::loadFlat);

  /** The memories of a side, which are zero where a patch keeps none. */
  public static final Resampler MEMORIES =
      (from, source, level, cells, target) -> {
        if (level < from.level()) {
          Restriction.weigh(from.coordinates(), source, null, cells, target);
        } else {
          FLAT.resample(from, source, level, cells, target);
        }
      };

  @FunctionalInterface
  private interface Loader {
    void load(Reconstruction cell, CellArray array, int i, int j, int k);
  }

  private Resamplers() {}

  /** Tracers that keep their mass, given the gas in each block that they come from. */
  public static Resampler tracers(Function<Block, CellArray> gasOf) {
    return (from, source, level, cells, target) -> {
      CellArray gasCells = gasOf.apply(from);
      if (level < from.level()) {
        Restriction.weigh(from.coordinates(), source, gasCells, cells, target);
        return;
      }
      Reconstruction gas = new Reconstruction(from.coordinates(), gasCells.slots(), 2);
      prolong(
          from,
          source,
          cells,
          target,
          (cell, array, i, j, k) -> {
            gas.loadGas(gasCells, i, j, k);
            cell.loadFractions(array, i, j, k, gas);
          });
    };
  }

  private static Resampler with(Loader loader) {
    return (from, source, level, cells, target) -> {
      if (level < from.level()) {
        Restriction.average(from.coordinates(), source, cells, target);
      } else {
        prolong(from, source, cells, target, loader);
      }
    };
  }

  private static void prolong(
      Block from, CellArray source, Box cells, CellArray target, Loader loader) {
    Reconstruction cell = new Reconstruction(from.coordinates(), target.slots(), 2);
    Box parents = cells.scaled(from.coordinates().axes(), -1);
    for (int k = parents.z0(); k < parents.z1(); k++) {
      for (int j = parents.y0(); j < parents.y1(); j++) {
        for (int i = parents.x0(); i < parents.x1(); i++) {
          loader.load(cell, source, i, j, k);
          cell.store(i, j, k, cells, target);
        }
      }
    }
  }
}
