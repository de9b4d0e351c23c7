package pond.internal.parallel;

import java.util.stream.IntStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.physics.Peers;

/** The other ranks, as the solver of one block sees them. */
final class BlockPeers implements Peers {
  private final RollCall ranks;
  private final Blocks blocks;
  private final Box owned;
  private Seam[][] seamsByAxis = {};

  BlockPeers(RollCall ranks, Blocks blocks) {
    this.ranks = ranks;
    this.blocks = blocks;
    owned = blocks.of(ranks.rank());
  }

  @Override
  public int count() {
    return ranks.size();
  }

  @Override
  public Box owned() {
    return owned;
  }

  /**
   * Goes axis by axis, so that corners arrive by way of the neighbours. Every store must have the
   * shape of the first.
   */
  @Override
  public void exchangeHalos(CellArray store) {
    if (seamsByAxis.length == 0) {
      seamsByAxis = seamsFor(store);
    }
    Communicator world = ranks.beginTransfer();
    for (Seam[] seams : seamsByAxis) {
      trade(world, store, seams);
    }
    ranks.endTransfer();
  }

  @Override
  public double max(double mine) {
    return ranks.max(mine);
  }

  @Override
  public long[] gather(long[] mine) {
    return ranks.gather(mine);
  }

  private static void trade(Communicator world, CellArray store, Seam[] seams) {
    for (int batch = 0; batch < seams[0].batches(); batch++) {
      for (Seam seam : seams) {
        seam.post(world, store, batch);
      }
      world.await();
      for (Seam seam : seams) {
        seam.unpack(store, batch);
      }
    }
  }

  private Seam[][] seamsFor(CellArray store) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> seamsAcross(axis, store))
        .filter(seams -> seams.length > 0)
        .toArray(Seam[][]::new);
  }

  private Seam[] seamsAcross(int axis, CellArray store) {
    return IntStream.of(-1, 1)
        .filter(direction -> blocks.neighbour(ranks.rank(), axis, direction) != Blocks.NOBODY)
        .mapToObj(direction -> new Seam(blocks, ranks.rank(), axis, direction, store))
        .toArray(Seam[]::new);
  }
}
