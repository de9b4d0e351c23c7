package pond.internal.literal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import pond.model.Scheme;

/** Streaming in flux form along one axis. The ghosts of later axes stream too. */
final class Sweep {
  private final Domain domain;
  private final Walls walls;
  private final Balls obstacles;
  private final List<Populations> cells;
  private final int axis;
  private final double stepOverSpacing;
  private final Map<End, List<Particle>> fluxes = new HashMap<>();
  private final Set<Integer> firstOrderAbove = new HashSet<>();

  /** The face above a cell, as the gas on one side sees it. That matters only at a body. */
  private record End(int cell, boolean fromAbove) {}

  private Sweep(Walls walls, Balls obstacles, List<Populations> cells, int axis, double dt) {
    domain = walls.domain();
    this.walls = walls;
    this.obstacles = obstacles;
    this.cells = cells;
    this.axis = axis;
    stepOverSpacing = dt / domain.grid().spacing(axis);
  }

  static Streamed alongEveryAxis(
      Walls walls, Balls obstacles, List<Populations> collided, double dt) {
    List<Populations> cells = collided;
    Set<Integer> fellBack = new HashSet<>();
    List<List<Streamed.Crossing>> crossings = new ArrayList<>();
    for (int axis = 0; axis < walls.domain().grid().dimensions(); axis++) {
      Streamed swept = new Sweep(walls, obstacles, cells, axis, dt).run();
      cells = swept.cells();
      fellBack.addAll(swept.fellBack());
      crossings.addAll(swept.crossings());
    }
    return new Streamed(cells, fellBack, crossings);
  }

  private Streamed run() {
    Medium medium = walls.medium();
    Set<Integer> failed = new HashSet<>();
    while (failed.addAll(unsound(medium))) {
      for (int cell : failed) {
        for (int face : List.of(domain.neighbour(cell, axis, -1), cell)) {
          if (firstOrderAbove.add(face)) {
            fluxes.keySet().removeIf(end -> end.cell() == face);
          }
        }
      }
    }
    failed.removeIf(cell -> !domain.isInsideUpTo(cell, 2));
    return new Streamed(
        domain.each(cell -> streams(cell) ? medium.inOwnFrame(updated(cell)) : cells.get(cell)),
        failed,
        List.of(
            domain.each(
                cell ->
                    streams(cell)
                        ? new Streamed.Crossing(
                            fluxBelow(cell), fluxAbove(cell), cells.get(cell).density())
                        : new Streamed.Crossing(List.of(), List.of(), cells.get(cell).density()))));
  }

  private boolean streams(int cell) {
    return domain.isInsideUpTo(cell, axis) && !obstacles.isSolid(cell);
  }

  private List<Integer> unsound(Medium medium) {
    return IntStream.range(0, domain.size())
        .filter(cell -> streams(cell) && !medium.isSound(updated(cell)))
        .boxed()
        .toList();
  }

  private List<Particle> updated(int cell) {
    List<Particle> all = new ArrayList<>(cells.get(cell).particles());
    all.addAll(Particle.scaled(fluxBelow(cell), stepOverSpacing));
    all.addAll(Particle.scaled(fluxAbove(cell), -stepOverSpacing));
    return all;
  }

  private List<Particle> fluxAbove(int cell) {
    return fluxes.computeIfAbsent(new End(cell, false), this::flux);
  }

  private List<Particle> fluxBelow(int cell) {
    return fluxes.computeIfAbsent(
        new End(domain.neighbour(cell, axis, -1), obstacles.isBlocked(cell, axis, -1)), this::flux);
  }

  private List<Particle> flux(End end) {
    Function<List<Populations>, List<Particle>> streaming =
        firstOrderAbove.contains(end.cell()) ? this::firstOrder : this::highOrder;
    return walls.sealed(
        end.cell(), axis, obstacles.flux(cells, end.cell(), axis, end.fromAbove(), streaming));
  }

  private List<Particle> highOrder(List<Populations> stencil) {
    return domain.setup().scheme().streaming() == Scheme.Streaming.UPWIND5
        ? new Upwind5Face(stencil, axis, stepOverSpacing).flux()
        : new Face(stencil, axis, stepOverSpacing).flux();
  }

  private List<Particle> firstOrder(List<Populations> stencil) {
    return Face.firstOrderFlux(stencil.get(domain.reach() - 1), stencil.get(domain.reach()), axis);
  }
}
