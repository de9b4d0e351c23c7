package pond.internal.literal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import pond.model.Obstacle;
import pond.model.Scheme;

/** A case's bodies. Each must be a {@link Ball} that no ghost of a side is the image of. */
record Balls(Domain domain, Medium medium) {
  /** Where the line from a gas cell to its solid neighbour meets a body, in cells from the gas. */
  private record Crossing(Obstacle body, double distance, RealVector normal) {}

  boolean isSolid(int cell) {
    return bodyAt(cell).isPresent();
  }

  /** Whether a body lies between a cell of gas and its neighbour. */
  boolean isBlocked(int cell, int axis, int direction) {
    return between(cell, axis, direction).isPresent();
  }

  Obstacle bodyBeyond(int cell, int axis, int direction) {
    return between(cell, axis, direction).orElseThrow();
  }

  boolean areFitted() {
    return domain.setup().scheme().streaming() == Scheme.Streaming.UPWIND5;
  }

  /**
   * The flux through the face above a cell, for the gas on one of its sides.
   *
   * @param streaming gives the flux through the middle of a stencil without solid cells
   */
  List<Particle> flux(
      List<Populations> cells,
      int cell,
      int axis,
      boolean fromAbove,
      Function<List<Populations>, List<Particle>> streaming) {
    int above = domain.neighbour(cell, axis, 1);
    List<Particle> flux = streaming.apply(stencil(cells, cell, axis, fromAbove, false));
    if (!fromAbove && !isBlocked(cell, axis, 1)) {
      return flux;
    }
    Crossing crossing = fromAbove ? crossing(above, axis, -1) : crossing(cell, axis, 1);
    Surface surface = surface(crossing, true);
    if (!crossing.body().isSlip()) {
      return surface.sealed(flux);
    }
    return surface.temperature() > 0 && !areFitted()
        ? surface.conducting(flux, streaming.apply(stencil(cells, cell, axis, fromAbove, true)))
        : flux;
  }

  /** The cells around a face, with ghosts from the first solid one on in either direction. */
  private List<Populations> stencil(
      List<Populations> cells, int cell, int axis, boolean fromAbove, boolean forHeat) {
    int reach = domain.reach();
    List<Integer> places =
        IntStream.rangeClosed(1 - reach, reach)
            .mapToObj(n -> domain.neighbour(cell, axis, n))
            .toList();
    int low = fromAbove ? reach : reach - 1;
    int high = low;
    while (low > 0 && !isBlocked(places.get(low), axis, -1)) {
      low--;
    }
    while (high + 1 < places.size() && !isBlocked(places.get(high), axis, 1)) {
      high++;
    }
    List<Populations> gas = places.subList(low, high + 1).stream().map(cells::get).toList();
    List<Populations> stencil = new ArrayList<>(gas);
    for (int layer = 1; layer <= low; layer++) {
      stencil.addFirst(ghost(gas, crossing(places.get(low), axis, -1), layer, forHeat));
    }
    for (int layer = 1; high + layer < places.size(); layer++) {
      stencil.addLast(ghost(gas.reversed(), crossing(places.get(high), axis, 1), layer, forHeat));
    }
    return stencil;
  }

  /** So many cells beyond the first of the gas cells, which are listed away from the body. */
  private Populations ghost(List<Populations> gas, Crossing crossing, int layer, boolean forHeat) {
    if (areFitted()) {
      return new Continuation(
              gas, surface(crossing, true), crossing.body().isSlip(), crossing.distance(), layer)
          .ghost();
    }
    double sunk = layer - crossing.distance();
    int farthest = Math.min(gas.size(), domain.reach()) - 1;
    double place = Math.clamp(sunk - crossing.distance(), 0, farthest);
    List<Particle> blend = new ArrayList<>();
    for (int n = 0; n <= farthest; n++) {
      blend.addAll(Particle.scaled(gas.get(n).particles(), Math.max(0, 1 - Math.abs(place - n))));
    }
    Populations image = medium.inOwnFrame(blend);
    double depth = Math.min(1, sunk / (crossing.distance() + place));

    boolean slips = crossing.body().isSlip();
    Surface surface = surface(crossing, forHeat || !slips);
    RealVector u = image.frame().velocity();
    double own = image.frame().temperature();
    double impact = Math.min(1, Math.pow(u.dotProduct(surface.normal()), 2) / own);
    double rebound = slips ? depth + impact * (1 - depth) : depth;
    RealVector blocked = slips ? u.projection(surface.normal()) : u;
    double wall = surface.temperature();
    double t = surface.ghostTemperature(wall + depth * (wall - own), image, slips);

    Populations departure = image.departure();
    UnaryOperator<RealVector> turnF = slips ? surface::mirrored : UnaryOperator.identity();
    UnaryOperator<RealVector> turnG = wall == 0 ? surface::mirrored : UnaryOperator.identity();
    Populations ghost =
        medium
            .equilibrium(image.pressure() / t, new Frame(u.combine(1, -1 - rebound, blocked), t))
            .departing(
                n -> moment(departure.f(), n, turnF, own),
                n -> moment(departure.g(), n, turnG, own));
    return surface.withLimitedHeatFlux(ghost, image);
  }

  /** A Hermite moment in the units of the gas, after every node has been turned. */
  private double moment(
      RealVector of, Powers n, UnaryOperator<RealVector> turn, double temperature) {
    RealVector polynomial = medium.nodes().each(c -> n.hermite(turn.apply(c)));
    return of.dotProduct(polynomial) * Math.pow(temperature, n.order() / 2.0);
  }

  private Surface surface(Crossing crossing, boolean conducts) {
    double t = crossing.body().temperature().orElse(0) * domain.setup().gas().gasConstant();
    return new Surface(
        medium, crossing.normal(), crossing.normal().mapMultiply(0), conducts ? t : 0);
  }

  private Crossing crossing(int gas, int axis, int direction) {
    int solid = domain.neighbour(gas, axis, direction);
    Obstacle body = bodyBeyond(gas, axis, direction);
    Ball ball = (Ball) body.inside();
    double spacing = domain.grid().spacing(axis);
    RealVector point =
        ball.fromCentre(domain.centre(solid, 0), domain.centre(solid, 1), domain.centre(solid, 2));
    point.addToEntry(axis, -direction * spacing);
    double distance = ball.distance(point, axis);
    point.addToEntry(axis, direction * distance);
    RealVector normal = new ArrayRealVector(medium.dimensions());
    normal.setSubVector(0, point.mapDivide(-ball.radius()));
    return new Crossing(body, distance / spacing, normal);
  }

  /** Fitted cells also see a ball's crest, where it passes between two centres. */
  private Optional<Obstacle> between(int cell, int axis, int direction) {
    Optional<Obstacle> holder = bodyAt(domain.neighbour(cell, axis, direction));
    if (holder.isPresent() || !areFitted()) {
      return holder;
    }
    return domain.setup().obstacles().stream()
        .filter(
            body -> {
              Ball ball = (Ball) body.inside();
              RealVector point =
                  ball.fromCentre(
                      domain.centre(cell, 0), domain.centre(cell, 1), domain.centre(cell, 2));
              return direction * point.getEntry(axis) < 0
                  && ball.distance(point, axis) < domain.grid().spacing(axis);
            })
        .findFirst();
  }

  private Optional<Obstacle> bodyAt(int cell) {
    return domain.setup().obstacles().stream()
        .filter(
            body ->
                body.inside()
                    .contains(
                        domain.centre(cell, 0), domain.centre(cell, 1), domain.centre(cell, 2)))
        .findFirst();
  }
}
