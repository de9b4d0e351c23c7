package pond.internal.app.speed;

import static java.lang.Math.TAU;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Arrays;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Grid;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;
import pond.model.State;
import pond.model.Variable;

/** A viscous flow that is uniform nowhere, so that no work is skipped. As in bench/waves.toml. */
public final class Waves {
  private Waves() {}

  /** In a periodic unit box with this many cells along each axis. */
  public static Case of(Scheme scheme, int... cells) {
    double[] upper = new double[cells.length];
    Arrays.fill(upper, 1);
    State start =
        State.empty()
            .with(Variable.RHO, (x, y, z, _) -> 1 + 0.2 * sin(TAU * (x + y + z)))
            .with(Variable.UX, (_, y, z, _) -> 0.5 + 0.3 * sin(TAU * (y + z)))
            .with(Variable.UY, (x, _, z, _) -> 0.2 + 0.3 * sin(TAU * (x - z)))
            .with(Variable.P, (x, y, z, _) -> 1 + 0.2 * cos(TAU * (x - y + z)));
    if (cells.length == 3) {
      start = start.with(Variable.UZ, (x, _, z, _) -> 0.3 * sin(TAU * z) * cos(TAU * x));
    }
    Case.Builder builder =
        Case.builder(
                Grid.of(cells, new double[cells.length], upper), Gas.ideal(1.4).withViscosity(1e-4))
            .scheme(scheme)
            .initial(start)
            .boundaries(Boundary.periodic())
            .endTime(1e9);
    return (scheme.streaming() == Streaming.LAGRANGE ? builder.cfl(0.5) : builder).build();
  }
}
