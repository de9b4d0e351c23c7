package pond.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pond.model.Scheme.Collision;
import pond.model.Scheme.Energy;
import pond.model.Scheme.Lanes;
import pond.model.Scheme.Lattice;
import pond.model.Scheme.Streaming;

/** Which combinations of settings have no meaning, and which are known to go badly. */
final class CaseRules {
  private static final double DIATOMIC_GAMMA = 1.4 + 1e-3;
  private static final double MONATOMIC_GAMMA = 5.0 / 3 + 1e-3;
  private static final double STABLE_CFL = 0.8;
  private static final double STEEPEST_STRETCHING = 1.205;

  private final Case setup;
  private final List<InvalidCaseException> faults = new ArrayList<>();

  private CaseRules(Case setup) {
    this.setup = setup;
  }

  static void check(Case setup, Set<Side> namedSides) {
    CaseRules rules = new CaseRules(setup);
    rules.checkScheme();
    rules.checkUpwind5();
    new TracerRules(setup, rules).check();
    rules.checkGrid();
    setup.refinement().ifPresent(each -> new RefinementRules(setup, each, rules).check());
    rules.checkState(setup.initial(), "initial");
    for (int n = 0; n < setup.sponges().size(); n++) {
      rules.checkState(setup.sponges().get(n).state(), "sponge." + (n + 1));
    }
    rules.require(setup.endTime() > 0, "time.end", "is missing");
    rules.require(
        setup.acceleration(2).isEmpty() || setup.grid().dimensions() == 3,
        "force.z",
        "needs a 3-D grid");
    for (Side side : Side.values()) {
      if (side.axis() < setup.grid().dimensions()) {
        rules.checkSide(side);
      } else {
        rules.require(
            !namedSides.contains(side), "boundary." + side.key(), "the grid lacks this axis");
      }
    }
    if (!rules.faults.isEmpty()) {
      InvalidCaseException first = rules.faults.removeFirst();
      rules.faults.forEach(first::addSuppressed);
      throw first;
    }
  }

  private void checkScheme() {
    Scheme scheme = setup.scheme();
    boolean solid = setup.grid().dimensions() == 3;
    boolean lagrange = scheme.streaming() == Streaming.LAGRANGE;
    require(
        solid == (scheme.lattice().dimensions() == 3),
        "scheme.lattice",
        solid
            ? "a 3-D grid needs D3Q64 or D3Q125"
            : "a 1-D or 2-D grid needs D2Q9, D2Q16 or D2Q25");
    require(
        !(solid && lagrange),
        "scheme.streaming",
        "lagrange streaming works in 1-D and 2-D only; use upwind5 or conservative");
    require(
        lagrange || scheme.lanes() == Lanes.CELLS,
        "scheme.lanes",
        "only lagrange streaming can run its lanes over directions");
    require(
        !lagrange || setup.obstacles().isEmpty(),
        "scheme.streaming",
        "lagrange streaming has no fluxes to hold at an obstacle; use upwind5 or conservative");
    require(
        scheme.energy() != Energy.NON_TRANSLATIONAL || scheme.lattice() != Lattice.D2Q9,
        "scheme.lattice",
        "the non-translational split carries heat in third moments, which D2Q9 lacks; use D2Q25");
    require(
        setup.gas().bulkViscosity().isEmpty()
            || setup.gas().gamma() - 1 < 2.0 / scheme.lattice().dimensions() - 1e-6
            || setup.gas().bulkViscosity().getAsDouble() == 0,
        "gas.bulk_viscosity",
        "at this gamma the gas has no internal energy to relax, so no bulk viscosity");
  }

  private void checkUpwind5() {
    Scheme scheme = setup.scheme();
    if (scheme.streaming() != Streaming.UPWIND5) {
      return;
    }
    String otherwise = ", or use streaming = \"conservative\"";
    require(
        scheme.lattice().nodesPerAxis() == 4,
        "scheme.lattice",
        "upwind5 has nodes of its own, and no "
            + scheme.lattice()
            + "; leave the lattice out"
            + otherwise);
    require(
        scheme.energy() == Energy.TOTAL,
        "scheme.energy",
        "upwind5 has the total split alone; use that" + otherwise);
    require(
        scheme.collision() == Collision.REGULARIZED,
        "scheme.collision",
        "upwind5 has the regularized collision alone; use that" + otherwise);
    require(
        setup.gas().gamma() <= Scheme.HIGHEST_UPWIND5_GAMMA,
        "scheme.streaming",
        "upwind5 is unstable for a gamma above "
            + Scheme.HIGHEST_UPWIND5_GAMMA
            + "; use conservative");
  }

  private void checkGrid() {
    Grid grid = setup.grid();
    require(
        setup.scheme().streaming() == Streaming.UPWIND5
            || !(grid.isStretched() || grid.isAxisymmetric()),
        grid.isStretched() ? "grid.spacing" : "grid.axisymmetric",
        "needs upwind5 streaming, with its own lattice, split and collision, and a gamma of at most "
            + Scheme.HIGHEST_UPWIND5_GAMMA
            + "; the kernels of "
            + setup.scheme().streaming().key()
            + " streaming are for equal, plane cells");
    if (grid.isAxisymmetric()) {
      require(
          setup.boundary(Side.Y_HIGH).stream()
              .noneMatch(patch -> patch.type() == Boundary.Type.PERIODIC),
          "boundary.y_high",
          "cannot be periodic, as y is the radius");
      require(
          grid.lower(1) > 0
              || setup.boundary(Side.Y_LOW).stream()
                  .allMatch(patch -> patch.type() == Boundary.Type.SLIP),
          "boundary.y_low",
          "is the axis; leave it out");
    }
  }

  private static Optional<String> abruptStretching(Case setup, int axis) {
    Grid grid = setup.grid();
    int cells = grid.cells(axis);
    boolean isPeriodic =
        setup.boundary(Side.of(axis, false)).getFirst().type() == Boundary.Type.PERIODIC;
    IntToDoubleFunction growth =
        n -> Math.abs(Math.log(grid.width(axis, n % cells) / grid.width(axis, n - 1)));
    return IntStream.range(1, !grid.isStretched(axis) ? 0 : isPeriodic ? cells + 1 : cells)
        .boxed()
        .max(Comparator.comparingDouble(growth::applyAsDouble))
        .filter(n -> growth.applyAsDouble(n) > Math.log(STEEPEST_STRETCHING))
        .map(
            n ->
                String.format(
                    Locale.ROOT,
                    "grid.spacing.%1$c makes neighbouring cells differ by %2$.0f%% at %1$c = %3$.4g; above 20%% they lose accuracy and echo waves, so use more cells or a smoother formula",
                    "xyz".charAt(axis),
                    100 * Math.expm1(growth.applyAsDouble(n)),
                    grid.face(axis, n)));
  }

  private void checkSide(Side side) {
    String key = "boundary." + side.key();
    List<Boundary> patches = setup.boundary(side);
    require(!patches.isEmpty(), key, "is missing; name it, or give a default");
    patches.forEach(patch -> new PatchRules(setup, side, patch, this).check());
  }

  private void checkState(State state, String key) {
    checkComplete(state, key);
    checkVelocity(state, key);
  }

  void checkComplete(State state, String key) {
    try {
      state.requireComplete(key);
    } catch (InvalidCaseException fault) {
      faults.add(fault);
    }
  }

  void checkVelocity(State state, String key) {
    require(
        state.given(Variable.UZ).isEmpty() || setup.grid().dimensions() == 3,
        key + ".uz",
        "needs a 3-D grid");
  }

  void require(boolean holds, String key, String reason) {
    if (!holds) {
      faults.add(new InvalidCaseException(key, reason));
    }
  }

  static List<String> warnings(Case setup) {
    Scheme scheme = setup.scheme();
    boolean lagrange = scheme.streaming() == Streaming.LAGRANGE;
    List<String> warnings = new ArrayList<>();
    if (scheme.streaming() == Streaming.UPWIND5 && scheme.namesLattice()) {
      warnings.add(
          "scheme.lattice has no effect on upwind5, which has nodes of its own; leave it out, or use conservative streaming");
    }
    for (int axis = 0; axis < setup.grid().dimensions(); axis++) {
      abruptStretching(setup, axis).ifPresent(warnings::add);
    }
    warnings.addAll(
        ObstacleRules.warnings(
            setup.atLevel(setup.refinement().map(Refinement::surfaces).orElse(0))));
    setup.refinement().ifPresent(each -> warnings.addAll(RefinementRules.warnings(setup, each)));
    warnings.addAll(TracerRules.warnings(setup));
    Gas gas = setup.gas();
    if (gas.bulkViscosity().isPresent()
        && gas.gamma() - 1 >= 2.0 / scheme.lattice().dimensions() - 1e-6
        && gas.gamma() > 5.0 / 3 + 1e-3
        && gas.constantViscosity().orElse(1) > 0) {
      warnings.add(
          "gas.bulk_viscosity has no effect: at this gamma the gas has no internal energy to relax, and the bulk viscosity stays at (5/3 - gamma) times the viscosity");
    }
    if (scheme.lattice() == Lattice.D2Q9) {
      warnings.add(
          "D2Q9 lacks third moments: expect errors that grow with the Mach number, and instability at low viscosity");
    }
    if (scheme.energy() == Energy.NON_TRANSLATIONAL && scheme.lattice().nodesPerAxis() < 5) {
      warnings.add(
          "the non-translational split conducts heat inexactly on this lattice;"
              + " D2Q25 and D3Q125 cure it");
    }
    if (scheme.energy() == Energy.INTERNAL) {
      warnings.add("the internal split does not conserve energy, so it misplaces strong shocks");
    }
    if (scheme.collision() == Collision.BGK && scheme.energy() != Energy.NON_TRANSLATIONAL) {
      double stableGamma = scheme.lattice().nodesPerAxis() < 5 ? DIATOMIC_GAMMA : MONATOMIC_GAMMA;
      if (lagrange || setup.gas().gamma() > stableGamma) {
        warnings.add(
            "bgk with this split can be unstable at low viscosity, the more so the higher gamma is;"
                + " regularized cures it");
      }
    }
    if (lagrange && !scheme.hasSafetyNet()) {
      warnings.add("bare lagrange streaming rings at shocks and diverges at strong ones");
    }
    if (lagrange && setup.fixedStep().isEmpty() && setup.cfl() > 0.7) {
      warnings.add("lagrange streaming is weakly unstable above cfl 0.7; shocks need about 0.5");
    }
    if (setup.fixedStep().isEmpty() && setup.cfl() > STABLE_CFL) {
      warnings.add("cfl above " + STABLE_CFL + " is unstable at low viscosity");
    }
    warnings.addAll(new BoundaryWarnings(setup).all());
    return List.copyOf(warnings);
  }
}
