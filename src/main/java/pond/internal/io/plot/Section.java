package pond.internal.io.plot;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pond.internal.io.plot.PlotPlan.Plane;
import pond.internal.io.plot.PlotPlan.Span;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Side;

/** A rectangle of cells that a map shows, and the bodies that its plane cuts. */
final class Section {
  private final Case setup;
  private final int normal;
  private final int layer;
  private final Extent across;
  private final Extent up;
  private @Nullable BufferedImage bodies;

  private Section(Case setup, List<Span> window, int normal, int layer, int points) {
    this.setup = setup;
    this.normal = normal;
    this.layer = layer;
    across = new Extent(setup.grid(), acrossAxis(), window.get(acrossAxis()), points);
    up = new Extent(setup.grid(), upAxis(), window.get(upAxis()), points);
  }

  /** A 2-D flow itself, or the chosen plane of a 3-D one, or else three through the window. */
  static List<Section> of(Case setup, List<Span> window, Optional<Plane> plane) {
    Grid grid = setup.grid();
    if (grid.dimensions() == 2 || plane.isPresent()) {
      Plane cut = plane.orElse(new Plane(2, 0));
      int layer = grid.cellAt(cut.axis(), cut.at());
      return List.of(new Section(setup, window, cut.axis(), layer, MapPlot.LONGEST));
    }
    // Three planes share a picture, and the memory.
    return IntStream.of(2, 1, 0)
        .mapToObj(
            axis ->
                new Section(
                    setup,
                    window,
                    axis,
                    middle(setup, axis, window.get(axis)),
                    MapPlot.LONGEST / 2))
        .toList();
  }

  /** The middle of the flow, which is at the side if the grid holds half of a symmetric one. */
  private static int middle(Case setup, int axis, Span span) {
    Grid grid = setup.grid();
    boolean low = isMirror(setup, Side.of(axis, false)) && span.low() <= grid.lower(axis);
    boolean high = isMirror(setup, Side.of(axis, true)) && span.high() >= grid.upper(axis);
    // Where the middle is a face, round-off must not choose the side.
    return grid.cellAt(axis, span.at(low == high ? 0.5 + 1e-12 : low ? 0 : 1));
  }

  private static boolean isMirror(Case setup, Side side) {
    return setup.boundary(side).stream().allMatch(patch -> patch.type() == Boundary.Type.SLIP);
  }

  int normal() {
    return normal;
  }

  int layer() {
    return layer;
  }

  int acrossAxis() {
    return normal == 0 ? 1 : 0;
  }

  int upAxis() {
    return normal == 2 ? 1 : 2;
  }

  Extent across() {
    return across;
  }

  Extent up() {
    return up;
  }

  /** Where the plane lies; empty in 2-D. */
  String caption() {
    Grid grid = setup.grid();
    return grid.dimensions() == 3
        ? "xyz".charAt(normal) + " = " + Ticks.rounded(grid.centre(normal, layer))
        : "";
  }

  /** The bodies on a clear ground, if there are any. They do not move, so they are drawn once. */
  synchronized Optional<BufferedImage> bodies(int width, int height) {
    if (bodies == null && !setup.obstacles().isEmpty()) {
      bodies = Silhouette.draw(width, height, (h, v) -> isSolid(h / width, 1 - v / height));
    }
    return Optional.ofNullable(bodies);
  }

  /**
   * Where a block and its mirror image show, in shares of the section; none if the plane misses it.
   */
  List<Rectangle2D> outlines(Block block) {
    Grid grid = block.coordinates().grid();
    Box box = block.cells();
    int cut = grid.cellAt(normal, setup.grid().centre(normal, layer));
    List<Rectangle2D> outlines = new ArrayList<>();
    for (int sign : PlotPlan.isMirrored(grid, upAxis()) ? List.of(1, -1) : List.of(1)) {
      Rectangle2D outline = new Rectangle2D.Double();
      outline.setFrameFromDiagonal(
          across.span().share(grid.face(acrossAxis(), box.from(acrossAxis()))),
          up.span().share(sign * grid.face(upAxis(), box.from(upAxis()))),
          across.span().share(grid.face(acrossAxis(), box.to(acrossAxis()))),
          up.span().share(sign * grid.face(upAxis(), box.to(upAxis()))));
      if (cut >= box.from(normal) && cut < box.to(normal) && outline.intersects(0, 0, 1, 1)) {
        outlines.add(outline.createIntersection(new Rectangle2D.Double(-1, -1, 3, 3)));
      }
    }
    return outlines;
  }

  private boolean isSolid(double shareAcross, double shareUp) {
    double[] point = new double[3];
    point[normal] = setup.grid().centre(normal, layer);
    point[acrossAxis()] = across.span().at(shareAcross);
    point[upAxis()] = up.span().at(shareUp);
    double y = setup.grid().isAxisymmetric() ? Math.abs(point[1]) : point[1];
    for (Obstacle obstacle : setup.obstacles()) {
      if (obstacle.inside().contains(point[0], y, point[2])) {
        return true;
      }
    }
    return false;
  }
}
