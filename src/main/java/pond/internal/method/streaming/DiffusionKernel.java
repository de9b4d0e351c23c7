package pond.internal.method.streaming;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;
import pond.internal.simd.algebra.RowLayout;
import pond.internal.simd.kernel.Kernel;
import pond.model.Case;
import pond.model.Tracer;

/**
 * One explicit step of {@code d(rho Y)/dt = div(viscosity / schmidt grad Y)} for every tracer, on
 * the mesh itself. A face's viscosity is the mean of its cells', but at most twice the lesser, so a
 * cell without any is sealed.
 */
public final class DiffusionKernel {
  public static final RowLayout ONE_VALUE = new RowLayout("one value", List.of("value"), true);

  /** The largest share of any tracer that a cell has traded, at this place of any row so far. */
  public static final RowLayout TRADED = new RowLayout("traded", List.of("share"));

  /**
   * For the low and high face along each axis: its area, over the cell's volume and the distance
   * between the centres.
   */
  public static final RowLayout WEIGHTS = RowLayout.numbered("weights", 6);

  /** The one parameter is the step's length. */
  public static final int STEP = 0;

  private static final Map<List<Object>, DiffusionKernel> SHARED = new ConcurrentHashMap<>();

  private final int faces;
  private final boolean varying;
  private final List<Double> schmidts;
  private final RowLayout fractions;
  private final Kernel kernel = new Kernel(this::program);

  private DiffusionKernel(int axes, List<Double> schmidts, boolean varying) {
    this.varying = varying;
    faces = 2 * axes;
    this.schmidts = schmidts;
    fractions = new RowLayout("tracers", RowLayout.numbered("", schmidts.size()).slots(), true);
  }

  /** For a case's tracers. */
  public static DiffusionKernel of(Case setup) {
    int axes = setup.grid().dimensions();
    List<Double> schmidts = setup.tracers().stream().map(Tracer::schmidt).toList();
    boolean varying = setup.gas().constantViscosity().isEmpty();
    return SHARED.computeIfAbsent(
        List.of(axes, schmidts, varying), _ -> new DiffusionKernel(axes, schmidts, varying));
  }

  /** Whether a case has tracers that diffuse. */
  public static boolean isNeeded(Case setup) {
    return !setup.tracers().isEmpty() && setup.gas().constantViscosity().orElse(1) > 0;
  }

  /** The viscosity between two cells, as the kernel takes it. */
  public static double atFace(double one, double other) {
    return Math.min((one + other) / 2, 2 * Math.min(one, other));
  }

  public RowLayout fractions() {
    return fractions;
  }

  /**
   * Takes {@code fractions0} and {@code viscosity0} and on: beyond each face, and last in the cell.
   * With {@code density} and {@code weights} it gives the {@code result}, and what was {@code
   * traded}.
   */
  public Kernel kernel() {
    return kernel;
  }

  private Program program() {
    Program program = new Program("TracerDiffusion");
    List<Argument> cells = FluxStreaming.numbered(program, "fractions", faces + 1, fractions);
    List<Argument> viscosity = FluxStreaming.numbered(program, "viscosity", faces + 1, ONE_VALUE);
    Argument weights = program.argument("weights", WEIGHTS);
    Expr own = viscosity.get(faces).load(0);
    List<Expr> conductances = new ArrayList<>();
    for (int face = 0; face < faces; face++) {
      Expr other = viscosity.get(face).load(0);
      Expr lesser = own.atMost(other);
      Expr mean = varying ? own.plus(other).times(0.5).atMost(lesser.times(2)) : lesser;
      conductances.add(mean.times(weights.load(face)));
    }
    Expr perMass =
        program.parameter(STEP, "STEP").over(program.argument("density", ONE_VALUE).load(0));
    Argument result = program.argument("result", fractions);
    for (int n = 0; n < schmidts.size(); n++) {
      int tracer = n;
      Expr here = cells.get(faces).load(tracer);
      Expr gain = sum(f -> conductances.get(f).times(cells.get(f).load(tracer).minus(here)));
      result.store(tracer, here.plusProduct(perMass.times(1 / schmidts.get(tracer)), gain));
    }
    Argument traded = program.argument("traded", TRADED);
    Expr share = sum(conductances::get).times(perMass.times(1 / Collections.min(schmidts)));
    traded.store(0, share.atLeast(traded.load(0)));
    return program;
  }

  /** Opposite faces are added first, so that a mirror image gets the same bits. */
  private Expr sum(IntFunction<Expr> ofFace) {
    Expr sum = Expr.ZERO;
    for (int face = 0; face < faces; face += 2) {
      sum = sum.plus(ofFace.apply(face).plus(ofFace.apply(face + 1)));
    }
    return sum;
  }
}
