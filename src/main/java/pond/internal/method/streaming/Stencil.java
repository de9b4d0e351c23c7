package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Row;

/**
 * The rows that the fluxes through a run of faces depend on, from the lowest cell to the highest.
 *
 * @param moments of each cell, as the last sweep or the collision left them
 * @param prepared what {@link FluxStreaming#prepare} makes of each, and of the face above it
 * @param flux through the faces in the middle
 */
public record Stencil(Kind kind, List<Row> moments, List<Row> prepared, Row flux) {
  /** How the places lie in memory, which decides what is left to prepare. */
  public enum Kind {
    /** Along x, a cell's neighbours lie in its own row. */
    ONE_ROW,

    /** Each place has a row of its own. */
    ROWS,

    /** The same, but it moves on by a row at a time, so that only the highest is new. */
    WINDOW
  }

  /** The layouts are those of the streaming, or have further slots behind. */
  public static Stencil inOneRow(FluxStreaming method, RowLayout moments, RowLayout flux) {
    int size = method.stencil();
    List<Row> rows = Row.together(List.of(moments, method.preparedRow(), flux));
    return new Stencil(Kind.ONE_ROW, rows.get(0).views(size), rows.get(1).views(size), rows.get(2));
  }

  public static Stencil inRows(FluxStreaming method) {
    Stencil last = inRing(method, method.sweptRow(), method.fluxRow(), method.stencil()).getLast();
    return new Stencil(Kind.ROWS, last.moments, last.prepared, last.flux);
  }

  /** The stencils that end at each place of a ring in turn. */
  public static List<Stencil> inRing(
      FluxStreaming method, RowLayout moments, RowLayout flux, int size) {
    // A ring of even size can take turns between two rows of fluxes.
    int fluxes = size % 2 == 0 ? 2 : size;
    List<RowLayout> layouts = new ArrayList<>(Collections.nCopies(size, moments));
    layouts.addAll(Collections.nCopies(size, method.preparedRow()));
    layouts.addAll(Collections.nCopies(fluxes, flux));
    List<Row> rows = Row.together(layouts);
    return IntStream.range(0, size)
        .mapToObj(
            n ->
                new Stencil(
                    Kind.WINDOW,
                    endingAt(rows.subList(0, size), n, method.stencil()),
                    endingAt(rows.subList(size, 2 * size), n, method.stencil()),
                    rows.get(2 * size + n % fluxes)))
        .toList();
  }

  private static List<Row> endingAt(List<Row> ring, int last, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> ring.get(Math.floorMod(last - count + 1 + n, ring.size())))
        .toList();
  }
}
