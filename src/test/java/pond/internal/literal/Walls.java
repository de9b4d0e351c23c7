package pond.internal.literal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import pond.model.Boundary;
import pond.model.Gas;
import pond.model.Scheme;
import pond.model.Side;
import pond.model.State;
import pond.model.Variable;

/** The sides that are not periodic. Each is one slip or no-slip wall, with constant values. */
record Walls(Domain domain, Medium medium) {
  /** The cells with their ghosts filled, axis by axis, so that later axes make the corners. */
  List<Populations> withGhosts(List<Populations> cells) {
    List<Populations> all = new ArrayList<>(cells);
    for (int axis = 0; axis < domain.grid().dimensions(); axis++) {
      for (int cell = 0; cell < domain.size() && domain.ghosts(axis) > 0; cell++) {
        if (domain.index(cell, axis) == 0) {
          fill(all, cell, Side.of(axis, false));
        }
        if (domain.index(cell, axis) == domain.grid().cells(axis) - 1) {
          fill(all, cell, Side.of(axis, true));
        }
      }
    }
    return all;
  }

  /** The flux through the face above a cell. A slip wall stops all that a mirror would. */
  List<Particle> sealed(int cell, int axis, List<Particle> flux) {
    int index = domain.index(cell, axis);
    Side side = Side.of(axis, index >= 0);
    boolean atSide =
        domain.ghosts(axis) > 0 && (index < 0 || index == domain.grid().cells(axis) - 1);
    if (!atSide) {
      return flux;
    }
    if (sticks(side)) {
      return surface(side).sealed(flux);
    }
    List<Particle> odd = new ArrayList<>(Particle.scaled(flux, 0.5));
    odd.addAll(Particle.scaled(mirrored(surface(side), flux), -0.5));
    return odd;
  }

  private void fill(List<Populations> all, int first, Side side) {
    int outward = side.isHigh() ? 1 : -1;
    List<Populations> inside = new ArrayList<>();
    for (int depth = 0; depth < 3; depth++) {
      int within = Math.min(depth, domain.grid().cells(side.axis()) - 1);
      inside.add(all.get(domain.neighbour(first, side.axis(), -outward * within)));
    }
    Surface surface = surface(side);
    for (int layer = 0; layer < domain.reach(); layer++) {
      all.set(
          domain.neighbour(first, side.axis(), outward * (layer + 1)),
          sticks(side)
              ? noSlip(surface, inside, layer)
              : medium.inOwnFrame(mirrored(surface, inside.get(layer).particles())));
    }
  }

  private static List<Particle> mirrored(Surface surface, List<Particle> particles) {
    return particles.stream()
        .map(p -> new Particle(surface.mirrored(p.velocity()), p.f(), p.g()))
        .toList();
  }

  private Populations noSlip(Surface surface, List<Populations> inside, int layer) {
    Populations image = inside.get(layer);
    RealVector u = surface.mirrored(image.frame().velocity());
    for (int a = 0; a < medium.dimensions(); a++) {
      int along = a;
      if (surface.normal().getEntry(a) == 0) {
        double[] speeds = values(inside, cell -> cell.frame().velocity().getEntry(along));
        u.setEntry(a, parabola(surface.velocity().getEntry(a), speeds, layer, 1));
      }
    }
    double[] temperatures = values(inside, cell -> cell.frame().temperature());
    double t =
        surface.ghostTemperature(
            parabola(
                surface.temperature(),
                temperatures,
                layer,
                conducting(inside.getFirst(), side(surface))),
            image,
            false);
    List<Populations> departures = inside.stream().map(Populations::departure).toList();
    // Upwind5 mirrors the normal stresses, and the heat flux into an adiabatic wall.
    boolean upwind5 = domain.setup().scheme().streaming() == Scheme.Streaming.UPWIND5;
    Predicate<Powers> isNormalStress = n -> n.order() == 2 && n.axis(0) == n.axis(1);
    // It takes the shear stress and heat flux on only as far as their profiles are resolved.
    ToDoubleFunction<Powers> ofStress =
        n -> {
          int along = surface.normal().getEntry(n.axis(0)) == 0 ? n.axis(0) : n.axis(1);
          boolean isShear =
              n.order() == 2
                  && surface.normal().getEntry(n.axis(0)) + surface.normal().getEntry(n.axis(1))
                      != 0;
          return upwind5 && isShear
              ? resolved(
                  surface.velocity().getEntry(along),
                  values(inside, cell -> cell.frame().velocity().getEntry(along)))
              : 1;
        };
    ToDoubleFunction<Powers> ofHeat =
        n ->
            upwind5 && n.order() == 1 && surface.normal().getEntry(n.axis(0)) != 0
                ? conducting(inside.getFirst(), side(surface))
                    * resolved(surface.temperature(), temperatures)
                : 1;
    Predicate<Powers> isSealed =
        n ->
            n.order() == 1
                && surface.temperature() == 0
                && surface.normal().getEntry(n.axis(0)) != 0;
    ToDoubleFunction<Powers> ofF =
        n ->
            upwind5 && isNormalStress.test(n)
                ? departures.get(layer).ofF(n)
                : line(
                    values(departures, cell -> cell.ofF(n)),
                    layer,
                    n.order() == 2 ? ofStress.applyAsDouble(n) : 1);
    ToDoubleFunction<Powers> heat =
        n ->
            upwind5 && isSealed.test(n)
                ? -departures.get(layer).ofG(n)
                : line(values(departures, cell -> cell.ofG(n)), layer, ofHeat.applyAsDouble(n));
    // In the non-translational split, g holds the energy that the stress's trace lacks.
    double trace =
        IntStream.range(0, medium.dimensions())
            .mapToDouble(a -> ofF.applyAsDouble(Powers.of(a, a)))
            .sum();
    double lacking = medium.split() == Scheme.Energy.NON_TRANSLATIONAL ? -trace / 2 : 0;
    ToDoubleFunction<Powers> ofG = n -> n.order() == 0 ? lacking : heat.applyAsDouble(n);
    Populations ghost =
        medium.equilibrium(image.pressure() / t, new Frame(u, t)).departing(ofF, ofG);
    return surface.withLimitedHeatFlux(ghost, inside.getFirst());
  }

  /** At a ghost, the parabola through the wall and the image, bent as little as three cells ask. */
  private static double parabola(double wall, double[] cells, int layer, double share) {
    // Second divided differences; the wall is at 0, and the cells at 1/2, 3/2 and 5/2.
    double atWall = ((cells[1] - cells[0]) - (cells[0] - wall) / 0.5) / 1.5;
    double within = ((cells[2] - cells[1]) - (cells[1] - cells[0])) / 2;
    double bend = share * Face.minmod(atWall, within);
    double x = layer + 0.5;
    double slope = (cells[layer] - wall) / x - bend * x;
    return wall - slope * x + bend * x * x;
  }

  private static int side(Surface surface) {
    return surface.normal().map(Math::abs).getMaxIndex();
  }

  /**
   * Upwind5 follows a temperature's bend only where the mean free path is a fair part of a cell.
   */
  private double conducting(Populations first, int axis) {
    Gas gas = domain.setup().gas();
    double t = first.frame().temperature();
    double path =
        gas.viscosity(t / gas.gasConstant()) / gas.prandtl() * Math.sqrt(t) / first.pressure();
    return domain.setup().scheme().streaming() == Scheme.Streaming.UPWIND5
        ? Math.clamp((path / domain.grid().spacing(axis) - 0.07) / 0.13, 0, 1)
        : 1;
  }

  private static double resolved(double wall, double[] cells) {
    double atWall = ((cells[1] - cells[0]) - (cells[0] - wall) / 0.5) / 1.5;
    return atWall == 0 ? 1 : Math.clamp((cells[2] - 2 * cells[1] + cells[0]) / atWall, 0, 1);
  }

  /** A share of the way from the mirror image to a straight line. */
  private static double line(double[] cells, int layer, double share) {
    return (1 - share) * cells[layer]
        + share * (cells[0] - (layer + 1) * Face.minmod(cells[1] - cells[0], cells[2] - cells[1]));
  }

  private static double[] values(List<Populations> cells, ToDoubleFunction<Populations> quantity) {
    return cells.stream().mapToDouble(quantity).toArray();
  }

  private boolean sticks(Side side) {
    return domain.setup().boundary(side).getFirst().type() == Boundary.Type.WALL;
  }

  private Surface surface(Side side) {
    RealVector normal = new ArrayRealVector(medium.dimensions());
    normal.setEntry(side.axis(), side.isHigh() ? 1 : -1);
    RealVector velocity = new ArrayRealVector(medium.dimensions());
    for (int a = 0; a < medium.dimensions(); a++) {
      velocity.setEntry(a, given(side, Variable.velocity(a)));
    }
    return new Surface(
        medium, normal, velocity, domain.setup().gas().gasConstant() * given(side, Variable.T));
  }

  private double given(Side side, Variable variable) {
    State state = domain.setup().boundary(side).getFirst().state();
    return state.given(variable).map(field -> field.at(0, 0, 0, 0)).orElse(0.0);
  }
}
