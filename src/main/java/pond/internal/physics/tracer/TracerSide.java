package pond.internal.physics.tracer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.mesh.Coordinates;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Field;
import pond.model.Grid;
import pond.model.Side;
import pond.model.Tracer;

/**
 * The tracers' ghosts beyond one side. Where it lets gas in they hold what it gives, and elsewhere
 * they repeat the outermost cell.
 */
final class TracerSide {
  private final Coordinates coordinates;
  private final Side side;
  private final List<String> names;
  private final Box faces;
  private final int layers;
  private final Boundary[] patchOfFace;
  private final boolean steady;

  /** For each face and tracer; NaN where the side gives none. */
  private final double[] given;

  private final double[] point = new double[3];
  private final List<String> keys;
  private boolean isEvaluated;

  TracerSide(Case setup, Block block, Side side) {
    this.side = side;
    coordinates = block.coordinates();
    names = setup.tracers().stream().map(Tracer::name).toList();
    keys = names.stream().map(name -> "boundary." + side.key() + "." + name).toList();
    faces = BlockSide.layer(setup.grid(), side, block.withGhosts());
    layers = BlockSide.layersBeyond(block, side);
    List<Boundary> patches = setup.boundary(side);
    steady =
        patches.stream()
            .flatMap(patch -> names.stream().flatMap(name -> patch.state().tracer(name).stream()))
            .allMatch(Field::isSteady);
    patchOfFace = new Boundary[Math.toIntExact(faces.cells())];
    Arrays.setAll(
        patchOfFace,
        face -> patches.get(BlockSide.findPatch(setup.grid(), side, patches, centreOf(face))));
    given = new double[Math.multiplyExact(patchOfFace.length, names.size())];
  }

  void evaluateAt(double time) {
    for (int face = 0; !(steady && isEvaluated) && face < patchOfFace.length; face++) {
      Boundary patch = patchOfFace[face];
      for (int n = 0; n < names.size(); n++) {
        Optional<Field> field = patch.state().tracer(names.get(n));
        given[face * names.size() + n] =
            field.isPresent()
                ? BlockTracers.evaluate(
                    field.get(), keys.get(n), coordinates.grid(), centreOf(face), time)
                : patch.type().takesTracers() ? 0 : Double.NaN;
      }
    }
    isEvaluated = true;
  }

  void fill(CellArray tracers) {
    int axis = side.axis();
    int width = faces.size(0);
    for (int row = 0; row < faces.rows(); row++) {
      int j = faces.rowJ(row);
      int k = faces.rowK(row);
      double[] inner = tracers.row(j, k);
      for (int layer = 1; layer <= layers; layer++) {
        int out = side.isHigh() ? layer : -layer;
        double[] ghosts = tracers.row(axis == 1 ? j + out : j, axis == 2 ? k + out : k);
        for (int n = 0; n < names.size(); n++) {
          int at = tracers.at(n, faces.x0());
          for (int i = 0; i < width; i++) {
            double value = given[(row * width + i) * names.size() + n];
            ghosts[at + i + (axis == 0 ? out : 0)] = Double.isNaN(value) ? inner[at + i] : value;
          }
        }
      }
    }
  }

  private double[] centreOf(int face) {
    int row = face / faces.size(0);
    point[0] = coordinates.centre(0, faces.x0() + face % faces.size(0));
    point[1] = coordinates.centre(1, faces.rowJ(row));
    point[2] = coordinates.centre(2, faces.rowK(row));
    Grid grid = coordinates.grid();
    point[side.axis()] = side.isHigh() ? grid.upper(side.axis()) : grid.lower(side.axis());
    return point;
  }
}
