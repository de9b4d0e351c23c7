package pond.internal.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import pond.internal.mesh.Location;
import pond.internal.mesh.RefinedMesh;

/** The blocks of a refined flow. All ranks take part in whatever reads or writes cells. */
public interface RefinedFlow {
  /** Writes one block's file, on the rank that holds it. */
  @FunctionalInterface
  interface BlockWriter {
    /** The block's number is its place in the mesh. */
    void write(Path folder, int number, BlockFlow block) throws IOException;
  }

  RefinedMesh mesh();

  long cellUpdates();

  /** What the next step's length comes from. A checkpoint keeps it. */
  double signalRate();

  /** Where the mesh has fallen short of what the case asks, so far. */
  List<String> warnings();

  /** A row of a level's whole grid, as {@link RowSampler} lays it out. */
  double[] sampleRow(int level, int j, int k);

  /** Each state array's part of a leaf, in turn. */
  double[] readLeaf(Location leaf);

  /**
   * Takes the mesh of a checkpoint, by the codes of its split nodes. Its leaves must then be
   * written.
   */
  void rebuild(long[] split, double signalRate, long cellUpdates);

  /** The inverse of {@link #readLeaf}. Call {@link Stepper#restore} after the last one. */
  void writeLeaf(Location leaf, double[] values);

  /** Has every rank write its own blocks into a folder that exists. */
  void writeBlocks(Path folder, BlockWriter writer) throws IOException;
}
