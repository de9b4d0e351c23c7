package pond.internal.io.casefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import pond.internal.io.output.FieldSet;
import pond.internal.io.text.Spelling;
import pond.model.Field;
import pond.model.Grid;
import pond.model.State;
import pond.model.Variable;

/** Reads {@code [initial]}: formulas, and a file of arrays for what they do not give. */
final class InitialReader {
  private static final List<String> VARIABLES =
      StateReader.ALL.stream().map(Variable::key).toList();
  private static final List<String> KEYS =
      Stream.concat(VARIABLES.stream(), Stream.of("file")).toList();

  private InitialReader() {}

  static State read(
      Table table, Optional<Grid> grid, int levels, InputFiles inputs, TracerReader tracers) {
    table.allowOnly(KEYS);
    if (!table.has("file")) {
      int velocities = Math.max(2, grid.map(Grid::dimensions).orElse(0));
      for (int axis = 0; axis < velocities; axis++) {
        table.orDefault(Variable.velocity(axis).key(), 0);
      }
      return StateReader.read(table, StateReader.ALL);
    }
    State given = StateReader.read(table, StateReader.ALL);
    if (grid.isEmpty()) {
      table.faults().excuse("initial");
      return given;
    }
    Setting setting = table.find("file").orElseThrow();
    return inputs
        .load(
            table,
            "file",
            "initial.npz",
            file -> complete(given, file, grid.get(), levels, setting, tracers))
        .orElse(given);
  }

  private static State complete(
      State given, Path file, Grid coarsest, int levels, Setting setting, TracerReader tracers)
      throws IOException {
    try (NpzFile arrays = new NpzFile(file)) {
      Grid grid = gridOf(arrays, coarsest, levels);
      Function<NpyArray, Field> field =
          array -> levels == 0 ? lookUp(array, grid) : interpolate(array, grid);
      Set<String> ignored = FieldSet.otherNames(tracers.names());
      for (String name : arrays.names()) {
        if (tracers.names().contains(name) && !ignored.contains(name)) {
          tracers.startFrom(name, field.apply(arrays.read(name, shape(grid))));
        } else if (!VARIABLES.contains(name) && !ignored.contains(name)) {
          // A velocity under another name would silently start at zero.
          String advice =
              ForeignWords.key(name, VARIABLES)
                  .or(
                      () ->
                          KeyAdvice.meant(name, VARIABLES)
                              .map(match -> "did you mean " + match + "?"))
                  .orElse(
                      "save only "
                          + String.join(", ", VARIABLES)
                          + ", and arrays that a [[tracer]] names");
          throw new IOException(
              "it holds the unknown array " + Spelling.quote(name) + "; " + advice);
        }
      }
      State state = given;
      for (Variable variable : wanted(given, arrays.names())) {
        state = state.with(variable, field.apply(arrays.read(variable.key(), shape(grid))));
      }
      new StartCoordinates(arrays, grid)
          .check()
          .forEach(doubt -> setting.warn(file + ": " + doubt));
      return state;
    }
  }

  private static List<Variable> wanted(State given, List<String> stored) throws IOException {
    long lacking =
        2 - StateReader.THERMODYNAMIC.stream().filter(v -> given.given(v).isPresent()).count();
    List<Variable> wanted = new ArrayList<>();
    for (Variable variable : StateReader.ALL) {
      boolean thermodynamic = StateReader.THERMODYNAMIC.contains(variable);
      if (stored.contains(variable.key())
          && given.given(variable).isEmpty()
          && (!thermodynamic || lacking > 0)) {
        wanted.add(variable);
        lacking -= thermodynamic ? 1 : 0;
      }
    }
    if (lacking > 0) {
      throw new IOException(
          "a start needs two of rho, p and T, from the file or beside it, but it holds " + stored);
    }
    return wanted;
  }

  /** NumPy lists the slowest axis first: (nz, ny, nx). */
  private static List<Long> shape(Grid grid) {
    List<Long> shape = new ArrayList<>();
    for (int axis = grid.dimensions() - 1; axis >= 0; axis--) {
      shape.add((long) grid.cells(axis));
    }
    return shape;
  }

  private static Field lookUp(NpyArray array, Grid grid) {
    return Field.steady(
        (x, y, z, t) -> array.at(grid.cellAt(0, x), grid.cellAt(1, y), grid.cellAt(2, z)));
  }

  /** That of the level whose shape the arrays have; the coarsest if none has. */
  private static Grid gridOf(NpzFile arrays, Grid coarsest, int levels) throws IOException {
    Optional<String> name = arrays.names().stream().filter(VARIABLES::contains).findFirst();
    for (int level = 1; name.isPresent() && level <= levels; level++) {
      Grid grid = GridReader.refined(coarsest, level);
      if (arrays.shape(name.get()).equals(shape(grid))) {
        return grid;
      }
    }
    return coarsest;
  }

  /** Linearly between the centres, as finer cells would take each step for a feature. */
  private static Field interpolate(NpyArray array, Grid grid) {
    return Field.steady(
        (x, y, z, t) ->
            interpolate(array, grid, new double[] {x, y, z}, new int[3], grid.dimensions() - 1));
  }

  private static double interpolate(
      NpyArray array, Grid grid, double[] point, int[] cell, int axis) {
    if (axis < 0) {
      return array.at(cell[0], cell[1], cell[2]);
    }
    int own = grid.cellAt(axis, point[axis]);
    double offset = (point[axis] - grid.centre(axis, own)) / grid.spacing(axis);
    cell[axis] = own;
    double near = interpolate(array, grid, point, cell, axis - 1);
    cell[axis] = Math.clamp(own + (offset < 0 ? -1L : 1L), 0, grid.cells(axis) - 1);
    return near + Math.abs(offset) * (interpolate(array, grid, point, cell, axis - 1) - near);
  }
}
