package pond.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;
import pond.internal.app.speed.Meter;
import pond.internal.app.speed.Work;
import pond.internal.method.streaming.FluxStreaming;
import pond.internal.method.streaming.Stencil;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.kernel.BoundKernel;
import pond.internal.simd.kernel.Kernel;
import pond.internal.simd.kernel.KernelContext;
import pond.internal.simd.kernel.Row;
import pond.model.Scheme.Streaming;

/** Any one kernel of a streaming in flux form, on what a sweep along x would hand it. */
@OperationsPerInvocation(Sample.CELLS)
public class KernelBenchmark extends Timed {
  /** As {@code pond kernels} lists it. */
  @Param("Flux")
  public String name;

  /** "upwind5" or "conservative". */
  @Param("upwind5")
  public String streaming;

  @Param("2")
  public int dimensions;

  private Sample sample;
  private Stencil stencil;
  private Row fluxes;
  private BoundKernel bound;

  @Setup
  public void prepare(BenchmarkParams run) {
    sample = Sample.of(scheme(dimensions).with(choice(Streaming.class, streaming)), provider());
    if (!(sample.method() instanceof FluxStreaming method)) {
      throw new IllegalArgumentException("LagrangeBenchmark has the kernels of " + streaming);
    }
    sweep(method);
    Kernel kernel = named(Work.kernels(sample.setup()).keySet());
    Map<String, Row> rows = new HashMap<>();
    kernel.program().arguments().forEach(each -> rows.put(each.name(), rowFor(each)));
    bound = sample.context().bind(kernel, rows);
    kernel();
    kernel.program().stores().keySet().forEach(to -> requireFinite(kernel, rows, to));
    settle(run, new Meter(this::kernel, Sample.CELLS));
  }

  @Benchmark
  public void kernel() {
    bound.run(Sample.CELLS);
  }

  private Kernel named(Set<Kernel> all) {
    List<String> names = all.stream().map(each -> each.program().name()).toList();
    return all.stream()
        .filter(each -> each.program().name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " is none of " + names));
  }

  /** Leaves real values in every row that a kernel may read. */
  private void sweep(FluxStreaming method) {
    KernelContext context = sample.context();
    stencil = Stencil.inOneRow(method, method.sweptRow(), method.fluxRow());
    fluxes = stencil.flux();
    Row cells = sample.rows().get(1);
    Row collided = stencil.moments().getFirst();
    context
        .bind(
            method.collision(),
            Map.of("cells", cells, "extras", sample.extras(), "collided", collided))
        .run(Sample.WITH_GHOSTS);
    method.prepare(context, stencil).run(Sample.CELLS + 1);
    method.flux(context, 0, stencil).run(Sample.CELLS + 1);
    Row surface = context.temporary(FluxStreaming.SURFACE);
    for (int cell = 0; cell < Sample.CELLS; cell++) {
      surface.set(FluxStreaming.SURFACE.slot("normal_x"), cell, 1);
    }
  }

  private Row rowFor(Argument argument) {
    String role = argument.name();
    if (argument.program().slotsRead(role).isEmpty()) {
      return Row.of(argument.layout());
    }
    if (role.equals("below") || role.equals("above")) {
      return fluxes.shifted(role.equals("above") ? 1 : 0);
    }
    if (argument.layout().equals(sample.method().cells().row())) {
      // The source term works in place, and with any gradient would drive its cells ever further.
      return sample.rows().get(role.startsWith("below") || role.startsWith("above") ? 0 : 1);
    }
    for (List<Row> places : List.of(stencil.moments(), stencil.prepared())) {
      if (places.getFirst().layout().startsWith(argument.layout())) {
        // Like arguments, such as "left" and "right", are neighbours in the stencil's middle.
        List<Argument> like =
            argument.program().arguments().stream()
                .filter(other -> other.layout().equals(argument.layout()))
                .filter(other -> !other.program().slotsRead(other.name()).isEmpty())
                .toList();
        return places.get((places.size() - like.size()) / 2 + like.indexOf(argument));
      }
    }
    return sample.context().temporary(argument.layout());
  }

  /** Senseless inputs would send the scalar twin down other branches than a flow does. */
  private static void requireFinite(Kernel kernel, Map<String, Row> rows, Address to) {
    String argument = kernel.program().arguments().get(to.argument()).name();
    for (int cell = 0; cell < Sample.CELLS; cell++) {
      if (!Double.isFinite(rows.get(argument).get(to.slot(), cell))) {
        throw new IllegalStateException("the sample gives no finite " + argument);
      }
    }
  }
}
