package pond.internal.solver;

import java.util.Arrays;
import pond.internal.method.streaming.StreamingMethod;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.State;
import pond.model.Variable;

/**
 * Von Neumann's analysis of the real stepper: its response to a small nudge of each slot of one
 * cell of a uniform stream gives the matrix that multiplies each Fourier mode in a step.
 */
final class LinearisedStep {
  /** Small enough to leave the older streamings' limiter, which has no threshold, asleep. */
  private static final double NUDGE = 3e-8;

  /**
   * Round-off gives the gain an error that goes as one over the nudge: 2e-5 at Mach 10 for the one
   * above. Upwind5's limiter sleeps through a far larger one.
   */
  private static final double UPWIND5_NUDGE = 3e-6;

  /** A step reaches as far as the most ghosts. So does one with fewer and a source term. */
  private static final int WIDTH = 2 * StreamingMethod.MOST_GHOSTS + 1;

  private final int axes;

  /** By the slot nudged, the slot that responds, and the cell. */
  private final double[][][] response;

  /**
   * For cubic cells, and gas of unit density and temperature.
   *
   * @param relaxation the relaxation time over the step
   */
  LinearisedStep(Schemes choice, Gas gas, double relaxation, double cfl, double... velocity) {
    axes = choice.axes();
    boolean upwind5 = choice.scheme().streaming() == Scheme.Streaming.UPWIND5;
    double nudge = upwind5 ? UPWIND5_NUDGE : NUDGE;
    int[] cells = new int[axes];
    Arrays.fill(cells, WIDTH);
    Grid grid = Grid.of(cells, new double[axes], Arrays.stream(cells).asDoubleStream().toArray());
    State stream = Scenes.uniform(1, 1);
    for (int axis = 0; axis < axes; axis++) {
      stream = stream.with(Variable.velocity(axis), velocity[axis]);
    }
    double dt = Outlook.of(Scenes.periodic(choice, grid, gas, stream).cfl(cfl).build()).step();
    Case setup =
        Scenes.periodic(choice, grid, gas.withViscosity(relaxation * dt), stream)
            .fixedStep(dt)
            .build();
    try (Stepper stepper = Steps.start(setup)) {
      double[][] uniform = Steps.state(stepper);
      response = new double[uniform.length][][];
      for (int slot = 0; slot < uniform.length; slot++) {
        double[][] up = nudged(stepper, uniform, slot, nudge);
        double[][] down = nudged(stepper, uniform, slot, -nudge);
        for (int n = 0; n < up.length; n++) {
          for (int cell = 0; cell < up[n].length; cell++) {
            up[n][cell] = (up[n][cell] - down[n][cell]) / (2 * nudge);
          }
        }
        response[slot] = up;
      }
    }
  }

  /** The most that any mode gains in a step, among those that fit a ring of this many cells. */
  double largestGain(int ring) {
    double largest = 0;
    for (int mode = 1; mode < Math.pow(ring, axes); mode++) {
      double[] wavenumber = new double[axes];
      int opposite = 0;
      for (int axis = 0, stride = 1; axis < axes; axis++, stride *= ring) {
        int waves = mode / stride % ring;
        wavenumber[axis] = 2 * Math.PI * waves / ring;
        opposite += (ring - waves) % ring * stride;
      }
      if (mode <= opposite) {
        largest = Math.max(largest, gain(wavenumber));
      }
    }
    return largest;
  }

  private double gain(double[] wavenumber) {
    int size = response.length;
    ComplexMatrix matrix = new ComplexMatrix(size);
    for (int cell = 0; cell < response[0][0].length; cell++) {
      double phase = 0;
      for (int axis = 0, rest = cell; axis < axes; axis++, rest /= WIDTH) {
        phase -= wavenumber[axis] * ((rest + WIDTH / 2) % WIDTH - WIDTH / 2);
      }
      double cos = Math.cos(phase);
      double sin = Math.sin(phase);
      for (int from = 0; from < size; from++) {
        for (int to = 0; to < size; to++) {
          matrix.add(to, from, response[from][to][cell] * cos, response[from][to][cell] * sin);
        }
      }
    }
    return matrix.spectralRadius();
  }

  private static double[][] nudged(Stepper stepper, double[][] uniform, int slot, double by) {
    double[][] state = uniform.clone();
    state[slot] = uniform[slot].clone();
    state[slot][0] += by;
    Steps.restore(stepper, state, new Clock(0, 1, stepper.fullStep(), 0));
    Steps.take(1, stepper);
    return Steps.state(stepper);
  }
}
