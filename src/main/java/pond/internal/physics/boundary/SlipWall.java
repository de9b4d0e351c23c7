package pond.internal.physics.boundary;

import pond.internal.method.kinetics.Primitives;
import pond.internal.physics.WallFlux;
import pond.internal.simd.kernel.Row;

/** A plane of symmetry: the ghosts are mirror images. */
record SlipWall() implements BoundaryCondition {
  @Override
  public void fill(BoundaryLine line, int layer) {
    for (int slot = 0; slot < line.layout.stored(); slot++) {
      double value = line.get(slot, layer);
      // Not -value: a negative zero would make gas at rest look disturbed.
      line.setGhost(slot, layer, line.layout.isOdd(slot, line.axis()) ? 0 - value : value);
    }
    if (line.hasWeight()) {
      Primitives ghost = line.ghost;
      line.read(-1 - layer, ghost);
      double weight = line.hydrostatic(layer, ghost.temperature());
      ghost.density *= weight;
      ghost.pressure *= weight;
      line.writeGhost(layer, ghost);
    }
  }

  @Override
  public boolean isWall() {
    return true;
  }

  @Override
  public void mendFlux(BoundaryLine line, WallFlux wall, Row flux, int index) {
    wall.slip(flux, index, line.axis());
  }
}
