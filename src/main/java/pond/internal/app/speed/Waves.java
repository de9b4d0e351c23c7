package pond.internal.app.speed;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import pond.internal.io.casefile.CaseReader;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.Scheme;
import pond.model.Scheme.Streaming;

/** The flow of waves.toml, which the scripts in bench/ time too. It is uniform nowhere. */
public final class Waves {
  private static final String FILE = "waves.toml";

  private Waves() {}

  /** In a periodic unit box with this many cells along each axis. */
  public static Case of(Scheme scheme, int... cells) {
    List<String> box = new ArrayList<>();
    box.add("grid.cells=" + Arrays.toString(cells));
    box.add("grid.lower=" + Collections.nCopies(cells.length, 0));
    box.add("grid.upper=" + Collections.nCopies(cells.length, 1));
    if (cells.length == 3) {
      box.add("initial.uz=\"0.3 * sin(2 * pi * z) * cos(2 * pi * x)\"");
    }
    Case file = CaseReader.readText("waves", text(), box).setup();
    Case.Builder builder =
        Case.builder(file.grid(), file.gas())
            .scheme(scheme)
            .initial(file.initial())
            .boundaries(Boundary.periodic())
            .endTime(1e9);
    return (scheme.streaming() == Streaming.LAGRANGE ? builder.cfl(0.5) : builder).build();
  }

  private static String text() {
    try (InputStream in = Objects.requireNonNull(Waves.class.getResourceAsStream(FILE), FILE)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
