package pond.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Boundaries and sponges that are allowed, but will hardly do what was meant. */
record BoundaryWarnings(Case setup) {
  /** Fields are judged at about this many points at most, and at these shares of the run. */
  private static final double MOST_POINTS = 1e5;

  private static final List<Double> TIMES = List.of(0.0, 0.1, 0.37, 1.0);

  List<String> all() {
    List<String> warnings = new ArrayList<>();
    for (Side side : sides().toList()) {
      for (Boundary patch : setup.boundary(side)) {
        doubt(side, patch).ifPresent(text -> warnings.add("boundary." + side.key() + ": " + text));
      }
    }
    for (int n = 0; n < setup.sponges().size(); n++) {
      Field rate = setup.sponges().get(n).rate();
      if (values(points(-1, 0), rate).allMatch(value -> value == 0)) {
        warnings.add("sponge." + (n + 1) + ": its rate seems to be zero all over the grid");
      }
    }
    return warnings.stream().distinct().toList();
  }

  private Optional<String> doubt(Side side, Boundary patch) {
    State state = patch.state();
    if (patch.type() == Boundary.Type.INFLOW
        && holds(side, patch, mach(state)).allMatch(m -> m < 1)) {
      return Optional.of(
          "a subsonic inflow will not deliver its state, as the gas inside has a say; use inlet"
              + " for a velocity or mass flux, reservoir for total p and T, or farfield for a free"
              + " stream");
    }
    if (patch.type() == Boundary.Type.INLET && patch.setting("mass_flux").isEmpty()) {
      Field across = component(state, side.axis());
      int inward = side.isHigh() ? -1 : 1;
      Field mach = (x, y, z, t) -> inward * across.at(x, y, z, t) / soundSpeed(state, x, y, z, t);
      if (holds(side, patch, mach).anyMatch(m -> m >= 1)) {
        return Optional.of("a supersonic inlet leaves its pressure undetermined; use inflow");
      }
      if (holds(side, patch, mach).allMatch(m -> m <= 0)) {
        return Optional.of("this inlet's velocity does not point into the grid");
      }
    }
    if (patch.type() == Boundary.Type.OUTFLOW
        && patches().anyMatch(other -> other.type() == Boundary.Type.INLET)
        && patches().noneMatch(BoundaryWarnings::holdsPressure)) {
      return Optional.of(
          "neither an inlet nor a plain outflow holds the pressure, so it will drift; give the"
              + " outflow a p, unless gas leaves faster than sound");
    }
    if (patch.type() == Boundary.Type.OUTFLOW
        && !holdsPressure(patch)
        && facesSubsonicStream(side)) {
      return Optional.of(
          "a plain outflow holds no pressure, so the subsonic stream from the other side settles at"
              + " a speed that depends on how it started; give the outflow a p, even if gas should"
              + " leave faster than sound");
    }
    return Optional.empty();
  }

  private boolean facesSubsonicStream(Side side) {
    Side other = Side.of(side.axis(), !side.isHigh());
    int inward = other.isHigh() ? -1 : 1;
    for (Boundary patch : setup.boundary(other)) {
      if (patch.type() == Boundary.Type.RESERVOIR
          || (patch.type() == Boundary.Type.FARFIELD
              && holds(other, patch, component(patch.state(), side.axis()))
                  .anyMatch(u -> inward * u > 0)
              && holds(other, patch, mach(patch.state())).allMatch(m -> m < 1))) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsPressure(Boundary patch) {
    return patch.state().given(Variable.P).isPresent()
        || patch.state().given(Variable.RHO).isPresent();
  }

  private Field mach(State state) {
    List<Field> velocity = IntStream.range(0, 3).mapToObj(a -> component(state, a)).toList();
    return (x, y, z, t) ->
        Math.sqrt(velocity.stream().mapToDouble(u -> Math.pow(u.at(x, y, z, t), 2)).sum())
            / soundSpeed(state, x, y, z, t);
  }

  private static Field component(State state, int axis) {
    return state.given(Variable.velocity(axis)).orElse(Field.constant(0));
  }

  private double soundSpeed(State state, double x, double y, double z, double t) {
    Optional<Field> temperature = state.given(Variable.T);
    double square =
        temperature.isPresent()
            ? setup.gas().gasConstant() * temperature.get().at(x, y, z, t)
            : state.given(Variable.P).orElseThrow().at(x, y, z, t)
                / state.given(Variable.RHO).orElseThrow().at(x, y, z, t);
    return Math.sqrt(setup.gas().gamma() * square);
  }

  /** A field's values where a patch holds; a single NaN, which raises no doubt, if nowhere. */
  private DoubleStream holds(Side side, Boundary patch, Field field) {
    Grid grid = setup.grid();
    double place = side.isHigh() ? grid.upper(side.axis()) : grid.lower(side.axis());
    List<double[]> points =
        points(side.axis(), place)
            .filter(p -> patch.region().map(r -> r.contains(p[0], p[1], p[2])).orElse(true))
            .toList();
    return points.isEmpty()
        ? DoubleStream.of(Double.NaN)
        : values(points.stream(), patch.isSteady() ? Field.steady(field) : field);
  }

  private DoubleStream values(Stream<double[]> points, Field field) {
    List<Double> times = field.isSteady() ? List.of(0.0) : TIMES;
    return points.flatMapToDouble(
        p -> times.stream().mapToDouble(t -> field.at(p[0], p[1], p[2], t * setup.endTime())));
  }

  /** Centres of cells, spread evenly from end to end, but at one place along a fixed axis. */
  private Stream<double[]> points(int fixedAxis, double place) {
    Grid grid = setup.grid();
    int free = Math.max(1, grid.dimensions() - (fixedAxis < 0 ? 0 : 1));
    double[][] along = new double[3][];
    for (int a = 0; a < 3; a++) {
      int axis = a;
      long last = grid.cells(axis) - 1L;
      int gaps = (int) Math.min((double) last, Math.pow(MOST_POINTS, 1.0 / free));
      along[axis] = new double[axis == fixedAxis ? 1 : gaps + 1];
      Arrays.setAll(
          along[axis],
          n -> axis == fixedAxis ? place : grid.centre(axis, (int) (n * last / Math.max(gaps, 1))));
    }
    int nx = along[0].length;
    int ny = along[1].length;
    return IntStream.range(0, nx * ny * along[2].length)
        .mapToObj(
            n -> new double[] {along[0][n % nx], along[1][n / nx % ny], along[2][n / nx / ny]});
  }

  private Stream<Side> sides() {
    return Arrays.stream(Side.values()).filter(side -> side.axis() < setup.grid().dimensions());
  }

  private Stream<Boundary> patches() {
    return sides().flatMap(side -> setup.boundary(side).stream());
  }
}
