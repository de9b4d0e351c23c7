package pond.internal.io.output;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import pond.internal.solver.Loads;
import pond.model.Grid;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/**
 * The free stream and the size of a body, which turn pressures and forces into coefficients.
 *
 * @param centre the point that moments are taken about
 * @param lift of unit length, across the stream
 */
public record Reference(
    double density,
    double pressure,
    Vector3 velocity,
    double length,
    double area,
    Vector3 centre,
    Vector3 lift) {
  double dynamicPressure() {
    return density * velocity.dot(velocity) / 2;
  }

  double cp(SurfaceElement element) {
    return (element.pressure() - pressure) / dynamicPressure();
  }

  /** Negative where the gas drags the surface upstream, as behind a point of separation. */
  double cf(SurfaceElement element) {
    double size = element.shear().length() / dynamicPressure();
    return element.shear().dot(velocity) < 0 ? -size : size;
  }

  /** The coefficients of a load that mean something on a grid, by the ends of their names. */
  Map<String, ToDoubleFunction<Loads.Load>> coefficients(Grid grid) {
    Vector3 drag = velocity.times(1 / velocity.length());
    Vector3 side = drag.cross(lift);
    Map<String, ToDoubleFunction<Loads.Load>> all = new LinkedHashMap<>();
    all.put("cd", force(drag));
    if (!grid.isAxisymmetric()) {
      all.put("cl", force(lift));
      // Positive if it lifts the nose, as for every aerofoil in print.
      all.put("cm", moment(side.times(-1)));
    }
    if (grid.dimensions() == 3) {
      all.put("cs", force(side));
      all.put("cm_roll", moment(drag));
      all.put("cm_yaw", moment(lift));
    }
    return all;
  }

  private ToDoubleFunction<Loads.Load> force(Vector3 along) {
    return load -> load.force(pressure).dot(along) / (dynamicPressure() * area);
  }

  private ToDoubleFunction<Loads.Load> moment(Vector3 about) {
    return load -> load.moment(pressure, centre).dot(about) / (dynamicPressure() * area * length);
  }
}
