package pond.internal.physics.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.kinetics.Reflection;
import pond.internal.physics.GivenState;
import pond.internal.physics.WallFlux;
import pond.internal.simd.kernel.Row;
import pond.model.Scheme;
import pond.model.Variable;

/** A wall that the gas sticks to. It may slide along itself, and hold a temperature. */
record NoSlipWall(GivenState given) implements BoundaryCondition {
  /** Zero if the wall is adiabatic. */
  private static final int TEMPERATURE = 0;

  private static final int VELOCITY = 1;

  /**
   * In cells: the mean free paths at which conduction begins to damp a wall, and does so in full.
   */
  private static final double LEAST_FREE_PATH = 0.07;

  private static final double AMPLE_FREE_PATH = 0.2;

  private static final List<List<String>> STRESS =
      IntStream.range(0, 3)
          .mapToObj(a -> IntStream.range(0, 3).mapToObj(b -> Index.of(a, b).name("f")).toList())
          .toList();

  private static final List<String> HEAT_FLUX =
      IntStream.range(0, 3).mapToObj(axis -> Index.of(axis).name("g")).toList();

  @Override
  public int values() {
    return VELOCITY + 3;
  }

  @Override
  public void evaluate(BoundaryLine line, double time) {
    line.setValue(TEMPERATURE, given.temperature(line.point(), time));
    given.velocity(line.point(), time, line.values(), line.firstValue() + VELOCITY);
    double normal = line.value(VELOCITY + line.axis());
    if (normal != 0) {
      String name = Variable.velocity(line.axis()).key();
      throw given.refusal(name, "zero, as walls move along themselves", normal, line.point(), time);
    }
  }

  @Override
  public void fill(BoundaryLine line, int layer) {
    Primitives[] inside = line.inside;
    for (int depth = 0; layer == 0 && depth < inside.length; depth++) {
      line.read(depth, inside[depth]);
    }
    Primitives image = inside[layer];
    Primitives ghost = line.ghost;
    for (int a = 0; a < 3; a++) {
      ghost.velocity[a] =
          a == line.axis()
              ? -image.velocity[a]
              : through(
                  line,
                  line.value(VELOCITY + a),
                  inside[0].velocity[a],
                  inside[1].velocity[a],
                  inside[2].velocity[a],
                  layer,
                  1);
    }
    double wallT = line.value(TEMPERATURE);
    double temperature = image.temperature();
    if (wallT > 0) {
      double extrapolated =
          through(
              line,
              wallT,
              inside[0].temperature(),
              inside[1].temperature(),
              inside[2].temperature(),
              layer,
              damped(line));
      temperature =
          Math.max(extrapolated, Math.max(wallT / 2, Reflection.COLDEST_GHOST * temperature));
    }
    ghost.pressure =
        image.pressure * line.hydrostatic(layer, (temperature + image.temperature()) / 2);
    ghost.density = ghost.pressure / temperature;
    line.writeGhost(layer, ghost);
    for (int slot = line.layout.firstDeparture(); slot < line.layout.stored(); slot++) {
      double first = line.get(slot, 0);
      double second = line.get(slot, 1);
      double slope = BoundaryLine.minmod(first - second, second - line.get(slot, 2));
      line.setGhost(slot, layer, first + (layer + 1) * slope);
    }
    if (line.model.streaming() == Scheme.Streaming.UPWIND5) {
      mirrorSound(line, layer, wallT);
      flattenThinLayers(line, layer, wallT);
    }
    if (wallT > 0) {
      limitHeatFlux(line, layer, wallT);
    }
    limitCooling(line, layer);
  }

  @Override
  public boolean isWall() {
    return true;
  }

  @Override
  public void mendFlux(BoundaryLine line, WallFlux wall, Row flux, int index) {
    wall.noSlip(flux, index, line.values(), line.firstValue() + VELOCITY, line.value(TEMPERATURE));
    // Under weight the ghosts are no mirror images, and what they let through would stir the gas.
    if (line.value(TEMPERATURE) == 0
        && line.model.forced()
        && line.model.streaming() == Scheme.Streaming.UPWIND5) {
      wall.sealStresses(flux, index, line.values(), line.firstValue() + VELOCITY);
    }
  }

  /** Reads the wall's velocity at a face, and returns its {@link #TEMPERATURE}. */
  static double read(BoundaryLine line, double[] velocity) {
    Arrays.setAll(velocity, axis -> line.value(VELOCITY + axis));
    return line.value(TEMPERATURE);
  }

  /**
   * In nearly inviscid gas the normal stresses and heat flux change sign at every step. Upwind5
   * damps that so little that it would grow at a wall that extrapolated them.
   */
  private static void mirrorSound(BoundaryLine line, int layer, double wallT) {
    for (int a = 0; a < line.model.dimensions(); a++) {
      int slot = line.layout.row().slot(STRESS.get(a).get(a));
      line.setGhost(slot, layer, line.get(slot, layer));
    }
    if (wallT == 0) {
      int slot = line.layout.row().slot(HEAT_FLUX.get(line.axis()));
      line.setGhost(slot, layer, 0 - line.get(slot, layer));
    }
  }

  /**
   * The slope of a stress is the curvature of its velocity, and goes on only as far as that does.
   * In a layer thinner than a cell, it would otherwise turn the wall's friction into a push.
   */
  private static void flattenThinLayers(BoundaryLine line, int layer, double wallT) {
    Primitives[] in = line.inside;
    for (int a = 0; a < line.model.dimensions(); a++) {
      if (a != line.axis()) {
        flatten(
            line,
            line.layout.row().slot(STRESS.get(line.axis()).get(a)),
            layer,
            resolved(
                line.value(VELOCITY + a), in[0].velocity[a], in[1].velocity[a], in[2].velocity[a]));
      }
    }
    if (wallT > 0) {
      flatten(
          line,
          line.layout.row().slot(HEAT_FLUX.get(line.axis())),
          layer,
          damped(line)
              * resolved(wallT, in[0].temperature(), in[1].temperature(), in[2].temperature()));
    }
  }

  /**
   * How far an isothermal wall's ghosts may follow the profile's bend. Under upwind5 that feeds the
   * heat flux which changes sign at every step, unless conduction is strong enough to damp it.
   */
  private static double damped(BoundaryLine line) {
    if (line.model.streaming() != Scheme.Streaming.UPWIND5) {
      return 1;
    }
    Primitives first = line.inside[0];
    double freePath = line.conduction(first) / (first.density * Math.sqrt(first.temperature()));
    return Math.clamp(
        (freePath / line.width() - LEAST_FREE_PATH) / (AMPLE_FREE_PATH - LEAST_FREE_PATH), 0, 1);
  }

  private static void flatten(BoundaryLine line, int slot, int layer, double share) {
    double image = line.get(slot, layer);
    line.setGhost(slot, layer, image + share * (line.get(slot, -1 - layer) - image));
  }

  /** From 1 where the cells bend at least half as much as the wall does, to 0 where they do not. */
  private static double resolved(double wall, double first, double second, double third) {
    double atWall = (8 * wall - 12 * first + 4 * second) / 3;
    return atWall == 0 ? 1 : Math.clamp(2 * (first - 2 * second + third) / atWall, 0, 1);
  }

  /** See {@link Reflection#HEAT_FLUX_LIMIT}. */
  private static void limitHeatFlux(BoundaryLine line, int layer, double wallT) {
    int slot = line.layout.row().slot(HEAT_FLUX.get(line.axis()));
    Primitives first = line.inside[0];
    double enthalpy = (line.gas.heatCapacity() + 1) * first.pressure;
    double most = Reflection.HEAT_FLUX_LIMIT * enthalpy * first.temperature() / Math.sqrt(wallT);
    double excess = line.outward() * line.get(slot, 0) - most;
    if (excess > 0) {
      line.setGhost(slot, layer, line.get(slot, -1 - layer) - 2 * line.outward() * excess);
    }
  }

  /** A ghost has its image's energy, which the cooling of denser cells behind it could exhaust. */
  private static void limitCooling(BoundaryLine line, int layer) {
    int heating = line.layout.firstOfSource();
    if (heating < line.layout.stored()) {
      double least = Math.min(1.5 * line.get(heating, layer), 0);
      line.setGhost(heating, layer, Math.max(line.get(heating, -1 - layer), least));
    }
  }

  /**
   * The parabola through a wall's value and two cells. It bends no more than the cells themselves
   * do, so a boundary layer thinner than a cell gets a plain mirror image.
   */
  private static double through(
      BoundaryLine line,
      double wall,
      double first,
      double second,
      double third,
      int layer,
      double bend) {
    if (line.isStretched()) {
      return throughStretched(line, wall, first, second, third, layer, bend);
    }
    double atWall = (8 * wall - 12 * first + 4 * second) / 3;
    double curvature = BoundaryLine.minmod(atWall, first - 2 * second + third);
    double distance = layer + 0.5;
    return 2 * wall
        - (layer == 0 ? first : layer == 1 ? second : third)
        + bend * curvature * distance * distance;
  }

  /** The same for ghosts that go on as the stretching does: a kink in it would act as viscosity. */
  private static double throughStretched(
      BoundaryLine line,
      double wall,
      double first,
      double second,
      double third,
      int layer,
      double bend) {
    double inner = (second - first) / (line.distance(1) - line.distance(0));
    double outer = (third - second) / (line.distance(2) - line.distance(1));
    double curvature =
        BoundaryLine.minmod(
            (inner - (first - wall) / line.distance(0)) / line.distance(1),
            (outer - inner) / (line.distance(2) - line.distance(0)));
    double image = line.distance(layer);
    double ghost = line.distance(-1 - layer);
    double slope = ((layer == 0 ? first : layer == 1 ? second : third) - wall) / image;
    return wall - ghost * slope + bend * curvature * ghost * (ghost + image);
  }
}
