package pond.internal.mesh;

import java.util.List;

/** Blocks that cover the grid once. Those that touch differ by one level at most. */
public interface Mesh {
  /** The finest level that it may have. */
  int levels();

  Coordinates coordinates(int level);

  /** The layers of ghosts around each block. */
  int ghosts();

  List<Block> blocksOf(int rank);

  /** The blocks of a level that hold any cell of a box, in an order that all ranks share. */
  List<Block> blocksMeeting(int level, Box box);
}
