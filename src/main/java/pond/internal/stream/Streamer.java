package pond.internal.stream;

import pond.internal.mesh.Box;

/**
 * A way of colliding and streaming. A cell's result depends only on those within the halo's reach.
 */
public abstract class Streamer implements TilePass {
  private final Patch whole = new Patch();

  @Override
  public final void run(Box tile) {
    whole.cover(tile);
    stream(whole);
  }

  abstract void stream(Patch patch);
}
