package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.physics.WallFlux;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.FittedCell;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.kernel.Row;
import pond.model.Case;
import pond.model.Grid;
import pond.model.Side;
import pond.model.SurfaceElement;
import pond.model.Vector3;

/**
 * What the step itself passes through one side of the grid, at the faces of a block's own cells.
 * Sums of it therefore balance the totals. Tiles that overlap write the same values.
 */
final class SideFluxes {
  /** The slots of a face. Fluxes count along the side's axis. */
  static final List<String> NAMES =
      List.of("mass_flux", "energy_flux", "x_flux", "y_flux", "z_flux");

  private static final int MASS = 0;
  private static final int ENERGY = 1;
  private static final int MOMENTUM = 2;

  private final Case setup;
  private final Grid grid;
  private final BlockSide boundary;
  private final Bodies bodies;
  private final int axis;
  private final int outward;
  private final Box cells;
  private final EquationOfState gas;

  /** A step that fails must leave the latest one's fluxes alone. */
  private CellArray latest;

  private CellArray next;

  private SideFluxes(Case setup, BlockSide boundary, Bodies bodies, Box cells) {
    this.setup = setup;
    this.boundary = boundary;
    this.bodies = bodies;
    this.cells = cells;
    grid = setup.grid();
    axis = boundary.side().axis();
    outward = boundary.side().isHigh() ? 1 : -1;
    gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    latest = new CellArray(cells, slots(grid));
    next = new CellArray(cells, slots(grid));
  }

  /** Null unless the side is measured, and the block has cells at it. */
  static @Nullable SideFluxes of(Case setup, Block block, BlockSide boundary, Bodies bodies) {
    Box cells = StateArray.layer(setup.grid(), boundary.side()).intersection(block.cells());
    return cells.isEmpty() || !isMeasured(setup, boundary.side())
        ? null
        : new SideFluxes(setup, boundary, bodies, cells);
  }

  static boolean isMeasured(Case setup, Side side) {
    return Surfaces.openSides(setup).contains(side) || Surfaces.walls(setup).contains(side);
  }

  static int slots(Grid grid) {
    return MOMENTUM + Math.max(2, grid.dimensions());
  }

  /** Those of the latest step; zeros before the first. */
  CellArray latest() {
    return latest;
  }

  /**
   * Takes the side's part of a run of fluxes, through the low faces of the cells from (i, j, k).
   */
  void record(WallFlux reader, Row flux, int i, int j, int k, int count) {
    int shift = outward > 0 ? -1 : 0;
    int firstCell = axis == 0 ? i + shift : i;
    int cellJ = axis == 1 ? j + shift : j;
    int cellK = axis == 2 ? k + shift : k;
    int end = Math.min(cells.x1(), firstCell + count);
    for (int cell = Math.max(cells.x0(), firstCell);
        cell < end && cells.contains(cell, cellJ, cellK);
        cell++) {
      recordAt(cell, cellJ, cellK, reader, flux, cell - firstCell);
    }
  }

  /** Takes the flux at the side of one of the block's cells there, from an index of a row. */
  void recordAt(int i, int j, int k, WallFlux reader, Row flux, int index) {
    if (!bodies.isSolid(i, j, k)) {
      double[] row = next.row(j, k);
      row[next.at(MASS, i)] = reader.mass(flux, index);
      row[next.at(ENERGY, i)] = reader.energy(flux, index);
      for (int slot = MOMENTUM; slot < next.slots(); slot++) {
        row[next.at(slot, i)] = reader.momentum(flux, index, slot - MOMENTUM);
      }
    }
  }

  /**
   * Gives all faces of a slab of uniform gas the flux at one cell, of this side or the opposite.
   */
  void spread(SideFluxes source, Tile sample, Tile slab) {
    double[] from = source.next.row(sample.from(1), sample.from(2));
    int first = Math.max(slab.from(0), cells.x0());
    int end = Math.min(slab.to(0), cells.x1());
    for (int k = Math.max(slab.from(2), cells.z0()); k < Math.min(slab.to(2), cells.z1()); k++) {
      for (int j = Math.max(slab.from(1), cells.y0()); j < Math.min(slab.to(1), cells.y1()); j++) {
        for (int slot = 0; slot < next.slots(); slot++) {
          double value = from[source.next.at(slot, sample.from(0))];
          Arrays.fill(next.row(j, k), next.at(slot, first), next.at(slot, end), value);
        }
      }
    }
  }

  /** Ends a step that has succeeded. */
  void commit() {
    CellArray old = latest;
    latest = next;
    next = old;
  }

  /** Hands out the mass that leaves through each face in unit time. */
  void forEachMassFlow(CellArray present, DoubleConsumer sink) {
    forEachFace(
        (i, j, k) -> {
          boolean isGuess = !isKnown(i, j, k) && !boundary.isSealed(i, j, k);
          double flux =
              isGuess
                  ? present.row(j, k)[present.at(CellLayout.momentum(axis), i)]
                  : get(MASS, i, j, k);
          Optional<FittedCell.Face> fitted =
              fittedFace(i, j, k).filter(face -> face.flux()[FittedCell.MASS_FLOW] != 0);
          sink.accept(
              outward
                  * fitted
                      .map(face -> face.flux()[FittedCell.MASS_FLOW])
                      .orElse(flux * area(i, j, k)));
        });
  }

  /** Hands out the faces that the gas sticks to, as parts of the surface with a number. */
  void forEachElement(CellArray present, int surface, Surfaces.Sink sink) {
    double[] velocity = new double[3];
    Primitives first = new Primitives();
    forEachFace(
        (i, j, k) -> {
          double held = boundary.readWall(i, j, k, velocity);
          if (!Double.isNaN(held)) {
            gas.toPrimitives(present.row(j, k), present.at(0, i), present.stride(), first);
            sink.accept(surface, i, j, k, element(new int[] {i, j, k}, first, held, velocity));
          }
        });
  }

  /** Gas starts in equilibrium, so before the first step it gives a wall its pressure alone. */
  private SurfaceElement element(int[] cell, Primitives first, double held, double[] velocity) {
    int i = cell[0];
    int j = cell[1];
    int k = cell[2];
    Vector3 shear = Vector3.of(a -> a == axis ? 0 : 0 + outward * get(MOMENTUM + a, i, j, k));
    double work =
        EquationOfState.holdsMotion(Model.of(setup)) ? shear.dot(Vector3.of(a -> velocity[a])) : 0;
    double place = outward > 0 ? grid.upper(axis) : grid.lower(axis);
    return new SurfaceElement(
        Vector3.of(a -> a == axis ? place : grid.centre(a, cell[a])),
        Vector3.of(a -> a == axis ? -outward : 0),
        area(i, j, k),
        isKnown(i, j, k) ? get(MOMENTUM + axis, i, j, k) : first.pressure,
        (held > 0 ? held : first.temperature()) / setup.gas().gasConstant(),
        shear,
        held > 0 ? 0 + outward * get(ENERGY, i, j, k) - work : 0,
        corners(cell, place));
  }

  /** In 3-D they run anticlockwise, seen from the gas. */
  private List<Vector3> corners(int[] cell, double place) {
    int across = (axis + 1) % grid.dimensions();
    List<Vector3> corners = new ArrayList<>();
    for (int n = 0; n < 2 * (grid.dimensions() - 1); n++) {
      int first = (n + 1) / 2 % 2;
      int second = n / 2;
      corners.add(
          Vector3.of(
              a ->
                  a == axis
                      ? place
                      : a < grid.dimensions()
                          ? grid.face(a, cell[a] + (a == across ? first : second))
                          : 0));
    }
    return outward > 0 ? corners.reversed() : corners;
  }

  /** Gas always has a pressure, so a face that a step has reached has a flux of momentum. */
  private boolean isKnown(int i, int j, int k) {
    return get(MOMENTUM + axis, i, j, k) != 0;
  }

  private double get(int slot, int i, int j, int k) {
    return slot < latest.slots() ? latest.row(j, k)[latest.at(slot, i)] : 0;
  }

  private double area(int i, int j, int k) {
    int[] above = {i, j, k};
    above[axis] += outward > 0 ? 1 : 0;
    return fittedFace(i, j, k)
        .map(FittedCell.Face::size)
        .orElse(grid.faceArea(axis, above[0], above[1], above[2]));
  }

  private interface CellAction {
    void accept(int i, int j, int k);
  }

  private void forEachFace(CellAction action) {
    for (int row = 0; row < cells.rows(); row++) {
      for (int i = cells.x0(); i < cells.x1(); i++) {
        boolean isCovered =
            fittedFace(i, cells.rowJ(row), cells.rowK(row))
                .filter(face -> face.wall() != null)
                .isPresent();
        if (!isCovered && !bodies.isSolid(i, cells.rowJ(row), cells.rowK(row))) {
          action.accept(i, cells.rowJ(row), cells.rowK(row));
        }
      }
    }
  }

  /** A body that meets the side changes the face there. */
  private Optional<FittedCell.Face> fittedFace(int i, int j, int k) {
    return bodies.fitted(i, j, k).map(cell -> cell.face(axis, outward > 0 ? 1 : 0));
  }
}
