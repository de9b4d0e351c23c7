package pond.internal.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Mesh;
import pond.internal.parallel.Exchange;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.parallel.Transfer;
import pond.internal.physics.refinement.Resamplers;
import pond.model.Case;

/** The faces at which this rank's blocks meet another level, and the exchange of their fluxes. */
final class LevelEdges {
  /** The faces on one side of a layer of a block's cells. */
  record Faces(BlockState block, int axis, boolean high, Box cells) {}

  record EdgeCell(BlockState block, int i, int j, int k) {}

  private final List<BlockState> blocks;
  private final List<Faces> coarse = new ArrayList<>();
  private final List<Faces> fine = new ArrayList<>();
  private final List<List<Faces>> coarseByBlock;
  private final List<Exchange> exchanges = new ArrayList<>();
  private @Nullable List<EdgeCell> cells;

  LevelEdges(Case setup, Mesh mesh, List<BlockState> blocks, Ranks ranks, ThreadPool threads) {
    this.blocks = blocks;
    Map<Block, BlockState> own = new HashMap<>();
    blocks.forEach(block -> own.put(block.block(), block));
    int axes = setup.grid().dimensions();
    for (int side = 0; side < 2 * axes; side++) {
      int axis = side / 2;
      boolean high = side % 2 == 1;
      List<Transfer> transfers =
          Transfer.between(
              mesh, mesh, ranks, block -> EdgeFluxes.beyond(block.cells(), axis, high), List.of(1));
      for (Transfer each : transfers) {
        BlockState to = own.get(each.to());
        if (to != null) {
          to.edges().keep(axis, high, true);
          Box layer = each.to().cells().layer(axis, high);
          add(
              coarse,
              new Faces(to, axis, high, each.cells().with(axis, layer.from(axis), layer.to(axis))));
        }
        BlockState from = own.get(each.from());
        if (from != null) {
          from.edges().keep(axis, !high, false);
          Box layer = each.from().cells().layer(axis, !high);
          add(
              fine,
              new Faces(from, axis, !high, each.unshifted().scaled(axes, 1).intersection(layer)));
        }
      }
      exchanges.add(
          new Exchange(
              mesh, mesh, transfers, ranks, threads, EdgeFluxes.slots(setup), Resamplers.FLAT));
    }
    coarseByBlock =
        List.copyOf(
            coarse.stream()
                .collect(
                    Collectors.groupingBy(Faces::block, LinkedHashMap::new, Collectors.toList()))
                .values());
  }

  /** Those with finer blocks beyond, axis by axis. */
  List<Faces> coarse() {
    return coarse;
  }

  /** The same in groups that share no cell. */
  List<List<Faces>> coarseByBlock() {
    return coarseByBlock;
  }

  List<Faces> fine() {
    return fine;
  }

  /** The cells of gas on both sides, each once. */
  List<EdgeCell> cells() {
    if (cells == null) {
      Set<EdgeCell> all = new LinkedHashSet<>();
      for (Faces faces : Stream.concat(coarse.stream(), fine.stream()).toList()) {
        Box box = faces.cells();
        for (int row = 0; row < box.rows(); row++) {
          for (int i = box.x0(); i < box.x1(); i++) {
            all.add(new EdgeCell(faces.block(), i, box.rowJ(row), box.rowK(row)));
          }
        }
      }
      cells = List.copyOf(all);
    }
    return cells;
  }

  /** Brings the fine fluxes to the coarse blocks. Every rank calls this. */
  void exchange() {
    for (int side = 0; side < exchanges.size(); side++) {
      int axis = side / 2;
      boolean high = side % 2 == 1;
      exchanges
          .get(side)
          .run(
              n -> blocks.get(n).edges().own(axis, !high),
              n -> blocks.get(n).edges().finer(axis, high));
    }
  }

  /** Levels meet far from any surface, so one cell tells whether all lie in a body. */
  private static void add(List<Faces> list, Faces faces) {
    Box box = faces.cells();
    if (!faces.block().bodies().isSolid(box.x0(), box.y0(), box.z0())) {
      list.add(faces);
    }
  }
}
