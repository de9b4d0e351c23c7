package pond.internal.literal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Conservative streaming along one axis. */
final class Sweep {
  private final Torus torus;
  private final List<Populations> cells;
  private final int axis;
  private final double stepOverSpacing;
  private final List<Face> facesAbove;
  private final List<List<Particle>> fluxesAbove;

  private Sweep(Torus torus, List<Populations> cells, int axis, double dt) {
    this.torus = torus;
    this.cells = cells;
    this.axis = axis;
    stepOverSpacing = dt / torus.grid().spacing(axis);
    facesAbove = torus.each(cell -> new Face(stencil(cell), axis, stepOverSpacing));
    fluxesAbove = new ArrayList<>(facesAbove.stream().map(Face::flux).toList());
  }

  static Streamed alongEveryAxis(Torus torus, List<Populations> collided, double dt) {
    List<Populations> cells = collided;
    Set<Integer> fellBack = new HashSet<>();
    for (int axis = 0; axis < torus.grid().dimensions(); axis++) {
      Streamed swept = new Sweep(torus, cells, axis, dt).run();
      cells = swept.cells();
      fellBack.addAll(swept.fellBack());
    }
    return new Streamed(cells, fellBack);
  }

  private Streamed run() {
    Medium medium = cells.getFirst().medium();
    Set<Integer> failed = new HashSet<>();
    while (failed.addAll(unsound(medium))) {
      for (int cell : failed) {
        for (int face : List.of(torus.neighbour(cell, axis, -1), cell)) {
          fluxesAbove.set(face, facesAbove.get(face).firstOrderFlux());
        }
      }
    }
    return new Streamed(torus.each(cell -> medium.inOwnFrame(updated(cell))), failed);
  }

  private List<Integer> unsound(Medium medium) {
    return IntStream.range(0, torus.size())
        .filter(cell -> !medium.isSound(updated(cell)))
        .boxed()
        .toList();
  }

  private List<Particle> updated(int cell) {
    List<Particle> all = new ArrayList<>(cells.get(cell).particles());
    all.addAll(Particle.scaled(fluxesAbove.get(torus.neighbour(cell, axis, -1)), stepOverSpacing));
    all.addAll(Particle.scaled(fluxesAbove.get(cell), -stepOverSpacing));
    return all;
  }

  private List<Populations> stencil(int cell) {
    return IntStream.rangeClosed(-1, 2)
        .mapToObj(offset -> cells.get(torus.neighbour(cell, axis, offset)))
        .toList();
  }
}
