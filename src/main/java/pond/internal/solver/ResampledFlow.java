package pond.internal.solver;

import java.util.List;
import pond.internal.mesh.Block;
import pond.internal.mesh.Box;
import pond.internal.method.kinetics.EquationOfState;
import pond.internal.method.kinetics.Model;
import pond.internal.method.kinetics.Primitives;
import pond.model.Case;
import pond.model.Flow;
import pond.model.Tracer;
import pond.model.Variable;

/** A live view of a refined flow on the whole grid of one level. */
public final class ResampledFlow implements Flow {
  private final Flow whole;
  private final RefinedFlow blocks;
  private final int level;
  private final Case setup;
  private final EquationOfState gas;
  private final int length;

  /** The latest row, and what it was sampled from. */
  private double[] records = {};

  private List<Object> sampled = List.of();

  public ResampledFlow(Flow whole, RefinedFlow blocks, int level) {
    this.whole = whole;
    this.blocks = blocks;
    this.level = level;
    setup = whole.setup().atLevel(level);
    gas = new EquationOfState(Model.of(setup), setup.gas().gamma());
    length = RowSampler.length(setup);
  }

  /** The blocks that the flow now has. */
  public List<Block> blocks() {
    return blocks.mesh().blocks();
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
    double[] row = row(j, k);
    Primitives cell = new Primitives();
    for (int i = 0; i < setup.grid().cells(0); i++) {
      gas.toPrimitives(row, i * length + RowSampler.TOTALS, 1, cell);
      into[i] = MeshRows.valueOf(variable, cell, setup.gas());
    }
  }

  @Override
  public void readTracerRow(String name, int j, int k, double[] into) {
    int tracer = setup.tracers().stream().map(Tracer::name).toList().indexOf(name);
    if (tracer < 0) {
      Flow.super.readTracerRow(name, j, k, into);
    }
    read(RowSampler.TOTALS + EdgeFluxes.totals(setup) + tracer, j, k, into);
  }

  /** The finest level that each cell of a row has. */
  public void readLevelRow(int j, int k, double[] into) {
    read(RowSampler.LEVEL, j, k, into);
  }

  @Override
  public void readSolidRow(int j, int k, boolean[] into) {
    double[] row = row(j, k);
    for (int i = 0; i < setup.grid().cells(0); i++) {
      into[i] = row[i * length + RowSampler.GAS] == 0;
    }
  }

  @Override
  public void readVolumeRow(int j, int k, double[] into) {
    read(RowSampler.GAS, j, k, into);
    for (int i = 0; i < setup.grid().cells(0); i++) {
      into[i] *= setup.grid().volume(i, j, k);
    }
  }

  private void read(int place, int j, int k, double[] into) {
    double[] row = row(j, k);
    for (int i = 0; i < setup.grid().cells(0); i++) {
      into[i] = row[i * length + place];
    }
  }

  private double[] row(int j, int k) {
    if (!Box.of(setup.grid()).contains(0, j, k)) {
      throw new IndexOutOfBoundsException("the grid has no row j = " + j + ", k = " + k);
    }
    List<Object> wanted = List.of(j, k, steps(), blocks.mesh());
    if (!wanted.equals(sampled)) {
      records = blocks.sampleRow(level, j, k);
      sampled = wanted;
    }
    return records;
  }
}
