package pond.internal.mpi;

import java.util.stream.IntStream;
import pond.internal.domain.Peers;
import pond.internal.grid.Box;
import pond.internal.grid.CellStore;

/** The other ranks, as the solver of one slab sees them. */
final class SlabPeers implements Peers {
  private final RollCall ranks;
  private final Slabs slabs;
  private final Box owned;
  private Seam[] seams = {};

  SlabPeers(RollCall ranks, Slabs slabs) {
    this.ranks = ranks;
    this.slabs = slabs;
    owned = slabs.of(ranks.rank());
  }

  @Override
  public int count() {
    return ranks.size();
  }

  @Override
  public Box owned() {
    return owned;
  }

  /** Every store must have the shape of the first. */
  @Override
  public void exchangeHalos(CellStore store) {
    if (seams.length == 0) {
      seams = seamsFor(store);
    }
    Communicator world = ranks.beginTransfer();
    for (int batch = 0; batch < seams[0].batches(); batch++) {
      for (Seam seam : seams) {
        seam.post(world, store, batch);
      }
      world.await();
      for (Seam seam : seams) {
        seam.unpack(store, batch);
      }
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

  private Seam[] seamsFor(CellStore store) {
    return IntStream.of(-1, 1)
        .filter(direction -> slabs.neighbour(ranks.rank(), direction) != Slabs.NOBODY)
        .mapToObj(direction -> new Seam(slabs, ranks.rank(), direction, store))
        .toArray(Seam[]::new);
  }
}
