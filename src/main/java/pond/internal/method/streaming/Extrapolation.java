package pond.internal.method.streaming;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Reflection;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;

/**
 * The ghosts of fitted cells, from the three cells of gas in line. The gas goes on as it was going,
 * since a kink would act as viscosity, and the cells' own walls hold it. Only what a wall fixes
 * follows a parabola through the wall's value.
 */
public final class Extrapolation {
  /**
   * In order: the cells from the last gas to the ghost; 1 if the gas sticks; the wall's
   * temperature, or 0; the weights of the three cells and of the curvature; the inverse distances
   * that give the curvature; the acceleration that gas at rest shows for half a step; and the
   * wall's normal.
   */
  public static final RowLayout WALL =
      new RowLayout(
          "wall",
          List.of(
              "steps",
              "sticks",
              "temperature",
              "of_near",
              "of_next",
              "of_far",
              "of_curvature",
              "near_to_next",
              "next_to_far",
              "near_to_far",
              "wall_to_next",
              "wall_to_far",
              "rest_x",
              "rest_y",
              "rest_z",
              "normal_x",
              "normal_y",
              "normal_z"));

  /** A ghost keeps this share of the last cell's density and pressure. */
  private static final double LEAST = 0.25;

  private final Kinetics kinetics;
  private final List<Cell> cells;
  private final Argument wall;

  private Extrapolation(Kinetics kinetics, MomentLayout moments) {
    this.kinetics = kinetics;
    Program program = kinetics.program();
    cells =
        Stream.of("near", "next", "far")
            .map(name -> kinetics.cell(moments.load(program.argument(name, moments.row()))))
            .toList();
    wall = program.argument("wall", WALL);
  }

  static Program program(Kinetics kinetics, MomentLayout moments, RowLayout result) {
    Distributions ghost = new Extrapolation(kinetics, moments).ghost();
    moments.store(kinetics.program().argument("ghost", result), ghost);
    return kinetics.program();
  }

  private Distributions ghost() {
    Cell near = cells.getFirst();
    Expr pressure = continued(kinetics::pressure).max(kinetics.pressure(near).times(LEAST));
    Expr free = pressure.over(continued(Cell::density).max(near.density().times(LEAST)));
    Expr held = wall.load("temperature");
    Expr coldest =
        held.times(0.5).max(kinetics.frame(near).temperature().times(Reflection.COLDEST_GHOST));
    Expr temperature =
        held.ifAbove(
            Expr.ZERO,
            through(cell -> kinetics.frame(cell).temperature(), held).max(coldest),
            free);

    return kinetics.outOf(
        new Frame(velocity(), temperature),
        kinetics
            .equilibrium(pressure.over(temperature), temperature)
            .plus(kinetics.departure(near)));
  }

  /**
   * Across the wall it goes on freely either way, as a mirror image would overshoot in a small
   * cell.
   */
  private Velocity velocity() {
    Velocity free =
        Velocity.of(kinetics.dimensions(), a -> continued(cell -> cell.velocity().along(a)));
    Velocity held =
        Velocity.of(
            kinetics.dimensions(),
            a -> {
              Expr rest =
                  kinetics.model().forced()
                      ? wall.load(Index.of(a).name("rest"))
                          .times(kinetics.parameter(Parameter.HALF_STEP))
                      : Expr.ZERO;
              return through(cell -> cell.velocity().along(a), rest);
            });
    Velocity normal =
        Velocity.of(kinetics.dimensions(), a -> wall.load(Index.of(a).name("normal")));
    Velocity pull = held.minus(free);
    return free.plus(pull.minus(normal.times(normal.dot(pull))).times(wall.load("sticks")));
  }

  /** A straight line, no steeper than twice the jump before the last. */
  private Expr continued(Function<Cell, Expr> value) {
    List<Expr> v = cells.stream().map(value).toList();
    Expr jump = v.get(0).minus(v.get(1));
    return v.get(0)
        .plusProduct(
            wall.load("steps"), Expr.minmod(jump, v.get(1).minus(v.get(2)).times(2), jump));
  }

  /** It bends no more than the cells do, so a layer thinner than a cell gets a mirror image. */
  private Expr through(Function<Cell, Expr> value, Expr atWall) {
    List<Expr> v = cells.stream().map(cell -> value.apply(cell).minus(atWall)).toList();
    Expr outer = v.get(1).minus(v.get(2)).times(wall.load("next_to_far"));
    Expr ofCells =
        v.get(0)
            .minus(v.get(1))
            .times(wall.load("near_to_next"))
            .minus(outer)
            .times(wall.load("near_to_far"));
    Expr withWall =
        v.get(1)
            .negated()
            .times(wall.load("wall_to_next"))
            .minus(outer)
            .times(wall.load("wall_to_far"));
    return atWall
        .plusProduct(wall.load("of_near"), v.get(0))
        .plusProduct(wall.load("of_next"), v.get(1))
        .plusProduct(wall.load("of_far"), v.get(2))
        .plusProduct(wall.load("of_curvature"), Expr.minmod(ofCells, withWall, ofCells));
  }
}
