package pond.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.internal.method.streaming.CellLayout;
import pond.internal.parallel.ThreadPool;
import pond.internal.physics.InitialCondition;
import pond.internal.physics.boundary.BlockSide;
import pond.model.Case;
import pond.model.Gas;
import pond.model.Side;
import pond.model.Tracer;
import pond.model.Variable;

/**
 * This rank's blocks as rows of the whole grid: in the user's variables, or as the state arrays of
 * a checkpoint. There is one of those for each slot of a cell. The others hold the memories and
 * fluxes of sides, the residual's last state, and the time means.
 */
final class MeshRows {

  private final Case setup;
  private final List<BlockState> blocks;
  private final Model model;
  private final EquationOfState gas;
  private final int slots;

  private final List<StateArray> layout = new ArrayList<>();
  private final List<Extra> extras = new ArrayList<>();

  /** Where a block holds a state array that is no slot of its cells. */
  private record Extra(Function<BlockState, CellArray> cells, int slot) {}

  MeshRows(Case setup, List<BlockState> blocks) {
    this.setup = setup;
    this.blocks = blocks;
    model = Model.of(setup);
    gas = new EquationOfState(model, setup.gas().gamma());
    slots = new CellLayout(model).stored();

    for (String name : new CellLayout(model).row().slots()) {
      layout.add(new StateArray(name, Box.of(setup.grid()), false));
    }
    for (Tracer tracer : setup.tracers()) {
      layout.add(new StateArray(StateArray.TRACER + tracer.name(), Box.of(setup.grid()), false));
      extras.add(new Extra(block -> block.tracers().present(), extras.size()));
    }
    for (Side side : BlockSide.withMemory(setup)) {
      addExtras(
          side.key() + ".",
          BlockSide.memories(setup, side),
          StateArray.layer(setup.grid(), side),
          block -> block.memory(side));
    }
    List<String> fluxes = SideFluxes.NAMES.subList(0, SideFluxes.slots(setup.grid()));
    for (Side side : Side.values()) {
      if (SideFluxes.isMeasured(setup, side)) {
        addExtras(
            side.key() + ".",
            fluxes,
            StateArray.layer(setup.grid(), side),
            block -> fluxes(block, side));
      }
    }
    addExtras("residual.", Changes.names(setup), Box.of(setup.grid()), BlockState::lastMeasured);
    addExtras(
        MeanFlow.PREFIX,
        BlockMeans.names(setup),
        Box.of(setup.grid()),
        block -> block.means().cells());
  }

  private void addExtras(
      String prefix, List<String> names, Box box, Function<BlockState, CellArray> cells) {
    for (int slot = 0; slot < names.size(); slot++) {
      layout.add(new StateArray(prefix + names.get(slot), box, true));
      extras.add(new Extra(cells, slot));
    }
  }

  /** Sets the next state to the initial one, in equilibrium. A source term needs it as its past. */
  void initialise(ThreadPool threads) {
    boolean hasSource = !model.sourceMoments().isEmpty();
    for (BlockState block : blocks) {
      CellArray next = block.next().cells();
      CellArray past = hasSource ? block.present().cells() : next;
      new InitialCondition(setup)
          .evaluate(
              block.block(),
              block.bodies(),
              threads,
              (_, i, j, k, state) -> {
                gas.toConserved(state, next.row(j, k), next.at(0, i), next.stride());
                gas.toConserved(state, past.row(j, k), past.at(0, i), past.stride());
              });
      if (!setup.tracers().isEmpty()) {
        block.tracers().initialise(threads);
      }
    }
  }

  void read(Variable variable, int j, int k, double[] into) {
    Primitives cell = new Primitives();
    for (BlockState block : holding(j, k)) {
      CellArray cells = block.present().cells();
      double[] row = cells.row(j, k);
      for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
        gas.toPrimitives(row, cells.at(0, i), cells.stride(), cell);
        into[i] = valueOf(variable, cell, setup.gas());
      }
    }
  }

  static double valueOf(Variable variable, Primitives cell, Gas gas) {
    return switch (variable) {
      case RHO -> cell.density;
      case UX -> cell.velocity[0];
      case UY -> cell.velocity[1];
      case UZ -> cell.velocity[2];
      case P -> cell.pressure;
      case T -> cell.temperature() / gas.gasConstant();
    };
  }

  void readVolumes(int j, int k, double[] into) {
    holding(j, k).forEach(block -> block.bodies().readVolumes(j, k, into, 0));
  }

  void readSolid(int j, int k, boolean[] into) {
    for (BlockState block : holding(j, k)) {
      for (int i = block.block().cells().x0(); i < block.block().cells().x1(); i++) {
        into[i] = block.bodies().isSolid(i, j, k);
      }
    }
  }

  List<StateArray> stateLayout() {
    return List.copyOf(layout);
  }

  /** Copies a row of the present state out, or one of the next state in. */
  void copyState(int array, int j, int k, double[] row, boolean out) {
    for (BlockState block : holding(j, k)) {
      Box own = block.block().cells();
      CellArray cells = holder(block, array, out);
      Box held = own.intersection(cells.box());
      if (out) {
        Arrays.fill(row, own.x0(), own.x1(), 0);
      }
      if (held.contains(held.x0(), j, k)) {
        int at = cells.at(slot(array), held.x0());
        if (out) {
          System.arraycopy(cells.row(j, k), at, row, held.x0(), held.size(0));
        } else {
          System.arraycopy(row, held.x0(), cells.row(j, k), at, held.size(0));
        }
      }
    }
  }

  /** Copies every state array's part of a leaf out of the present state, or into the next. */
  void copyLeaf(BlockState block, Box leaf, double[] values, boolean out) {
    int place = 0;
    for (int array = 0; array < layout.size(); array++) {
      Box box = layout.get(array).within(leaf, setup.grid().dimensions(), block.block().level());
      CellArray cells = holder(block, array, out);
      for (int row = 0; !box.isEmpty() && row < box.rows(); row++, place += box.size(0)) {
        double[] held = cells.row(box.rowJ(row), box.rowK(row));
        int at = cells.at(slot(array), box.x0());
        System.arraycopy(
            out ? held : values,
            out ? at : place,
            out ? values : held,
            out ? place : at,
            box.size(0));
      }
    }
  }

  private CellArray holder(BlockState block, int array, boolean out) {
    return array >= slots
        ? extras.get(array - slots).cells().apply(block)
        : (out ? block.present() : block.next()).cells();
  }

  private int slot(int array) {
    return array < slots ? array : extras.get(array - slots).slot();
  }

  private static CellArray fluxes(BlockState block, Side side) {
    SideFluxes fluxes = block.fluxes(side);
    return fluxes == null ? CellArray.EMPTY : fluxes.latest();
  }

  private List<BlockState> holding(int j, int k) {
    List<BlockState> found = new ArrayList<>();
    for (BlockState block : blocks) {
      if (block.block().cells().contains(block.block().cells().x0(), j, k)) {
        found.add(block);
      }
    }
    if (found.isEmpty()) {
      throw new IndexOutOfBoundsException("the grid has no row j = " + j + ", k = " + k);
    }
    return found;
  }
}
