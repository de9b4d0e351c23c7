package pond.internal.simd.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Program;

/**
 * A kernel with its rows. The launcher turns the Vector API's own bounds checks off, so this is
 * where an access is proved to lie within its row.
 */
public final class BoundKernel implements RangeTask {
  private static final KernelProvider ONE_CELL = KernelProvider.scalar("a single cell");

  private final Kernel kernel;
  private final KernelProvider provider;
  private final double[] parameters;
  private final double[] scratch;
  private final int lanes;
  private final Row[] rows;
  private final int[] movable;
  private final double[][] arrays;

  /** For each argument, the index of its first value, and then its stride. */
  private final int[] places;

  /** Whether a row may be part of the mesh, where no vector may run past the last cell. */
  private final boolean exact;

  /** Whether it changes such a row in place, where no cell may be done twice. */
  private final boolean inPlace;

  private int fixedRoom = Integer.MAX_VALUE;
  private @Nullable CompiledKernel twin;
  private @Nullable CompiledKernel scalarTwin;

  BoundKernel(Kernel kernel, KernelContext context, Map<String, Row> named) {
    this.kernel = kernel;
    provider = context.provider();
    parameters = context.parameters();
    scratch = context.scratch();
    lanes = provider.lanes();
    Program program = kernel.program();
    List<String> names = program.arguments().stream().map(Argument::name).toList();
    if (!named.keySet().equals(Set.copyOf(names))) {
      throw new IllegalArgumentException(
          program.name() + " takes " + names + ", not " + new TreeSet<>(named.keySet()));
    }
    rows = names.stream().map(named::get).toArray(Row[]::new);
    arrays = new double[rows.length][];
    places = new int[2 * rows.length];
    for (Argument argument : program.arguments()) {
      Row row = rows[argument.position()];
      if (!row.layout().startsWith(argument.layout())) {
        throw new IllegalArgumentException(
            (program.name() + " takes a row of " + argument.layout().name())
                + (" as " + argument.name() + ", not one of " + row.layout().name()));
      }
      fixedRoom = row.isMovable() ? fixedRoom : Math.min(fixedRoom, locate(argument.position()));
    }
    movable = IntStream.range(0, rows.length).filter(n -> rows[n].isMovable()).toArray();
    inPlace =
        program.arguments().stream()
            .anyMatch(each -> each.layout().anyStride() && program.worksInPlace(each));
    exact = Arrays.stream(rows).anyMatch(row -> row.layout().anyStride());
  }

  /**
   * Does a range of cells. A vector twin runs on to the end of its last vector, unless a row may be
   * part of the mesh: then that vector steps back and does some cells twice, if that is harmless.
   */
  @Override
  public void run(int from, int to) {
    int odd = (to - from) & (lanes - 1);
    if (!exact || odd == 0) {
      run(twin(), from, to + (-odd & (lanes - 1)));
    } else if (inPlace || to - from < lanes) {
      if (to - from > odd) {
        run(twin(), from, to - odd);
      }
      run(scalarTwin(), to - odd, to);
    } else {
      run(twin(), from, to - odd);
      run(twin(), to - lanes, to);
    }
  }

  /** Does one cell, and leaves its neighbours as they are. */
  public void runOn(int cell) {
    run(scalarTwin(), cell, cell + 1);
  }

  private CompiledKernel twin() {
    if (twin == null) {
      twin = kernel.twin(provider, placements());
    }
    return twin;
  }

  private CompiledKernel scalarTwin() {
    if (scalarTwin == null) {
      scalarTwin = kernel.twin(ONE_CELL, placements());
    }
    return scalarTwin;
  }

  @SuppressWarnings("ReferenceEquality") // Rows are placed together if they share an array.
  private List<RowPlacement> placements() {
    List<RowPlacement> placements = new ArrayList<>();
    for (Row row : rows) {
      boolean anyStride = row.layout().anyStride();
      int first = anyStride ? placements.size() : 0;
      while (first < placements.size()
          && (rows[first].isMovable() || rows[first].values() != row.values())) {
        first++;
      }
      placements.add(
          new RowPlacement(
              first, anyStride || row.isTogether() ? RowPlacement.ANY_ORIGIN : row.index(0, 0)));
    }
    return placements;
  }

  private void run(CompiledKernel code, int from, int to) {
    int room = fixedRoom;
    // Only rows of the mesh can move.
    for (int n = 0; exact && n < movable.length; n++) {
      room = Math.min(room, locate(movable[n]));
    }
    Objects.checkFromToIndex(from, to, room);
    code.run(arrays, places, parameters, scratch, from, to);
  }

  /** Notes where an argument's row is, and returns its room. */
  private int locate(int argument) {
    Row row = rows[argument];
    arrays[argument] = row.values();
    places[2 * argument] = row.index(0, 0);
    places[2 * argument + 1] = row.index(1, 0) - row.index(0, 0);
    return row.room();
  }
}
