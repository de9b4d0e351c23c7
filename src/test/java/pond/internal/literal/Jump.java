package pond.internal.literal;

import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.RealVector;

/** The jump between two cells, taken apart into populations in their face's frame, for upwind5. */
final class Jump {
  /** The nodes along the sweep. */
  static final double[] NODES = {-Math.sqrt(3), 0, Math.sqrt(3)};

  final Frame frame;

  /** The jumps in density, pressure and normal velocity, each over its own scale. */
  final double[] relative;

  /** The square of the jump in velocity, over that of a particle's speed in the frame. */
  final double slip;

  private final Populations left;
  private final Populations right;
  private final int axis;
  private final double density;
  private final double pressure;
  private final RealVector momentum;

  Jump(Populations left, Populations right, int axis) {
    this.left = left;
    this.right = right;
    this.axis = axis;
    frame = Face.frameBetween(left, right);
    density = of(Populations::density);
    pressure = of(Populations::pressure);
    RealVector velocity = right.frame().velocity().subtract(left.frame().velocity());
    momentum = velocity.mapMultiply(Math.sqrt(left.density() * right.density()));
    double speed = NODES[2] * frame.thermalSpeed();
    relative =
        new double[] {
          2 * density / (left.density() + right.density()),
          2 * pressure / (left.pressure() + right.pressure()),
          velocity.getEntry(axis) / speed
        };
    slip = velocity.dotProduct(velocity) / (speed * speed);
  }

  /** The three populations of f along the sweep that hold a Hermite moment across it. */
  double[] ofF(Powers across) {
    double t = frame.temperature();
    return switch (across.order()) {
      case 0 -> pencil(density, momentum.getEntry(axis), pressureTensor(axis, axis));
      case 1 -> {
        double m = momentum.getEntry(across.axis(0));
        yield pencil(m, pressureTensor(axis, across.axis(0)), t * m);
      }
      default -> {
        int a = across.axis(0);
        int b = across.axis(1);
        yield pencil(pressureTensor(a, b) - (a == b ? t * density : 0), 0, 0);
      }
    };
  }

  /** The same for g, less the enthalpy that f carries at the frame's temperature. */
  double[] ofG(Powers across) {
    if (across.order() > 0) {
      return pencil(of(cell -> cell.ofG(across)), 0, 0);
    }
    double cv = left.medium().heatCapacity();
    double t = frame.temperature();
    return pencil(
        cv * pressure - (cv + 1) * t * density,
        of(cell -> cell.ofG(Powers.of(axis))),
        (cv + 1) * t * (pressure - t * density));
  }

  private double pressureTensor(int a, int b) {
    return of(cell -> cell.ofF(Powers.of(a, b))) + (a == b ? pressure : 0);
  }

  /** The populations with these moments about the frame's velocity. */
  private double[] pencil(double zeroth, double first, double second) {
    double s = NODES[2] * frame.thermalSpeed();
    return new double[] {
      (second - s * first) / (2 * s * s),
      zeroth - second / (s * s),
      (second + s * first) / (2 * s * s)
    };
  }

  private double of(ToDoubleFunction<Populations> quantity) {
    return quantity.applyAsDouble(right) - quantity.applyAsDouble(left);
  }
}
