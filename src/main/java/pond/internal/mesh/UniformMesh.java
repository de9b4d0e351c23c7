package pond.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One level of blocks. Each rank's share of it is cut into as few as are not too large. */
public final class UniformMesh implements Mesh {
  /**
   * The most cells along a block's edge, by the number of axes. Blocks this large spend a few per
   * cent of their memory on ghosts, and keep each row within an array's reach.
   */
  private static final int[] LONGEST_EDGE = {1 << 16, 4096, 512};

  private final Coordinates coordinates;
  private final Partition partition;
  private final int ghosts;

  /** Along each axis, the first cell of every block, and the grid's end. */
  private final int[][] starts = new int[3][];

  /** The property {@code pond.block} sets another longest edge. No result depends on it. */
  public UniformMesh(Coordinates coordinates, Partition partition, int ghosts) {
    this.coordinates = coordinates;
    this.partition = partition;
    this.ghosts = ghosts;
    int longest =
        Math.max(1, Integer.getInteger("pond.block", LONGEST_EDGE[coordinates.axes() - 1]));
    for (int axis = 0; axis < 3; axis++) {
      IntStream.Builder cuts = IntStream.builder();
      for (int part = 0; part < partition.parts(axis); part++) {
        int from = partition.start(axis, part);
        int size = partition.start(axis, part + 1) - from;
        long pieces = Math.ceilDiv(size, longest);
        for (long piece = 0; piece < pieces; piece++) {
          cuts.add(from + (int) (size * piece / pieces));
        }
      }
      starts[axis] = cuts.add(partition.grid().size(axis)).build().toArray();
    }
  }

  @Override
  public int levels() {
    return 0;
  }

  @Override
  public Coordinates coordinates(int level) {
    return coordinates;
  }

  @Override
  public int ghosts() {
    return ghosts;
  }

  @Override
  public List<Block> blocksOf(int rank) {
    return blocksMeeting(0, partition.cellsOf(rank));
  }

  @Override
  public List<Block> blocksMeeting(int level, Box box) {
    List<Block> blocks = new ArrayList<>();
    for (int z : pieces(2, box)) {
      for (int y : pieces(1, box)) {
        for (int x : pieces(0, box)) {
          Box cells =
              new Box(
                  starts[0][x],
                  starts[0][x + 1],
                  starts[1][y],
                  starts[1][y + 1],
                  starts[2][z],
                  starts[2][z + 1]);
          int rank = partition.rankOf(cells.x0(), cells.y0(), cells.z0());
          blocks.add(
              new Block(cells, cells.grown(coordinates.axes(), ghosts), coordinates, 0, rank));
        }
      }
    }
    return blocks;
  }

  private int[] pieces(int axis, Box box) {
    int[] cuts = starts[axis];
    int found = Arrays.binarySearch(cuts, box.from(axis));
    int first = found >= 0 ? found : Math.max(0, -found - 2);
    return IntStream.range(first, cuts.length - 1).takeWhile(n -> cuts[n] < box.to(axis)).toArray();
  }
}
