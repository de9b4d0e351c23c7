package pond.internal.method.streaming;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.method.kinetics.Parameter;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Kernel;

/**
 * Carries tracers through one sweep, with the mass that the flow moves. Each cell holds a monotone
 * parabola over its own mass, and the gas that crosses a face has the mean of the parabolas over
 * the mass that it comes from: the remap of Colella and Woodward (1984), with edges from three
 * cells. A new value is thus a mean of old ones, whatever the fluxes are.
 *
 * <p>Tracers ride in further slots of the flow's own rows: a cell's fraction behind its moments,
 * and that of a face's gas behind its fluxes.
 */
public final class TracerRemap {
  /** The places of a face's stencil. */
  public static final int PLACES = 2 * Upwind5Flux.REACH;

  /** The slot of the density in a row of moments, and of the mass flux in a row of fluxes. */
  public static final int MASS = 0;

  /** Positive where a face draws more than the cell upwind holds. */
  public static final RowLayout OVERDRAWN = new RowLayout("overdrawn", List.of("by"));

  /** If cells differ: a face's area over the volume of the cell at each place of its stencil. */
  public static final RowLayout AREA_OVER_VOLUME = RowLayout.numbered("area over volume", PLACES);

  /** The places of the cells that meet at the face. */
  public static final int BELOW = Upwind5Flux.REACH - 1;

  public static final int ABOVE = Upwind5Flux.REACH;

  /** Adding and subtracting this ends a fading tail before its slow subnormal numbers. */
  private static final double TINY = 1e-200;

  private static final Map<List<Object>, TracerRemap> SHARED = new ConcurrentHashMap<>();

  private final List<String> slots;
  private final RowLayout cellRow;
  private final RowLayout fluxRow;
  private final boolean equalCells;
  private final Kernel face = new Kernel(this::faceProgram);
  private final Kernel deepFace = new Kernel(this::deepFaceProgram);
  private final Kernel update = new Kernel(this::updateProgram);

  private TracerRemap(FluxStreaming method, int tracers, boolean equalCells) {
    slots = IntStream.range(0, tracers).mapToObj(n -> "tracer" + n).toList();
    cellRow =
        tracers == 0 ? method.sweptRow() : method.sweptRow().extended("moments and tracers", slots);
    fluxRow =
        tracers == 0 ? method.fluxRow() : method.fluxRow().extended("fluxes and tracers", slots);
    this.equalCells = equalCells;
  }

  /** The kernels for so many tracers. */
  public static TracerRemap of(FluxStreaming method, int tracers) {
    boolean equal = !method.model().stretched() && !method.model().axisymmetric();
    return SHARED.computeIfAbsent(
        List.of(method.sweptRow(), method.fluxRow(), tracers, equal),
        _ -> new TracerRemap(method, tracers, equal));
  }

  public RowLayout cellRow() {
    return cellRow;
  }

  public RowLayout fluxRow() {
    return fluxRow;
  }

  /** Whether kernels can do without the argument {@code geometry}, an {@link #AREA_OVER_VOLUME}. */
  public boolean hasEqualCells() {
    return equalCells;
  }

  /** From {@code cell0} and on to the tracers of a {@code flux}, unless it is {@code overdrawn}. */
  public Kernel face() {
    return face;
  }

  /** The same for any face, which may draw on three cells. */
  public Kernel deepFace() {
    return deepFace;
  }

  /** From a {@code cell} and its fluxes {@code below} and {@code above} to the {@code result}. */
  public Kernel update() {
    return update;
  }

  /** A face's stencil as seen along its flux: cell 0 is just upwind, and cell -1 downwind. */
  private final class Upwind {
    final Program program;
    final Argument flux;
    final List<Argument> cells;

    Upwind(String name) {
      program = new Program(name);
      flux = program.argument("flux", fluxRow);
      cells = FluxStreaming.numbered(program, "cell", PLACES, cellRow);
    }

    Expr pick(int cell, IntFunction<Expr> atPlace) {
      return flux.load(MASS)
          .ifAbove(Expr.ZERO, atPlace.apply(BELOW - cell), atPlace.apply(ABOVE + cell));
    }

    Expr fraction(int cell, String tracer) {
      return pick(cell, place -> cells.get(place).load(tracer));
    }

    /** The mass that crosses the face, over that of a cell. */
    Expr drawn(int cell) {
      return flux.load(MASS)
          .abs()
          .times(pick(cell, place -> stepOverWidth(program, place)))
          .over(pick(cell, place -> cells.get(place).load(MASS)));
    }

    /** A tracer's mean over a share of a cell's mass, at its downwind end. */
    Expr mean(int cell, String tracer, Expr share) {
      Expr own = fraction(cell, tracer);
      Expr behind = own.minus(fraction(cell + 1, tracer));
      Expr ahead = fraction(cell - 1, tracer).minus(own);
      Expr common = behind.plus(ahead).times(1.0 / 6);
      // Neither edge passes its neighbour, or lies over twice as far from the mean as the other.
      Expr front = Expr.minmod(common.plusProduct(1.0 / 6, ahead), ahead, behind.plus(behind));
      Expr back = Expr.minmod(common.plusProduct(1.0 / 6, behind), behind, ahead.plus(ahead));
      Expr rest = Expr.ONE.minus(share);
      return own.plusProduct(rest.squared(), front).plusProduct(rest.times(share), back);
    }
  }

  private Program faceProgram() {
    Upwind upwind = new Upwind("TracerFace");
    Expr share = upwind.drawn(0);
    upwind.program.argument("overdrawn", OVERDRAWN).store(0, share.plus(-1).atLeast(Expr.ZERO));
    slots.forEach(tracer -> upwind.flux.store(tracer, upwind.mean(0, tracer, share)));
    return upwind.program;
  }

  private Program deepFaceProgram() {
    Upwind upwind = new Upwind("TracerDeepFace");
    Expr first = upwind.drawn(0);
    Expr beyondFirst = Expr.ONE.minus(first.atLeast(Expr.ONE).inverse());
    Expr second = beyondFirst.times(upwind.drawn(1));
    Expr beyondSecond = Expr.ONE.minus(second.atLeast(Expr.ONE).inverse());
    for (String tracer : slots) {
      Expr near = upwind.mean(0, tracer, first.atMost(Expr.ONE));
      Expr next = upwind.mean(1, tracer, second.atMost(Expr.ONE));
      Expr deep = next.plusProduct(beyondSecond, upwind.fraction(2, tracer).minus(next));
      upwind.flux.store(tracer, near.plusProduct(beyondFirst, deep.minus(near)));
    }
    return upwind.program;
  }

  private Program updateProgram() {
    Program program = new Program("TracerUpdate");
    Argument cell = program.argument("cell", cellRow);
    Argument below = program.argument("below", fluxRow);
    Argument above = program.argument("above", fluxRow);
    Argument result = program.argument("result", cellRow);
    // The cell lies above its low face, and below its high one.
    Expr in = below.load(MASS).times(stepOverWidth(program, ABOVE));
    Expr out = above.load(MASS).times(stepOverWidth(program, BELOW));
    Expr perMass = cell.load(MASS).plus(in.minus(out)).inverse();
    for (String tracer : slots) {
      // In differences from the cell's own value, a uniform tracer stays so to the bit.
      Expr own = cell.load(tracer);
      Expr gain =
          in.times(below.load(tracer).minus(own)).minus(out.times(above.load(tracer).minus(own)));
      result.store(tracer, own.plusProduct(perMass, gain).plus(TINY).plus(-TINY));
    }
    return program;
  }

  private Expr stepOverWidth(Program program, int place) {
    return equalCells
        ? Parameter.DT_OVER_WIDTH.in(program)
        : program
            .argument("geometry", AREA_OVER_VOLUME)
            .load(place)
            .times(Parameter.HALF_STEP.in(program).times(2));
  }
}
