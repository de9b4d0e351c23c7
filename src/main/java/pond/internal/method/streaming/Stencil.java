package pond.internal.method.streaming;

import java.util.List;
import java.util.stream.IntStream;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Row;

/**
 * The rows that the fluxes through a run of faces depend on, from the lowest cell to the highest.
 *
 * @param moments of each cell, as the last sweep or the collision left them
 * @param prepared what {@link FluxStreaming#prepare} makes of each, and of the face above it
 */
public record Stencil(Kind kind, List<Row> moments, List<Row> prepared) {
  /** How the places lie in memory, which decides what is left to prepare. */
  public enum Kind {
    /** Along x, a cell's neighbours lie in its own row. */
    ONE_ROW,

    /** Each place has a row of its own. */
    ROWS,

    /** The same, but it moves on by a row at a time, so that only the highest is new. */
    WINDOW
  }

  public static Stencil inOneRow(FluxStreaming method) {
    return inOneRow(method, method.sweptRow());
  }

  /** With further slots behind the moments. */
  public static Stencil inOneRow(FluxStreaming method, RowLayout moments) {
    int size = method.stencil();
    return new Stencil(
        Kind.ONE_ROW, Row.of(moments).views(size), Row.of(method.preparedRow()).views(size));
  }

  public static Stencil inRows(FluxStreaming method) {
    int size = method.stencil();
    return new Stencil(
        Kind.ROWS, Row.several(size, method.sweptRow()), Row.several(size, method.preparedRow()));
  }

  /** The stencils that end at each row of a ring in turn. */
  public static List<Stencil> inRing(FluxStreaming method, List<Row> moments) {
    List<Row> prepared = Row.several(moments.size(), method.preparedRow());
    return IntStream.range(0, moments.size())
        .mapToObj(
            n ->
                new Stencil(
                    Kind.WINDOW,
                    endingAt(moments, n, method.stencil()),
                    endingAt(prepared, n, method.stencil())))
        .toList();
  }

  private static List<Row> endingAt(List<Row> ring, int last, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> ring.get(Math.floorMod(last - count + 1 + n, ring.size())))
        .toList();
  }
}
