package pond.internal.physics.boundary;

/** A condition that settles the gas at its face, from which the ghosts follow. */
interface OpenBoundary extends BoundaryCondition {
  /** Changes the face from the cells' own state to the one that the condition asks for. */
  void impose(BoundaryLine line, OpenFace face);

  /** Fills all layers along with the first. */
  @Override
  default void fill(BoundaryLine line, int layer) {
    if (layer > 0) {
      return;
    }
    if (line.isSolid()) {
      line.copyCell();
      return;
    }
    OpenFace face = line.openFace();
    impose(line, face);
    face.fillGhosts();
  }
}
