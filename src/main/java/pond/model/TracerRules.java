package pond.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Which tracers a case may have, and where it may give them. */
record TracerRules(Case setup, CaseRules rules) {
  /** Keys that stand beside a tracer's in a case file, and arrays that do so in results. */
  private static final Pattern TAKEN =
      Pattern.compile(
          "type|where|rate|density|pressure|temperature|velocity|time|solid|volume|level"
              + "|average_from|[xyz](_faces)?|(vorticity|force)_[xyz]|(mass|heat)_flow|c[dlms]"
              + "|(rho|u[xyz]|p|t)(_(rho|u[xyz]|p|t))?|u[xyz]_.*|(?<twice>.+)_\\k<twice>");

  void check() {
    List<Tracer> tracers = setup.tracers();
    rules.require(
        tracers.size() <= Tracer.MOST,
        "tracer",
        "has " + tracers.size() + " entries, and the limit is " + Tracer.MOST);
    rules.require(
        tracers.isEmpty() || setup.scheme().streaming() == Scheme.Streaming.UPWIND5,
        "tracer",
        "rides on the mass flux and the wide stencil of upwind5, but this case has "
            + setup.scheme().streaming().key()
            + " streaming");
    Set<String> names = new HashSet<>();
    for (int n = 0; n < tracers.size(); n++) {
      checkName(tracers.get(n).name(), "tracer." + (n + 1) + ".name", names);
    }
    for (String name : setup.initial().tracers()) {
      rules.require(false, "initial." + name, "a tracer's start is its own initial value");
    }
    for (int n = 0; n < setup.sponges().size(); n++) {
      checkGiven(setup.sponges().get(n).state(), "sponge." + (n + 1));
    }
    for (Side side : Side.values()) {
      if (side.axis() < setup.grid().dimensions()) {
        setup.boundary(side).forEach(patch -> checkPatch(patch, "boundary." + side.key()));
      }
    }
  }

  static List<String> warnings(Case setup) {
    List<String> warnings = new ArrayList<>();
    for (Tracer tracer : setup.tracers()) {
      if (tracer.schmidt() != 1 && setup.gas().constantViscosity().orElse(1) == 0) {
        warnings.add("the schmidt of tracer " + tracer.name() + " has no effect without viscosity");
      }
    }
    return warnings;
  }

  private void checkName(String name, String key, Set<String> earlier) {
    String lower = name.toLowerCase(Locale.ROOT);
    boolean taken =
        TAKEN.matcher(lower).matches()
            || Arrays.stream(DerivedField.values()).anyMatch(field -> field.key().equals(lower))
            || Arrays.stream(Boundary.Type.values()).anyMatch(type -> type.keys().contains(lower));
    rules.require(
        name.matches("[A-Za-z]\\w{0,39}"),
        key,
        "names an array, so it needs a letter first, and at most 40 of A-Z, a-z, 0-9 and _");
    rules.require(
        !taken,
        key,
        name + " is already a key of case files or an array of results; choose another");
    rules.require(earlier.add(lower), key, "another tracer is already named " + name);
  }

  private void checkPatch(Boundary patch, String key) {
    checkGiven(patch.state(), key);
    for (String name : patch.state().tracers()) {
      rules.require(
          patch.type().takesTracers(),
          key + "." + name,
          "only an inflow, reservoir, inlet or farfield takes a tracer");
    }
  }

  private void checkGiven(State state, String key) {
    for (String name : state.tracers()) {
      rules.require(
          setup.tracers().stream().anyMatch(tracer -> tracer.name().equals(name)),
          key + "." + name,
          "the case has no tracer of this name");
    }
  }
}
