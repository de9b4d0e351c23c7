package pond.internal.physics.body;

import static pond.internal.physics.body.CellGas.dot;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import pond.internal.mesh.Coordinates;
import pond.model.Grid;

/**
 * Finds the faces and volume of a {@link FittedCell}, from its moved {@link Corners}. Every sum is
 * ordered so that a mirror changes no rounding.
 */
final class CellFitter {
  /** A cell holds at least this share of the box that its widest face would sweep out. */
  private static final double LEAST_VOLUME = 0.8;

  /** In cells: a centre on the wall itself counts as this far from it. */
  private static final double NEAREST = 1e-6;

  /** A cell's faces, its volume, and the least volume that would be stable. */
  private record Shape(List<FittedCell.Face> faces, double volume, double least) {}

  private final Map<List<Integer>, Shape> shapes = new ConcurrentHashMap<>();
  private final Bodies bodies;
  private final Coordinates coordinates;
  private final Grid grid;
  private final Map<List<Double>, double[]> vectors = new ConcurrentHashMap<>();
  private final Map<List<Object>, FittedCell.View> views = new ConcurrentHashMap<>();
  private final Corners corners;
  private final int axes;
  private final int tracers;

  CellFitter(Bodies bodies, int tracers) {
    this.tracers = tracers;
    this.bodies = bodies;
    coordinates = bodies.solids().coordinates();
    grid = coordinates.grid();
    corners = new Corners(bodies);
    axes = coordinates.axes();
  }

  /**
   * One of the grid's cells of gas, unless no body changes it. One that is too small borrows from
   * its neighbours as much as they can spare, so that the gas as a whole keeps its volume.
   */
  Optional<FittedCell> fit(int... cell) {
    Shape own = shape(cell);
    if (own.faces().stream().allMatch(face -> face.wall() == null && face.neighbour() == null)) {
      return Optional.empty();
    }
    double lent = 0;
    for (int axis = 0; axis < axes; axis++) {
      lent += loan(own, cell, axis, 0) + loan(own, cell, axis, 1);
    }
    double held = Math.max(own.volume() - lent, own.least());
    return Optional.of(
        new FittedCell(
            cell[0],
            held,
            Math.max(own.volume(), 0) / held,
            own.faces(),
            view(cell),
            new double[CellGas.TOTALS + 1],
            new double[tracers][3]));
  }

  private double loan(Shape lender, int[] cell, int axis, int end) {
    FittedCell.Face face = lender.faces().get(2 * axis + end);
    if (face.neighbour() == null || face.isSide()) {
      return 0;
    }
    int[] beyond = cell.clone();
    beyond[axis] = coordinates.image(axis, cell[axis] + 2 * end - 1);
    Shape borrower = shape(beyond);
    long lenders = borrower.faces().stream().filter(each -> each.neighbour() != null).count();
    return Math.max(borrower.least() - borrower.volume(), 0) / (double) Math.max(lenders - 1, 1);
  }

  private Shape shape(int[] cell) {
    return shapes.computeIfAbsent(List.of(cell[0], cell[1], cell[2]), _ -> measure(cell));
  }

  private Shape measure(int[] cell) {
    double[][] shifts = new double[8][];
    Arrays.setAll(
        shifts, ends -> ends < 1 << axes ? corners.shift(cell, ends) : shifts[ends % (1 << axes)]);
    List<FittedCell.Face> faces =
        IntStream.range(0, 2 * axes).mapToObj(n -> face(cell, shifts, n / 2, n % 2)).toList();

    double volume = 0;
    for (int axis = 0; axis < axes; axis++) {
      volume +=
          moment(faces.get(2 * axis + 1), axis, cell[1])
              - moment(faces.get(2 * axis), axis, cell[1]);
    }
    double widest =
        IntStream.range(0, faces.size())
            .mapToDouble(n -> swept(faces.get(n), n / 2, cell))
            .max()
            .orElseThrow();
    return new Shape(
        faces, volume, LEAST_VOLUME * Math.max(widest, grid.volume(cell[0], cell[1], cell[2]) / 8));
  }

  private FittedCell.Face face(int[] cell, double[][] shifts, int axis, int end) {
    int first = 1 << (axis + 1) % 3;
    int second = 1 << (axis + 2) % 3;
    int[] round = {0, first, first | second, second};
    double[][] points = new double[4][3];
    double[][] moves = new double[4][];
    for (int n = 0; n < 4; n++) {
      int ends = round[n] | end << axis;
      moves[n] = shifts[ends];
      // From the face's own plane, so that both of its cells find the same area.
      Arrays.setAll(
          points[n],
          a ->
              shifts[ends][a]
                  + (a == axis ? 0 : ((ends >> a & 1) - 0.5) * coordinates.width(a, cell[a])));
    }
    double[] shift = new double[3];
    Arrays.setAll(shift, a -> sum(moves, a) / 4);
    double radius = axis == 1 ? grid.face(1, cell[1] + end) : grid.centre(1, cell[1]);
    double[] area = new double[3];
    Arrays.setAll(area, a -> ring(radius + shift[1]) * area(points, (a + 1) % 3, (a + 2) % 3));
    double size = Math.sqrt(dot(area, area));

    int direction = 2 * end - 1;
    double reach = direction * coordinates.width(axis, cell[axis]) / 2;
    FittedCell.Wall wall = null;
    FittedCell.View neighbour = null;
    int beyond = cell[axis] + direction;
    boolean isSide = !coordinates.isPeriodic(axis) && (beyond < 0 || beyond == grid.cells(axis));
    double[] rim = new double[3];
    double[] rimShift = new double[3];
    if (bodies.isBlocked(cell, axis, direction)) {
      double distance = size == 0 ? 0 : Math.abs(dot(area, shift) + area[axis] * reach) / size;
      wall =
          new FittedCell.Wall(
              bodies.surface(cell, axis, direction),
              size / Math.max(distance, NEAREST * Math.abs(reach)));
    } else {
      rim = rim(cell, axis, direction, points, radius, rimShift);
      boolean isPlain =
          dot(rim, rim) == 0 && Arrays.stream(moves).allMatch(move -> dot(move, move) == 0);
      neighbour = isPlain ? null : view(moved(cell, axis, direction));
    }
    Arrays.stream(points).forEach(point -> point[axis] += reach);
    return new FittedCell.Face(
        shared(area),
        size,
        shared(shift),
        reach,
        points,
        shared(rim),
        shared(rimShift),
        isSide,
        neighbour,
        wall,
        new double[CellGas.TOTALS + 1 + tracers]);
  }

  /** That of a quadrilateral's shadow on the plane of two axes, from its diagonals. */
  private static double area(double[][] p, int a, int b) {
    return ((p[2][a] - p[0][a]) * (p[3][b] - p[1][b]) - (p[2][b] - p[0][b]) * (p[3][a] - p[1][a]))
        / 2;
  }

  private double[] rim(
      int[] cell, int axis, int direction, double[][] points, double radius, double[] middle) {
    double[][] edges = new double[4][3];
    double[][] middles = new double[4][3];
    int count = 0;
    for (int n = 0; n < 4; n++) {
      int across = (axis + 2 - n % 2) % 3;
      if (across < axes && isOnBody(cell, axis, direction, across, n == 0 || n == 3 ? -1 : 1)) {
        double[] from = points[n];
        double[] to = points[(n + 1) % 4];
        Arrays.setAll(edges[n], a -> ring(radius + from[1]) * (to[a] - from[a]));
        Arrays.setAll(middles[n], a -> (from[a] + to[a]) / 2);
        count++;
      }
    }
    for (int a = 0; count > 0 && a < 3; a++) {
      middle[a] = sum(middles, a) / count;
    }
    return new double[] {sum(edges, 0), sum(edges, 1), sum(edges, 2)};
  }

  /** Whether a body blocks any of the four links round an edge of an open face. */
  private boolean isOnBody(int[] cell, int axis, int direction, int across, int side) {
    return bodies.isBlocked(cell, across, side)
        || bodies.isBlocked(moved(cell, axis, direction), across, side)
        || bodies.isBlocked(moved(cell, across, side), axis, direction);
  }

  private FittedCell.View view(int[] cell) {
    int[] depths = new int[2 * axes];
    double[] inverseGaps = new double[2 * axes];
    for (int n = 0; n < depths.length; n++) {
      int axis = n / 2;
      int direction = 2 * (n % 2) - 1;
      while (depths[n] < 2
          && !bodies.isBlocked(moved(cell, axis, direction * depths[n]), axis, direction)) {
        depths[n]++;
      }
      inverseGaps[n] = 1 / bodies.solids().gap(cell, axis, direction);
    }
    double inverseRadius =
        grid.isAxisymmetric() ? (cell[1] < 0 ? -1 : 1) / coordinates.centre(1, cell[1]) : 0;
    return views.computeIfAbsent(
        List.of(IntBuffer.wrap(depths), bits(inverseGaps), inverseRadius),
        _ -> new FittedCell.View(depths, inverseGaps, inverseRadius));
  }

  /** Most faces have not moved. With one array for all that are alike, it stays in the cache. */
  private double[] shared(double[] vector) {
    return vectors.computeIfAbsent(bits(vector), _ -> vector);
  }

  /** As a key, which tells the two zeros apart. */
  private static List<Double> bits(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** A face's part of the volume, by Gauss's theorem. */
  private double moment(FittedCell.Face face, int axis, int j) {
    if (!grid.isAxisymmetric()) {
      return (dot(face.area(), face.shift()) + face.area()[axis] * face.reach()) / axes;
    }
    // The divergence of (x, 0) is one in a ring too. Both x and the radius vary along the face.
    double[][] points = face.corners();
    double slant = (points[2][0] - points[0][0]) * (points[2][1] - points[0][1]);
    double radius = grid.centre(1, j) + face.centre(axis, 1);
    return slant == 0
        ? face.area()[0] * face.centre(axis, 0)
        : face.area()[0] * (face.centre(axis, 0) + slant / (12 * radius));
  }

  private double swept(FittedCell.Face face, int axis, int[] cell) {
    double volume = 0;
    for (int a = 0; a < axes; a++) {
      volume += Math.pow(face.area()[a] * coordinates.width(a, cell[a]), 2);
    }
    // The ring at the axis is stable, though its outer face is twice as long as its middle.
    double radius = grid.centre(1, cell[1]);
    return Math.sqrt(volume) * ring(radius) / ring(radius + Math.max(face.centre(axis, 1), 0));
  }

  private double ring(double radius) {
    return grid.isAxisymmetric() ? 2 * Math.PI * radius : 1;
  }

  private static double sum(double[][] four, int axis) {
    return (four[0][axis] + four[2][axis]) + (four[1][axis] + four[3][axis]);
  }

  private static int[] moved(int[] cell, int axis, int steps) {
    int[] moved = cell.clone();
    moved[axis] += steps;
    return moved;
  }
}
