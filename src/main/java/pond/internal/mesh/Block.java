package pond.internal.mesh;

/**
 * A part of the mesh that one rank holds.
 *
 * @param cells its own cells
 * @param withGhosts those, and the layers around them that a step reads
 * @param level of refinement, whose whole grid the indices and coordinates are of
 */
public record Block(Box cells, Box withGhosts, Coordinates coordinates, int level, int rank) {}
