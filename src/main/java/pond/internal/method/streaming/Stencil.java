package pond.internal.method.streaming;

import java.util.List;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Row;

/**
 * The rows that the fluxes through a run of faces depend on, from the lowest cell to the highest.
 *
 * @param moments of each cell, as the last sweep or the collision left them
 * @param prepared what {@link FluxStreaming#prepareCells} makes of each
 * @param faces what {@link FluxStreaming#prepareFaces} makes of each pair of neighbours
 */
public record Stencil(List<Row> moments, List<Row> prepared, List<Row> faces) {
  /** A stencil along x, where a cell's neighbours lie in its own row. */
  public static Stencil inOneRow(FluxStreaming method) {
    return inOneRow(method, method.sweptRow());
  }

  /** The same, with further slots behind the moments. */
  public static Stencil inOneRow(FluxStreaming method, RowLayout moments) {
    int size = method.stencil();
    return new Stencil(
        Row.of(moments).views(size),
        Row.of(method.preparedRow()).views(size),
        Row.of(method.faceRow()).views(size - 1));
  }

  /** A stencil with rows of its own for each place. */
  public static Stencil inRows(FluxStreaming method) {
    int size = method.stencil();
    return new Stencil(
        Row.several(size, method.sweptRow()),
        Row.several(size, method.preparedRow()),
        Row.several(size - 1, method.faceRow()));
  }
}
