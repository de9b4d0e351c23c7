package pond.internal.physics.body;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.model.Case;
import pond.model.Grid;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/**
 * The elements of the bodies' surfaces in a block, with what the gas gave them in the latest step.
 */
public record BodySurface(Case setup, Bodies bodies, CellArray cells) {
  /** Takes an element of an obstacle, and the cell of gas at it. */
  public interface Sink {
    void accept(int obstacle, int i, int j, int k, SurfaceElement element);
  }

  /** They are the walls of fitted cells; or else the faces of solid ones, as a staircase. */
  public void forEachElement(Sink sink) {
    if (!Model.of(setup).fitsBodies()) {
      for (int axis = 0; bodies.exist() && axis < setup.grid().dimensions(); axis++) {
        forEachStair(axis, sink);
      }
      return;
    }
    bodies.forEachFitted(
        (cell, j, k) -> {
          for (int n = 0; n < cell.faces().size(); n++) {
            FittedCell.Face face = cell.faces().get(n);
            if (face.wall() != null && face.size() > 0) {
              sink.accept(
                  face.wall().obstacle,
                  cell.i(),
                  j,
                  k,
                  element(face, face.wall(), n / 2, new int[] {cell.i(), j, k}));
            }
          }
        });
  }

  /** A step that failed has left whatever it reached, which depends on threads and ranks. */
  public void forgetLoads() {
    bodies.forEachFitted(
        (cell, _, _) ->
            cell.faces()
                .forEach(
                    face -> {
                      face.flux()[FittedCell.MASS_FLOW] = 0;
                      FittedCell.Wall wall = face.wall();
                      if (wall != null) {
                        wall.gasTemperature = 0;
                        wall.heatFlow = Double.NaN;
                        Arrays.fill(wall.friction, Double.NaN);
                      }
                    }));
    bodies.forEachFace(
        face ->
            IntStream.rangeClosed(0, BodyFace.HEAT).forEach(n -> face.recordFlux(n, Double.NaN)));
  }

  /** Before the first step, a wall has its cell's pressure and temperature. */
  private SurfaceElement element(FittedCell.Face face, FittedCell.Wall wall, int axis, int[] cell) {
    Grid grid = setup.grid();
    Vector3 centre = Vector3.of(a -> grid.centre(a, cell[a]));
    Vector3 normal = Vector3.of(a -> 0 - Math.signum(face.reach()) * face.area()[a] / face.size());
    Vector3 friction = Vector3.of(a -> wall.friction[a] / face.size());
    boolean isKnown = wall.gasTemperature > 0;
    double temperature =
        wall.temperature > 0
            ? wall.temperature
            : isKnown ? wall.gasTemperature : state(cell).temperature();
    return new SurfaceElement(
        centre.plus(Vector3.of(a -> face.centre(axis, a))),
        normal,
        face.size(),
        isKnown ? wall.pressure - friction.dot(normal) : state(cell).pressure,
        temperature / setup.gas().gasConstant(),
        friction.plus(normal.times(-friction.dot(normal))),
        wall.heatFlow / face.size(),
        polygon(
            n -> centre.plus(Vector3.of(a -> a < grid.dimensions() ? face.corners()[n][a] : 0)),
            face.reach() > 0));
  }

  private void forEachStair(int axis, Sink sink) {
    Box faces = bodies.cells().with(axis, bodies.cells().from(axis), bodies.cells().to(axis) + 1);
    for (int row = 0; row < faces.rows(); row++) {
      for (BodyFace face : bodies.facesInRow(axis, faces.rowJ(row), faces.rowK(row))) {
        SurfacePoint wall = face.wall();
        int[] gas = {face.i(), faces.rowJ(row), faces.rowK(row)};
        gas[axis] -= face.towardsSolid() > 0 ? 1 : 0;
        if (wall != null && bodies.cells().contains(gas[0], gas[1], gas[2])) {
          sink.accept(wall.obstacle(), gas[0], gas[1], gas[2], stair(face, wall, axis, gas));
        }
      }
    }
  }

  private SurfaceElement stair(BodyFace face, SurfacePoint wall, int axis, int[] cell) {
    Grid grid = setup.grid();
    int inward = face.towardsSolid();
    Vector3 centre =
        Vector3.of(a -> grid.centre(a, cell[a]) + (a == axis ? inward * grid.spacing(a) / 2 : 0));
    IntFunction<Vector3> corner =
        n ->
            centre.plus(
                Vector3.of(
                    a ->
                        a == axis || a >= grid.dimensions()
                            ? 0
                            : grid.spacing(a)
                                * ((a == (axis + 1) % 3 ? (n + 1) / 2 % 2 : n / 2) - 0.5)));
    return new SurfaceElement(
        centre,
        Vector3.of(a -> a == axis ? -inward : 0),
        grid.cellVolume() / grid.spacing(axis),
        face.isKnown() ? face.flux(axis) : state(cell).pressure,
        (wall.temperature() > 0 ? wall.temperature() : state(cell).temperature())
            / setup.gas().gasConstant(),
        Vector3.of(a -> a == axis ? 0 : 0 + inward * face.flux(a)),
        0 + inward * face.flux(BodyFace.HEAT),
        polygon(corner, inward > 0));
  }

  /** From four corners that run anticlockwise about the axis, to those seen so from the gas. */
  private List<Vector3> polygon(IntFunction<Vector3> corner, boolean isGasBelow) {
    IntStream order =
        switch (setup.grid().dimensions()) {
          case 1 -> IntStream.empty();
          case 2 -> IntStream.of(0, 2);
          default -> isGasBelow ? IntStream.of(3, 2, 1, 0) : IntStream.of(0, 1, 2, 3);
        };
    return order.mapToObj(corner).toList();
  }

  private Primitives state(int[] cell) {
    Primitives state = new Primitives();
    new EquationOfState(Model.of(setup), setup.gas().gamma())
        .toPrimitives(cells.row(cell[1], cell[2]), cells.at(0, cell[0]), cells.stride(), state);
    return state;
  }
}
