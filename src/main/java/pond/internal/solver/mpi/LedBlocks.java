package pond.internal.solver.mpi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import pond.internal.mesh.Location;
import pond.internal.mesh.RefinedMesh;
import pond.internal.parallel.Ranks;
import pond.internal.solver.RefinedFlow;

/** The blocks of a refined flow as rank 0 sees them. It has the other ranks make each call too. */
record LedBlocks(Ranks ranks, RefinedFlow own) implements RefinedFlow {
  @Override
  public RefinedMesh mesh() {
    return own.mesh();
  }

  @Override
  public long cellUpdates() {
    return own.cellUpdates();
  }

  @Override
  public double signalRate() {
    return own.signalRate();
  }

  @Override
  public List<String> warnings() {
    return own.warnings();
  }

  @Override
  public double[] sampleRow(int level, int j, int k) {
    Order.SAMPLE_ROW.give(ranks, level, j, k, 0);
    return own.sampleRow(level, j, k);
  }

  @Override
  public double[] readLeaf(Location leaf) {
    Order.READ_LEAF.give(ranks, leaf.code());
    return own.readLeaf(leaf);
  }

  @Override
  public void rebuild(long[] split, double signalRate, long cellUpdates) {
    Order.REBUILD.give(ranks, Double.doubleToLongBits(signalRate), cellUpdates, 0, 0);
    own.rebuild(split, signalRate, cellUpdates);
  }

  @Override
  public void writeLeaf(Location leaf, double[] values) {
    Order.WRITE_LEAF.give(ranks, leaf.code());
    own.writeLeaf(leaf, values);
  }

  @Override
  public void writeBlocks(Path folder, BlockWriter writer) throws IOException {
    Order.WRITE_BLOCKS.give(ranks, 0);
    own.writeBlocks(folder, writer);
  }
}
