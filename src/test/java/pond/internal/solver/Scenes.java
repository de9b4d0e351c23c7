package pond.internal.solver;

import static pond.model.Variable.RHO;
import static pond.model.Variable.T;
import static pond.model.Variable.UX;
import static pond.model.Variable.UY;

import java.util.Arrays;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Obstacle;
import pond.model.Region;
import pond.model.Side;
import pond.model.Sponge;
import pond.model.State;
import pond.model.Variable;

/** Small cases. They keep to two kinds of gas, since each further kind compiles new kernels. */
public final class Scenes {
  public static final Gas INVISCID = Gas.ideal(1.4);
  public static final Gas VISCOUS = INVISCID.withViscosity(0.02);

  /** Has every property that a gas can have. */
  public static final Gas REAL =
      Gas.ideal(1.3)
          .withGasConstant(0.8)
          .withViscosity(t -> 0.01 * Math.pow(t, 0.7))
          .withPrandtl(0.71)
          .withBulkViscosity(0.02);

  private static final double[] SPACING = {0.25, 0.3125, 0.1875};

  private Scenes() {}

  /** A grid around the origin, with oblong cells and the first of these counts of them. */
  public static Grid grid(int axes, int... cells) {
    double[] upper = new double[axes];
    Arrays.setAll(upper, axis -> cells[axis] * SPACING[axis] / 2);
    return Grid.of(Arrays.copyOf(cells, axes), Arrays.stream(upper).map(x -> -x).toArray(), upper);
  }

  public static Case.Builder periodic(Schemes choice, Grid grid, Gas gas, State start) {
    return Case.builder(grid, gas)
        .scheme(choice.scheme())
        .initial(start)
        .boundaries(Boundary.periodic())
        .cfl(choice.isConservative() ? 0.8 : 0.5)
        .endTime(1e6);
  }

  /** The real gas, under a force that varies in space and time. */
  public static Case.Builder forced(Schemes choice, Grid grid, State start) {
    Case.Builder builder = periodic(choice, grid, REAL, start);
    for (int axis = 0; axis < Math.max(2, grid.dimensions()); axis++) {
      double phase = axis;
      builder.acceleration(axis, (x, y, z, t) -> 0.3 * Math.sin(phase + x - 2 * y + z + 5 * t));
    }
    return builder;
  }

  /** The forced gas between boundaries of every type, with bodies where the scheme allows them. */
  public static Case.Builder busy(Schemes choice, Grid grid, State start) {
    State stream = uniform(0.9, 1.1).with(UX, (x, y, z, t) -> 0.5 + 0.1 * Math.sin(y + 9 * t));
    Boundary heated = Boundary.wall(State.empty().with(T, 1.2).with(UY, 0.2));
    Field[] slant = {Field.constant(0.3), (x, y, z, t) -> -1 + 0.1 * t, Field.constant(0.2)};
    Boundary tank =
        Boundary.reservoir((x, y, z, t) -> 1.2 + 0.1 * Math.sin(x), Field.constant(1.1))
            .with("direction", Arrays.copyOf(slant, Math.max(2, grid.dimensions())));
    Boundary pumped =
        Boundary.inlet(State.empty().with(T, 1.1)).with("mass_flux", (x, y, z, t) -> 0.2 + t * t);
    Case.Builder builder =
        forced(choice, grid, start)
            .sponge(new Sponge((x, y, z, t) -> Math.max(0, 2 * x - y - 1), stream))
            .boundary(Side.X_LOW, Boundary.inflow(stream).where((x, y, z) -> y > 0.1), heated)
            .boundary(
                Side.X_HIGH,
                Boundary.farfield(stream).where((x, y, z) -> y < -0.1),
                Boundary.outflow((x, y, z, t) -> 0.8 + 0.05 * Math.sin(3 * t)));
    if (grid.dimensions() > 1) {
      builder
          .boundary(
              Side.Y_LOW,
              pumped.where((x, y, z) -> x > 0.6),
              Boundary.wall(State.empty().with(UX, 0.3)))
          .boundary(
              Side.Y_HIGH,
              tank.where((x, y, z) -> x < -0.6),
              Boundary.slip().where((x, y, z) -> x < 0.2),
              Boundary.outflow());
    }
    if (grid.dimensions() > 2) {
      builder
          .boundary(Side.Z_LOW, Boundary.slip())
          .boundary(
              Side.Z_HIGH,
              Boundary.farfield(stream.with(Variable.UZ, 0.2)).where((x, y, z) -> x > 0.3),
              Boundary.inflow(stream));
    }
    if (choice.isConservative() && grid.cells(0) >= 7) {
      builder
          .obstacle(Obstacle.slip("ball", ball(grid, 2, 0.33)))
          .obstacle(Obstacle.wall("hot", ball(grid, grid.cells(0) - 2, 0.21)).withTemperature(1.3));
    }
    return builder;
  }

  /** Lies a little off the centre of the middle cell with this index along x. */
  public static Region ball(Grid grid, int i, double radius) {
    double x0 = grid.centre(0, i) + 0.031;
    double y0 = grid.centre(1, grid.cells(1) / 2) - 0.043;
    double z0 = grid.centre(2, grid.cells(2) / 2) + 0.017;
    return (x, y, z) -> Math.hypot(Math.hypot(x - x0, y - y0), z - z0) < radius;
  }

  public static State uniform(double density, double temperature) {
    return State.empty().with(RHO, density).with(T, temperature);
  }
}
