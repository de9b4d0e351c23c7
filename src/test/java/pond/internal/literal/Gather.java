package pond.internal.literal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.linear.RealVector;
import pond.model.Scheme;
import pond.model.Scheme.Energy;

/** Lagrange streaming: every particle looks up its point of departure among 3 x 3 cells. */
record Gather(Domain domain, Scheme scheme, Medium medium, List<Populations> cells, double dt) {
  Streamed run() {
    List<Populations> streamed = new ArrayList<>();
    Set<Integer> caught = new HashSet<>();
    for (int cell = 0; cell < domain.size(); cell++) {
      List<Particle> arrived = iterated(cell);
      Populations safe = firstOrder(cell);
      boolean holds =
          isNear(Medium.density(arrived), safe.density())
              && isNear(medium.frameOf(arrived).temperature(), safe.frame().temperature());
      if (holds || !scheme.hasSafetyNet()) {
        streamed.add(medium.inOwnFrame(arrived));
      } else {
        streamed.add(safe);
        caught.add(cell);
      }
    }
    return new Streamed(streamed, caught);
  }

  private List<Particle> iterated(int cell) {
    Frame frame = medium.frameOf(cells.get(cell).particles());
    for (int pass = 1; ; pass++) {
      List<Particle> arrived = gathered(cell, frame);
      Frame next = medium.frameOf(arrived);
      double change =
          Math.max(
              next.velocity().getLInfDistance(frame.velocity()) / frame.thermalSpeed(),
              Math.abs(next.temperature() / frame.temperature() - 1));
      if (pass == scheme.framePasses()
          || change <= scheme.frameTolerance()
          || !medium.isSound(arrived)) {
        return arrived;
      }
      frame = next;
    }
  }

  private List<Particle> gathered(int cell, Frame frame) {
    Populations sum = medium.equilibrium(0, frame);
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        int di = i;
        int dj = j;
        RealVector weights =
            medium
                .nodes()
                .each(
                    c -> {
                      RealVector v = frame.velocityOf(c);
                      return lagrange(di, -crossed(v, 0)) * lagrange(dj, -crossed(v, 1));
                    });
        sum = sum.plus(1, neighbour(cell, i, j).in(frame).times(weights));
      }
    }
    return sum.truncated().particles();
  }

  /** The weight of the cell at an offset, for a point that lies x cells from the middle one. */
  private static double lagrange(int offset, double x) {
    return offset == 0 ? 1 - x * x : x * (x + offset) / 2;
  }

  /** The equilibrium of what arrives if each cell's equilibrium particles fly as square blocks. */
  private Populations firstOrder(int cell) {
    List<Particle> arrived = new ArrayList<>();
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        Populations from = medium.inOwnFrame(neighbour(cell, i, j).particles()).equilibrium();
        double hidden = medium.hiddenEnergy(from.frame().temperature());
        for (Particle p : from.particles()) {
          RealVector v = p.velocity();
          double mass = p.f() * overlap(i + crossed(v, 0)) * overlap(j + crossed(v, 1));
          arrived.add(new Particle(v, mass, mass * hidden));
        }
      }
    }
    // These particles carry their energy as in the non-translational split, whatever the scheme.
    Medium flying =
        new Medium(medium.nodes(), medium.order(), Energy.NON_TRANSLATIONAL, medium.heatCapacity());
    return medium.equilibrium(Medium.density(arrived), flying.frameOf(arrived));
  }

  private static double overlap(double distance) {
    return Math.max(0, 1 - Math.abs(distance));
  }

  private static boolean isNear(double value, double safe) {
    return Math.abs(value - safe) < 0.1 * safe;
  }

  private double crossed(RealVector velocity, int axis) {
    return axis < domain.grid().dimensions()
        ? velocity.getEntry(axis) * dt / domain.grid().spacing(axis)
        : 0;
  }

  private Populations neighbour(int cell, int i, int j) {
    return cells.get(domain.neighbour(domain.neighbour(cell, 0, i), 1, j));
  }
}
