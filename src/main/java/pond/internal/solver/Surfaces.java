package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import pond.internal.mesh.Box;
import pond.internal.parallel.Ranks;
import pond.internal.physics.body.BodySurface;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Obstacle;
import pond.model.Side;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/**
 * The solid surfaces of a case. They are numbered: first the obstacles, then the {@link #walls}.
 * Whatever is measured on them is the same on any number of ranks.
 */
public final class Surfaces {
  /** Takes the elements of a block's own cells. */
  @FunctionalInterface
  interface Sink {
    /** Elements are sorted by their cells. Those of one cell keep the order in which they come. */
    void accept(int surface, int i, int j, int k, SurfaceElement element);
  }

  private record Placed(int surface, long cell, SurfaceElement element) {}

  private Surfaces() {}

  /** The sides with a patch that the gas sticks to. */
  public static List<Side> walls(Case setup) {
    return sidesWith(setup, type -> type == Boundary.Type.WALL);
  }

  /** The sides with a patch through which gas can enter or leave the grid. */
  public static List<Side> openSides(Case setup) {
    Set<Boundary.Type> closed =
        Set.of(Boundary.Type.WALL, Boundary.Type.SLIP, Boundary.Type.PERIODIC);
    return sidesWith(setup, type -> !closed.contains(type));
  }

  /** Each surface's name in results. A side gives way to an obstacle that has taken its own. */
  public static List<String> names(Case setup) {
    List<String> names = new ArrayList<>(setup.obstacles().stream().map(Obstacle::name).toList());
    for (Side side : walls(setup)) {
      String name = side.key();
      while (names.contains(name)) {
        name = "side_" + name;
      }
      names.add(name);
    }
    return names;
  }

  private static List<Side> sidesWith(Case setup, Predicate<Boundary.Type> wanted) {
    return Arrays.stream(Side.values())
        .filter(side -> side.axis() < setup.grid().dimensions())
        .filter(side -> setup.boundary(side).stream().map(Boundary::type).anyMatch(wanted))
        .toList();
  }

  /** Hands out every element that this rank holds, with its cell's place on the finest level. */
  static void forEachElement(Case setup, List<BlockState> blocks, Sink sink) {
    List<Side> walls = walls(setup);
    int finest = Solver.finestLevel(setup);
    for (BlockState block : blocks) {
      int finer = finest - block.block().level();
      Sink placed =
          (surface, i, j, k, element) ->
              sink.accept(surface, i << finer, j << finer, k << finer, element);
      new BodySurface(block.setup(), block.bodies(), block.present().cells())
          .forEachElement(placed::accept);
      for (int n = 0; n < walls.size(); n++) {
        SideFluxes fluxes = block.fluxes(walls.get(n));
        if (fluxes != null) {
          fluxes.forEachElement(block.present().cells(), setup.obstacles().size() + n, placed);
        }
      }
    }
  }

  /** The elements of each surface, from all ranks, in the order of their cells. */
  static List<List<SurfaceElement>> gather(Case setup, List<BlockState> blocks, Ranks ranks) {
    Box grid = Box.of(setup.grid()).scaled(setup.grid().dimensions(), Solver.finestLevel(setup));
    DoubleStream.Builder mine = DoubleStream.builder();
    forEachElement(
        setup,
        blocks,
        (surface, i, j, k, element) ->
            pack(
                new Placed(surface, ((long) k * grid.size(1) + j) * grid.size(0) + i, element),
                mine));
    PrimitiveIterator.OfDouble values =
        Arrays.stream(ranks.join(mine.build().toArray())).iterator();
    List<Placed> all = new ArrayList<>();
    while (values.hasNext()) {
      all.add(unpack(values));
    }
    all.sort(Comparator.comparingLong(Placed::cell));
    List<List<SurfaceElement>> surfaces = new ArrayList<>();
    names(setup).forEach(_ -> surfaces.add(new ArrayList<>()));
    all.forEach(placed -> surfaces.get(placed.surface()).add(placed.element()));
    return surfaces;
  }

  private static void pack(Placed placed, DoubleStream.Builder values) {
    SurfaceElement element = placed.element();
    Consumer<Vector3> vectors = vector -> values.add(vector.x()).add(vector.y()).add(vector.z());
    values.add(placed.surface()).add((double) placed.cell()).add(element.corners().size());
    element.corners().forEach(vectors);
    vectors.accept(element.point());
    vectors.accept(element.normal());
    values.add(element.area()).add(element.pressure()).add(element.temperature());
    vectors.accept(element.shear());
    values.add(element.heatFlux());
  }

  private static Placed unpack(PrimitiveIterator.OfDouble values) {
    Supplier<Vector3> vectors = () -> Vector3.of(_ -> values.nextDouble());
    int surface = (int) values.nextDouble();
    long cell = (long) values.nextDouble();
    List<Vector3> corners = new ArrayList<>();
    for (int left = (int) values.nextDouble(); left > 0; left--) {
      corners.add(vectors.get());
    }
    return new Placed(
        surface,
        cell,
        new SurfaceElement(
            vectors.get(),
            vectors.get(),
            values.nextDouble(),
            values.nextDouble(),
            values.nextDouble(),
            vectors.get(),
            values.nextDouble(),
            corners));
  }
}
