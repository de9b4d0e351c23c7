package pond.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Where the grid gets finer cells. The grid itself is level 0, and each level above it halves the
 * cells along every axis.
 */
public final class Refinement {
  /** The most levels above the grid's own. */
  public static final int MOST_LEVELS = 12;

  private static final double USUAL_THRESHOLD = 0.5;

  /**
   * A part of the flow that is at least as fine as a level.
   *
   * @param inside not zero within it; it may move with time
   */
  public record Zone(Field inside, int level) {}

  private final int levels;
  private final OptionalDouble threshold;
  private final List<Zone> regions;
  private final int surfaces;

  private Refinement(int levels, OptionalDouble threshold, List<Zone> regions, int surfaces) {
    this.levels = levels;
    this.threshold = threshold;
    this.regions = regions;
    this.surfaces = surfaces;
  }

  /** So many levels above the grid's own. So far, only obstacles' surfaces get the finest. */
  public static Refinement of(int levels) {
    InvalidCaseException.require(
        levels >= 1 && levels <= MOST_LEVELS,
        "refinement.levels",
        "must be from 1 to " + MOST_LEVELS + ", not " + levels);
    return new Refinement(levels, OptionalDouble.empty(), List.of(), levels);
  }

  /** This, and following shocks, contacts and vortices. */
  public Refinement adaptive() {
    return adaptive(USUAL_THRESHOLD);
  }

  /** The same, with another threshold than 0.5. A lower one refines at weaker features. */
  public Refinement adaptive(double value) {
    InvalidCaseException.require(
        value > 0 && value < 1,
        "refinement.threshold",
        "must lie between 0 and 1, as " + USUAL_THRESHOLD + " does, not at " + value);
    return new Refinement(levels, OptionalDouble.of(value), regions, surfaces);
  }

  /** This, and at least a level in a region that stands still. */
  public Refinement withRegion(Region inside, int level) {
    return withMovingRegion(Field.steady((x, y, z, _) -> inside.contains(x, y, z) ? 1 : 0), level);
  }

  /** This, and at least a level wherever and whenever a field is not zero. */
  public Refinement withMovingRegion(Field inside, int level) {
    requireLevel(level, 1, "refinement.regions." + (regions.size() + 1) + ".level");
    List<Zone> all = Stream.concat(regions.stream(), Stream.of(new Zone(inside, level))).toList();
    return new Refinement(levels, threshold, all, surfaces);
  }

  /** This, with just this level at the obstacles' surfaces. */
  public Refinement withSurfaces(int level) {
    requireLevel(level, 0, "refinement.surfaces");
    return new Refinement(levels, threshold, regions, level);
  }

  /** The finest level. */
  public int levels() {
    return levels;
  }

  /** The normalised second difference above which cells are refined; empty unless adaptive. */
  public OptionalDouble threshold() {
    return threshold;
  }

  /** The regions. */
  public List<Zone> regions() {
    return regions;
  }

  /** The level at the obstacles' surfaces. */
  public int surfaces() {
    return surfaces;
  }

  private void requireLevel(int level, int least, String key) {
    InvalidCaseException.require(
        level >= least && level <= levels,
        key,
        "must be from " + least + " to refinement.levels = " + levels + ", not " + level);
  }
}
