package pond.internal.solver;

import java.util.stream.IntStream;
import pond.internal.mesh.Box;
import pond.internal.mesh.CellArray;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.model.Boundary;
import pond.model.Case;
import pond.model.DerivedField;
import pond.model.Flow;
import pond.model.Grid;
import pond.model.Tracer;
import pond.model.Variable;

/** One block's present state, as a flow on a grid of its own. */
public final class BlockFlow implements Flow {
  private final BlockState block;
  private final Box box;
  private final Flow whole;
  private final Case setup;
  private final EquationOfState gas;

  /** With so many layers of those ghosts that stand for cells. */
  BlockFlow(Flow whole, BlockState block, int margin) {
    this.whole = whole;
    this.block = block;
    Case level = block.setup();
    Grid all = level.grid();
    int axes = all.dimensions();
    box = block.block().coordinates().within(block.block().cells().grown(axes, margin));
    Grid grid =
        Grid.of(
            IntStream.range(0, axes).map(box::size).toArray(),
            IntStream.range(0, axes)
                .mapToDouble(a -> box.from(a) == 0 ? all.lower(a) : all.face(a, box.from(a)))
                .toArray(),
            IntStream.range(0, axes).mapToDouble(a -> all.face(a, box.to(a))).toArray());
    Case.Builder builder =
        Case.builder(all.isAxisymmetric() ? grid.withAxisymmetry() : grid, level.gas())
            .initial(level.initial())
            .boundaries(Boundary.outflow())
            .endTime(level.endTime());
    level.obstacles().forEach(builder::obstacle);
    level.tracers().forEach(builder::tracer);
    setup = builder.build();
    gas = new EquationOfState(Model.of(level), level.gas().gamma());
  }

  public int level() {
    return block.block().level();
  }

  /** A component of a derived field, whose differences reach into the neighbouring blocks. */
  public CellRows derived(DerivedField field, int component) {
    BlockFlow wide = new BlockFlow(whole, block, Differences.REACH);
    DerivedRows rows = new DerivedRows(wide);
    double[] row = new double[wide.box.size(0)];
    return (j, k, into) -> {
      rows.read(field, component, j + box.y0() - wide.box.y0(), k + box.z0() - wide.box.z0(), row);
      System.arraycopy(row, box.x0() - wide.box.x0(), into, 0, box.size(0));
    };
  }

  @Override
  public Case setup() {
    return setup;
  }

  @Override
  public double time() {
    return whole.time();
  }

  @Override
  public long steps() {
    return whole.steps();
  }

  @Override
  public void readRow(Variable variable, int j, int k, double[] into) {
    CellArray cells = block.present().cells();
    double[] row = cells.row(box.y0() + j, box.z0() + k);
    Primitives cell = new Primitives();
    for (int i = 0; i < box.size(0); i++) {
      gas.toPrimitives(row, cells.at(0, box.x0() + i), cells.stride(), cell);
      into[i] = MeshRows.valueOf(variable, cell, setup.gas());
    }
  }

  @Override
  public void readTracerRow(String name, int j, int k, double[] into) {
    int tracer = setup.tracers().stream().map(Tracer::name).toList().indexOf(name);
    CellArray all = block.tracers().present();
    System.arraycopy(
        all.row(box.y0() + j, box.z0() + k), all.at(tracer, box.x0()), into, 0, box.size(0));
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    for (int i = 0; i < box.size(0); i++) {
      into[i] = block.bodies().isSolid(box.x0() + i, box.y0() + j, box.z0() + k);
    }
  }

  @Override
  public void readVolumeRow(int j, int k, double[] into) {
    block.bodies().readVolumes(box.y0() + j, box.z0() + k, into, box.x0());
  }
}
