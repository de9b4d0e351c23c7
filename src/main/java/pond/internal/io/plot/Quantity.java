package pond.internal.io.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pond.internal.solver.CellRows;
import pond.internal.solver.DerivedRows;
import pond.internal.solver.ResampledFlow;
import pond.model.DerivedField;
import pond.model.Flow;
import pond.model.Variable;

/**
 * A field that plots can show.
 *
 * @param key its name in case files
 * @param label its name on a plot
 */
public record Quantity(String key, String label, Kind kind, Source source) {
  public static final Quantity DENSITY = of(Variable.RHO, "Density", Kind.POSITIVE);
  public static final Quantity PRESSURE = of(Variable.P, "Pressure", Kind.POSITIVE);
  public static final Quantity TEMPERATURE = of(Variable.T, "Temperature", Kind.POSITIVE);
  public static final Quantity MACH = of(DerivedField.MACH, "Mach number", Kind.PLAIN);

  public static final Quantity LEVEL =
      new Quantity(
          "level", "Level of refinement", Kind.PLAIN, flow -> ((ResampledFlow) flow)::readLevelRow);
  static final Quantity SCHLIEREN = of(DerivedField.SCHLIEREN, "Density gradient", Kind.STEEPNESS);

  /** What the values are like, which decides the usual colours and scale. */
  enum Kind {
    /** May span decades. */
    POSITIVE,
    /** Reaches zero, where a logarithm would only show noise. */
    PLAIN,
    /** Zero divides two directions. */
    SIGNED,
    /** Signed, and peaks so sharply at shocks and walls that the peaks would hide all else. */
    DERIVATIVE,
    /** The length of a vector of derivatives. */
    STEEPNESS
  }

  /** Where the values come from. */
  @FunctionalInterface
  interface Source {
    CellRows of(Flow flow);
  }

  /** The fields that a grid's flow has. */
  public static List<Quantity> all(int dimensions) {
    List<Quantity> all = new ArrayList<>(List.of(DENSITY, PRESSURE, TEMPERATURE, MACH));
    for (int axis = 0; axis < Math.max(2, dimensions); axis++) {
      all.add(of(Variable.velocity(axis), "Velocity along " + "xyz".charAt(axis), Kind.SIGNED));
    }
    if (dimensions < 3) {
      all.add(of(DerivedField.VORTICITY, "Vorticity", Kind.DERIVATIVE));
    } else {
      all.add(of(DerivedField.VORTICITY, "Vorticity magnitude", Kind.STEEPNESS));
      IntStream.range(0, 3).mapToObj(Quantity::vorticity).forEach(all::add);
    }
    all.add(SCHLIEREN);
    all.add(of(DerivedField.DILATATION, "Dilatation", Kind.DERIVATIVE));
    all.add(of(DerivedField.Q_CRITERION, "Q criterion", Kind.DERIVATIVE));
    all.add(of(DerivedField.ENTROPY, "Entropy", Kind.PLAIN));
    return all;
  }

  /** One of a case's tracers. */
  public static Quantity tracer(String name) {
    return new Quantity(
        name, name, Kind.PLAIN, flow -> (j, k, into) -> flow.readTracerRow(name, j, k, into));
  }

  /** Whether the sign changes in the mirror image about the x axis. */
  boolean isOddInY() {
    return key.equals("uy") || key.equals("vorticity");
  }

  /** The values, with NaN in obstacles. */
  CellRows rows(Flow flow) {
    CellRows rows = source.of(flow);
    if (flow.setup().obstacles().isEmpty()) {
      return rows;
    }
    boolean[] solid = new boolean[flow.setup().grid().cells(0)];
    return (j, k, into) -> {
      rows.read(j, k, into);
      flow.readSolidRow(j, k, solid);
      for (int i = 0; i < solid.length; i++) {
        into[i] = solid[i] ? Double.NaN : into[i];
      }
    };
  }

  private static Quantity of(Variable variable, String label, Kind kind) {
    return new Quantity(
        variable.key(), label, kind, flow -> (j, k, into) -> flow.readRow(variable, j, k, into));
  }

  private static Quantity of(DerivedField field, String label, Kind kind) {
    Source source =
        flow -> {
          DerivedRows rows = new DerivedRows(flow);
          return (j, k, into) -> rows.read(field, j, k, into);
        };
    return new Quantity(field.key(), label, kind, source);
  }

  private static Quantity vorticity(int axis) {
    Source source =
        flow -> {
          DerivedRows rows = new DerivedRows(flow);
          return (j, k, into) -> rows.read(DerivedField.VORTICITY, axis, j, k, into);
        };
    char name = "xyz".charAt(axis);
    return new Quantity("vorticity_" + name, "Vorticity about " + name, Kind.DERIVATIVE, source);
  }
}
