package pond.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The rules that a {@link Boundary.Type} can name, for one patch of a side. */
record PatchRules(Case setup, Side side, Boundary patch, CaseRules rules) {
  void check() {
    Boundary.Type type = patch.type();
    String takesNo = (type.key().matches("[aeiou].*") ? "an " : "a ") + type.key() + " takes no ";
    List<String> variables = Arrays.stream(Variable.values()).map(Variable::key).toList();
    for (String name : variables) {
      rules.require(!has(name) || type.keys().contains(name), key(), takesNo + name);
    }
    for (String name : patch.settingKeys()) {
      rules.require(
          type.keys().contains(name) && !variables.contains(name),
          key(),
          takesNo + "setting " + name);
    }
    rules.checkVelocity(patch.state(), key());
    type.check(this);
  }

  void periodic() {
    rules.require(
        setup.boundary(side).size() == 1 && patch.region().isEmpty(),
        key(),
        "periodic cannot be a patch");
    Side opposite = Side.of(side.axis(), !side.isHigh());
    rules.require(
        setup.boundary(opposite).stream().allMatch(b -> b.type() == patch.type()),
        key(),
        "is periodic, so " + opposite.key() + " must be periodic too");
  }

  void wholeState() {
    rules.checkComplete(patch.state(), key());
  }

  void outflow() {
    single("relaxation");
    rules.require(has("p") || !has("relaxation"), key() + ".relaxation", "has no effect without p");
  }

  void reservoir() {
    rules.require(has("p") && has("T"), key(), "a reservoir needs p and T, the total values");
    int axes = setup.grid().dimensions();
    int entries = patch.setting("direction").size();
    rules.require(
        !has("direction") || entries == axes || entries == Math.max(axes, 2),
        key() + ".direction",
        "needs an entry for each of the grid's " + axes + " axes, but has " + entries);
  }

  void inlet() {
    single("mass_flux");
    rules.require(has("T"), key(), "an inlet needs T");
    boolean hasVelocity = Stream.of("ux", "uy", "uz").anyMatch(this::has);
    rules.require(
        hasVelocity != has("mass_flux"),
        key(),
        "an inlet needs a velocity or a mass_flux" + (hasVelocity ? ", not both" : ""));
  }

  private void single(String name) {
    rules.require(
        !has(name) || patch.setting(name).size() == 1,
        key() + "." + name,
        "must be one value, not a list");
  }

  private boolean has(String name) {
    return patch.settingKeys().contains(name)
        || Arrays.stream(Variable.values())
            .anyMatch(each -> each.key().equals(name) && patch.state().given(each).isPresent());
  }

  private String key() {
    return "boundary." + side.key();
  }
}
