package pond.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.method.streaming.CellLayout;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.TracerRemap;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.body.BodyFace;
import pond.internal.physics.body.FittedCell;
import pond.internal.physics.boundary.BlockSide;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.Row;
import pond.internal.simd.kernel.RowTask;
import pond.model.Case;

/** Takes the tracers along through one thread's {@link Sweep}. Without tracers it is idle. */
final class TracerSweep {
  private final int count;
  private final TracerRemap remap;
  private final Stopwatch stopwatch;
  private final Coordinates coordinates;
  private final boolean recordsViscosity;

  /** The first tracer's slot, in the rows of cells and of fluxes. */
  private final int inCell;

  private final int inFlux;
  private final Row finished;
  private final Row overdrawn = Row.of(TracerRemap.OVERDRAWN);
  private final Row geometry = Row.of(TracerRemap.AREA_OVER_VOLUME);

  /** By axis, place in the stencil and face; empty if all cells are equal. */
  private final double[][][] areaOverVolume;

  TracerSweep(Case setup, FluxStreaming method, Stopwatch stopwatch) {
    this.stopwatch = stopwatch;
    count = setup.tracers().size();
    remap = TracerRemap.of(method, count);
    coordinates = BlockSide.coordinates(setup);
    recordsViscosity = count > 0 && method.model().varyingViscosity();
    inCell = method.sweptRow().size();
    inFlux = method.fluxRow().size();
    finished = Row.of(remap.cellRow());
    int axes = count == 0 || remap.hasEqualCells() ? 0 : coordinates.axes();
    areaOverVolume = new double[axes][TracerRemap.PLACES][];
    for (int a = 0; a < axes; a++) {
      int axis = a;
      Arrays.setAll(
          areaOverVolume[axis],
          place ->
              IntStream.rangeClosed(0, coordinates.grid().cells(axis))
                  .mapToDouble(
                      f -> coordinates.areaOverVolume(axis, f, f + place - TracerRemap.ABOVE))
                  .toArray());
    }
  }

  /** The layout of the rows that one sweep hands to the next. */
  RowLayout cellRow() {
    return remap.cellRow();
  }

  RowLayout fluxRow() {
    return remap.fluxRow();
  }

  /** Copies the present tracers of the cells from (i, j, k) on into a row. */
  void read(BlockState block, Row into, int i, int j, int k, int cells) {
    for (int n = 0; n < count; n++) {
      CellArray from = block.tracers().present();
      System.arraycopy(
          from.row(j, k), from.at(n, i), into.values(), into.index(inCell + n, 0), cells);
    }
  }

  /** Keeps the viscosity that a collision took for a tile's row, so many ghosts into its extras. */
  void recordViscosity(BlockState block, Tile tile, Row extras, int ghosts, int j, int k) {
    if (recordsViscosity
        && j >= tile.from(1)
        && j < tile.to(1)
        && k >= tile.from(2)
        && k < tile.to(2)) {
      CellArray next = block.tracers().next();
      for (int i = tile.from(0); i < tile.to(0); i++) {
        double viscosity = extras.get(CellLayout.VISCOSITY, i - tile.from(0) + ghosts);
        next.row(j, k)[next.at(count, i)] = block.bodies().isSolid(i, j, k) ? 0 : viscosity;
      }
    }
  }

  /**
   * The flow's update, followed by the tracers'. After the last sweep, they await {@link #write}.
   */
  RowTask withUpdate(
      RowTask flow, FaceFluxes.Axis along, Row cell, Row below, Row above, Row result) {
    if (count == 0) {
      return flow;
    }
    Row target = along.axis() == coordinates.axes() - 1 ? finished : result;
    RowTask own =
        bind(
            along,
            remap.update(),
            Map.of("cell", cell, "below", below, "above", above, "result", target));
    return cells -> {
      flow.run(cells);
      stopwatch.lap(Stopwatch.Phase.UPDATE);
      own.run(cells);
      stopwatch.lap(Stopwatch.Phase.TRACERS);
    };
  }

  /** Prepares that update for the cells from (i, j, k) on. */
  void loadCells(int axis, int i, int j, int k, int cells) {
    int low = axis == 0 ? i : axis == 1 ? j : k;
    loadGeometry(axis, TracerRemap.ABOVE, low, cells);
    loadGeometry(axis, TracerRemap.BELOW, low + 1, cells);
  }

  /** Puts the finished tracers into the block's next state. Those in bodies stay as they were. */
  void write(BlockState block, int i, int j, int k, int cells) {
    Bodies bodies = block.bodies();
    for (int n = 0; n < count; n++) {
      CellArray next = block.tracers().next();
      double[] row = next.row(j, k);
      int at = next.at(n, i);
      System.arraycopy(finished.values(), finished.index(inCell + n, 0), row, at, cells);
      for (int c = 0; bodies.touch(j, k) && c < cells; c++) {
        if (bodies.isSolid(i + c, j, k)) {
          row[at + c] = block.tracers().present().row(j, k)[at + c];
        }
      }
    }
  }

  /** Keeps the fractions that a sweep sends through a fitted cell's faces. */
  void noteFaces(FittedCell cell, int axis, Sweep.Update rows, int entry) {
    for (int n = 0; n < count; n++) {
      cell.face(axis, 0).flux()[FittedCell.MASS_FLOW + 1 + n] = rows.below().get(inFlux + n, entry);
      cell.face(axis, 1).flux()[FittedCell.MASS_FLOW + 1 + n] = rows.above().get(inFlux + n, entry);
    }
  }

  /** Finishes a fitted cell, which has reached a density, in place of the last sweep. */
  void balance(
      BlockState block, FittedCell cell, int entry, int j, int k, double dt, double density) {
    for (int n = 0; n < count; n++) {
      CellArray present = block.tracers().present();
      finished.set(
          inCell + n,
          entry,
          FittedTracers.fraction(cell, n, present.row(j, k)[present.at(n, cell.i())], dt, density));
    }
  }

  /** Takes back what an earlier sweep gave a cell through the thin part below it. */
  void sweepBeyondThinPart(Sweep.Update rows, int entry, double stepOverWidth) {
    for (int n = 0; n < count; n++) {
      double own = rows.moments().get(inCell + n, entry);
      double out = stepOverWidth * rows.above().get(TracerRemap.MASS, entry);
      double face = rows.above().get(inFlux + n, entry);
      double density = rows.moments().get(TracerRemap.MASS, entry);
      // Behind what leaves comes gas like the cell's own.
      rows.result()
          .set(inCell + n, entry, out < 0 ? own + out / (out - density) * (face - own) : own);
    }
  }

  /** What finds the tracers that go with a row of fluxes. */
  Faces faces(FaceFluxes.Axis along, List<Row> stencil, Row flux) {
    return count == 0 ? (_, _, _, _, _) -> {} : new RemappedFaces(along, stencil, flux);
  }

  /** Work on the low faces of the cells from (i, j, k) on, once their fluxes are final. */
  @FunctionalInterface
  interface Faces {
    void compute(BlockState block, int i, int j, int k, int faces);
  }

  /** All faces in one go, and then the few that draw on more than one cell, or lie near a body. */
  private final class RemappedFaces implements Faces {
    private final int axis;
    private final List<Row> stencil;
    private final Row flux;
    private final BoundKernel everyFace;
    private final List<Row> packed = Row.of(remap.cellRow()).views(TracerRemap.PLACES);
    private final Row packedFlux = Row.of(remap.fluxRow());
    private final BoundKernel deepFace;

    RemappedFaces(FaceFluxes.Axis along, List<Row> stencil, Row flux) {
      axis = along.axis();
      this.stencil = stencil;
      this.flux = flux;
      Map<String, Row> rows = named(stencil, flux);
      rows.put("overdrawn", overdrawn);
      everyFace = bind(along, remap.face(), rows);
      deepFace = bind(along, remap.deepFace(), named(packed, packedFlux));
    }

    @Override
    public void compute(BlockState block, int i, int j, int k, int faces) {
      int first = axis == 0 ? i : axis == 1 ? j : k;
      loadGeometry(axis, TracerRemap.BELOW, first, faces);
      loadGeometry(axis, TracerRemap.ABOVE, first, faces);
      everyFace.run(faces);
      for (int n = overdrawn.firstNonZero(0, 0, faces);
          n < faces;
          n = overdrawn.firstNonZero(0, n + 1, faces)) {
        redo(block.bodies(), n, i + n, j, k);
      }
      for (BodyFace face : block.bodies().facesInRow(axis, j, k)) {
        if (face.i() >= i && face.i() < i + faces) {
          redo(block.bodies(), face.i() - i, face.i(), j, k);
        }
      }
      stopwatch.lap(Stopwatch.Phase.TRACERS);
    }

    /** From a body on, each half of the stencil repeats the last cell of gas. */
    private void redo(Bodies bodies, int entry, int i, int j, int k) {
      int lowest =
          isSolid(bodies, TracerRemap.BELOW, i, j, k) ? TracerRemap.ABOVE : TracerRemap.BELOW;
      int highest = lowest;
      if (isSolid(bodies, lowest, i, j, k)) {
        return;
      }
      while (lowest > 0 && !isBlocked(bodies, lowest, i, j, k)) {
        lowest--;
      }
      while (highest < TracerRemap.PLACES - 1 && !isBlocked(bodies, highest + 1, i, j, k)) {
        highest++;
      }
      for (int place = 0; place < TracerRemap.PLACES; place++) {
        Row from = stencil.get(Math.clamp(place, lowest, highest));
        packed.get(place).set(TracerRemap.MASS, 0, from.get(TracerRemap.MASS, entry));
        for (int slot = inCell; slot < inCell + count; slot++) {
          packed.get(place).set(slot, 0, from.get(slot, entry));
        }
        loadGeometry(axis, place, axis == 0 ? i : axis == 1 ? j : k, 1);
      }
      packedFlux.set(TracerRemap.MASS, 0, flux.get(TracerRemap.MASS, entry));
      deepFace.runOn(0);
      for (int slot = inFlux; slot < inFlux + count; slot++) {
        flux.set(slot, entry, packedFlux.get(slot, 0));
      }
    }

    /** Whether a body lies just below a place. */
    private boolean isBlocked(Bodies bodies, int place, int i, int j, int k) {
      int step = place - TracerRemap.ABOVE;
      return bodies.isBlocked(
          axis, axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k);
    }

    private boolean isSolid(Bodies bodies, int place, int i, int j, int k) {
      int step = place - TracerRemap.ABOVE;
      return bodies.isSolid(
          axis == 0 ? i + step : i, axis == 1 ? j + step : j, axis == 2 ? k + step : k);
    }
  }

  private static Map<String, Row> named(List<Row> stencil, Row flux) {
    Map<String, Row> rows = new HashMap<>(Map.of("flux", flux));
    IntStream.range(0, stencil.size()).forEach(n -> rows.put("cell" + n, stencil.get(n)));
    return rows;
  }

  private BoundKernel bind(FaceFluxes.Axis along, Kernel kernel, Map<String, Row> rows) {
    Map<String, Row> all = new HashMap<>(rows);
    if (!remap.hasEqualCells()) {
      all.put("geometry", geometry);
    }
    return along.context().bind(kernel, all);
  }

  /** For a run of faces along x, of which the first has this index along the axis. */
  private void loadGeometry(int axis, int place, int face, int faces) {
    if (areaOverVolume.length == 0) {
      return;
    }
    double[] table = areaOverVolume[axis][place];
    int at = geometry.index(place, 0);
    if (axis == 0) {
      System.arraycopy(table, face, geometry.values(), at, faces);
    } else {
      Arrays.fill(geometry.values(), at, at + faces, table[face]);
    }
  }
}
