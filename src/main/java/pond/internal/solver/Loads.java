package pond.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.parallel.Ranks;
import pond.model.Case;
import pond.model.Side;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/**
 * What the gas gave its surroundings in unit time, as a mean over the latest step.
 *
 * @param surfaces the sums over the elements of each of the {@link Surfaces}
 * @param massFlows what left through each of the {@link Surfaces#openSides}
 */
public record Loads(List<Load> surfaces, List<Double> massFlows) {
  private static final int VECTORS = 4;
  private static final int SUMS = 3 * VECTORS + 1;

  /**
   * The load on one surface. Moments are about the origin.
   *
   * @param unitForce the force that a pressure of one would give, which is zero on a closed surface
   * @param unitMoment likewise the moment
   */
  public record Load(
      Vector3 force, Vector3 moment, Vector3 unitForce, Vector3 unitMoment, double heatFlow) {
    /** The force, less that of an ambient pressure. */
    public Vector3 force(double ambient) {
      return force.plus(unitForce.times(-ambient));
    }

    /** The moment of that force about a point. */
    public Vector3 moment(double ambient, Vector3 centre) {
      return moment.plus(unitMoment.times(-ambient)).plus(force(ambient).cross(centre));
    }
  }

  /** Those of every rank's blocks. */
  static Loads of(Case setup, List<BlockState> blocks, Ranks ranks) {
    int surfaces = Surfaces.names(setup).size();
    List<Side> open = Surfaces.openSides(setup);
    ExactSums sums = new ExactSums(SUMS * surfaces + open.size());
    Surfaces.forEachElement(
        setup, blocks, (surface, _, _, _, element) -> add(element, sums, SUMS * surface));
    for (BlockState block : blocks) {
      for (Side side : open) {
        SideFluxes fluxes = block.fluxes(side);
        int sum = SUMS * surfaces + open.indexOf(side);
        if (fluxes != null) {
          fluxes.forEachMassFlow(block.present().cells(), flow -> sums.add(sum, flow));
        }
      }
    }
    double[] total = ExactSums.total(List.of(sums), ranks);
    return new Loads(
        IntStream.range(0, surfaces).mapToObj(n -> load(total, SUMS * n)).toList(),
        Arrays.stream(total, SUMS * surfaces, total.length).boxed().toList());
  }

  private static void add(SurfaceElement element, ExactSums sums, int first) {
    Vector3 force = element.force();
    Vector3 unit = element.normal().times(-element.area());
    List<Vector3> vectors =
        List.of(force, element.point().cross(force), unit, element.point().cross(unit));
    for (int n = 0; n < 3 * VECTORS; n++) {
      sums.add(first + n, vectors.get(n / 3).along(n % 3));
    }
    sums.add(first + 3 * VECTORS, element.heatFlux() * element.area());
  }

  private static Load load(double[] total, int first) {
    IntFunction<Vector3> vector = n -> Vector3.of(axis -> total[first + 3 * n + axis]);
    return new Load(
        vector.apply(0),
        vector.apply(1),
        vector.apply(2),
        vector.apply(3),
        total[first + 3 * VECTORS]);
  }
}
