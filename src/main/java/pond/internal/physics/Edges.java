package pond.internal.physics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.CellArray;
import pond.internal.physics.Start.Extremes;
import pond.model.Side;

/** The sides of the grid that this process's cells touch, periodic ones aside. */
public final class Edges {
  private final List<Edge> all = new ArrayList<>();
  private final List<FarField> farFields = new ArrayList<>();
  private final Map<Side, FarField> farFieldOfSide = new EnumMap<>(Side.class);
  private final @Nullable Edge[][] byAxisAndEnd = new Edge[3][2];

  public Edges(Domain domain) {
    for (Side side : Side.values()) {
      int axis = side.axis();
      boolean touched =
          side.isHigh()
              ? domain.owned().to(axis) == domain.grid().cells(axis)
              : domain.owned().from(axis) == 0;
      if (axis < domain.axes() && !domain.isPeriodic(axis) && touched) {
        Edge edge = new Edge(domain, side);
        all.add(edge);
        byAxisAndEnd[axis][side.isHigh() ? 1 : 0] = edge;
        if (FarField.existsOn(domain, side)) {
          farFields.add(new FarField(domain, edge));
          farFieldOfSide.put(side, farFields.getLast());
        }
      }
    }
  }

  /** In the order of their axes. */
  public List<Edge> all() {
    return all;
  }

  /** A side, if some of it is a wall or a plane of symmetry. */
  public @Nullable Edge walls(int axis, boolean high) {
    Edge edge = byAxisAndEnd[axis][high ? 1 : 0];
    return edge != null && edge.hasWalls() ? edge : null;
  }

  public @Nullable FarField farField(Side side) {
    return farFieldOfSide.get(side);
  }

  /** Evaluates again whatever depends on time. */
  public void moveTo(double time) {
    for (int n = 0; n < all.size(); n++) {
      all.get(n).moveTo(time);
    }
  }

  /** Lets the far fields follow the flow over a step, or start from it if the step is zero. */
  public void follow(CellArray store, double step) {
    for (int n = 0; n < farFields.size(); n++) {
      farFields.get(n).follow(store, step);
    }
  }

  public Extremes fastestInflow() {
    return all.stream().map(Edge::fastestInflow).reduce(Extremes.NONE, Extremes::with);
  }
}
