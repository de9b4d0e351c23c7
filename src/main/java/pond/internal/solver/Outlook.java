package pond.internal.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.mesh.Mesh;
import pond.internal.mesh.RefinedMesh;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.parallel.Ranks;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.BodyForce;
import pond.internal.physics.InitialCondition;
import pond.internal.physics.SpongeLayers;
import pond.internal.physics.body.Bodies;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Case;
import pond.model.Execution;

/**
 * A case at its start, found with every check that a run would make, but without holding the cells.
 *
 * @param step the length of the first full step
 * @param mach the largest Mach number, inflows included
 * @param bodies the cells of each obstacle; empty if the grid was only sampled
 * @param mesh that of a refined case, whose bodies are on the level of its surfaces
 */
public record Outlook(
    double step,
    double cflNumber,
    double mach,
    List<Extent> bodies,
    Optional<RefinedMesh> mesh,
    List<String> warnings) {
  /** The cells that a body fills, the faces that its thin parts close, and the box round all. */
  public record Extent(long cells, long faces, Box box) {
    private static Extent of(Bodies.Footprint solid, Bodies.Footprint thin) {
      return new Extent(solid.cells(), thin.cells(), solid.plus(thin).box());
    }
  }

  /** A sample is this many small boxes along each axis, and this many cells along their edges. */
  private static final int[] BOXES = {1024, 64, 12};

  private static final int[] EDGE = {1024, 16, 8};

  /** Looks at every cell. */
  public static Outlook of(Case setup) {
    return setup.refinement().isPresent()
        ? refined(setup)
        : of(setup, Solver.mesh(setup, 1).blocksOf(0), true);
  }

  /** Only the cells themselves tell where the mesh is refined, so this does hold them. */
  private static Outlook refined(Case setup) {
    try (ThreadPool threads = Solver.newPool(Long.MAX_VALUE, Execution.defaults())) {
      MeshStepper stepper = new MeshStepper(setup, Ranks.alone(), threads, false);
      List<Bodies> bodies =
          stepper.blocks().stream()
              .filter(block -> block.block().level() == setup.refinement().orElseThrow().surfaces())
              .map(BlockState::bodies)
              .toList();
      IntFunction<Extent> extent =
          n ->
              Extent.of(
                  bodies.stream()
                      .map(each -> each.footprint(n))
                      .reduce(Bodies.Footprint.NONE, Bodies.Footprint::plus),
                  bodies.stream()
                      .map(each -> each.thinFootprint(n))
                      .max(Comparator.comparingLong(Bodies.Footprint::cells))
                      .orElse(Bodies.Footprint.NONE));
      RefinedFlow flow = stepper.refined().orElseThrow();
      return new Outlook(
          stepper.fullStep(),
          stepper.cflNumber(),
          Math.max(stepper.totals().maxMach(), sampled(setup.atLevel(0)).mach()),
          IntStream.range(0, setup.obstacles().size()).mapToObj(extent).toList(),
          Optional.of(flow.mesh()),
          flow.warnings());
    }
  }

  /** Looks at cells all over a grid that is too large to go through. */
  public static Outlook sampled(Case setup) {
    Mesh mesh = Solver.mesh(setup, 1);
    int axes = setup.grid().dimensions();
    List<Box> boxes = List.of(Box.of(setup.grid()));
    for (int a = 0; a < axes; a++) {
      int axis = a;
      int edge = Math.min(EDGE[axes - 1], setup.grid().cells(axis));
      long last = (long) setup.grid().cells(axis) - edge;
      int count = BOXES[axes - 1];
      int[] starts =
          IntStream.range(0, count).map(n -> (int) (last * n / (count - 1))).distinct().toArray();
      boxes =
          boxes.stream()
              .flatMap(
                  box -> Arrays.stream(starts).mapToObj(from -> box.with(axis, from, from + edge)))
              .toList();
    }
    return of(
        setup,
        boxes.stream()
            .map(box -> new Block(box, box.grown(axes, mesh.ghosts()), mesh.coordinates(0), 0, 0))
            .toList(),
        false);
  }

  private static Outlook of(Case setup, List<Block> blocks, boolean areAll) {
    EquationOfState gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    try (ThreadPool threads = Solver.newPool(setup.grid().cellCount(), Execution.defaults())) {
      // Far apart, so that threads do not share a cache line.
      double[][] most = new double[threads.size()][32];
      InitialCondition.Sink note =
          (thread, i, j, k, state) -> {
            most[thread][0] =
                Math.max(most[thread][0], gas.signalRate(state, setup.grid(), i, j, k));
            most[thread][1] = Math.max(most[thread][1], state.mach(gas.gamma()));
          };
      double forceRate = 0;
      List<Bodies> allBodies =
          areAll
              ? Bodies.of(setup, blocks, Ranks.alone(), threads)
              : blocks.stream().map(block -> new Bodies(setup, block, threads)).toList();
      Bodies.Footprint[] footprints = new Bodies.Footprint[areAll ? setup.obstacles().size() : 0];
      Arrays.fill(footprints, Bodies.Footprint.NONE);
      for (int b = 0; b < blocks.size(); b++) {
        Block block = blocks.get(b);
        Bodies bodies = allBodies.get(b);
        Arrays.setAll(footprints, n -> footprints[n].plus(bodies.footprint(n)));
        new InitialCondition(setup)
            .evaluate(
                block,
                bodies,
                threads,
                (thread, i, j, k, state) -> {
                  if (!bodies.isSolid(i, j, k)) {
                    note.accept(thread, i, j, k, state);
                  }
                });
        BlockSide.of(setup, block, bodies, 1).forEach(side -> side.forEachGivenState(note));
        BodyForce force = new BodyForce(setup, block, bodies);
        force.evaluateAt(0, threads);
        SpongeLayers sponges = new SpongeLayers(setup, block, bodies);
        sponges.evaluateAt(0, threads);
        most[0][0] = Math.max(most[0][0], sponges.signalRate());
        forceRate = Math.max(forceRate, force.rate());
      }

      double rate = Arrays.stream(most).mapToDouble(part -> part[0]).max().orElseThrow();
      double step = new StepLength(setup).full(rate, forceRate);
      return new Outlook(
          step,
          step * rate,
          Arrays.stream(most).mapToDouble(part -> part[1]).max().orElseThrow(),
          IntStream.range(0, footprints.length)
              .mapToObj(n -> Extent.of(footprints[n], allBodies.getFirst().thinFootprint(n)))
              .toList(),
          Optional.empty(),
          List.of());
    }
  }
}
