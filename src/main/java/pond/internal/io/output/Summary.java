package pond.internal.io.output;

import java.util.Map;
import java.util.StringJoiner;
import pond.internal.solver.Stepper;

/**
 * summary.json: how a run ended, and how fast it went.
 *
 * @param seconds the time spent in steps, over all parts of a resumed run
 */
public record Summary(String name, String status, String message, double seconds, String version) {

  /** The file's text, for a stepper in its last state. */
  public String toJson(Stepper stepper) {

    double mcups = seconds > 0 ? 1e-6 * stepper.cellUpdates() / seconds : 0;
    StringJoiner json = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    json.add(member("case", Quoting.json(name)));
    json.add(member("status", Quoting.json(status)));
    json.add(member("message", Quoting.json(message)));
    json.add(member("time", stepper.time()));
    json.add(member("steps", stepper.steps()));
    json.add(member("cells", stepper.cells()));
    json.add(member("cell_updates", stepper.cellUpdates()));
    json.add(member("seconds", seconds));
    json.add(member("mcups", mcups));
    json.add(member("kernels", Quoting.json(stepper.kernels())));
    json.add(member("threads", stepper.threads()));
    json.add(member("ranks", stepper.ranks()));
    json.add(member("fallback_cells", stepper.clock().fallbackCells()));
    json.add(member("version", Quoting.json(version)));
    Map<String, Double> profile = stepper.profile();
    if (!profile.isEmpty()) {
      StringJoiner phases = new StringJoiner(",\n    ", "{\n    ", "\n  }");
      profile.forEach((phase, time) -> phases.add(member(phase, time)));
      json.add(member("profile", phases));
    }
    return json.toString();
  }

  private static String member(String key, Object json) {
    return Quoting.json(key) + ": " + json;
  }
}
