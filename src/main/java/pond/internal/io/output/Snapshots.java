package pond.internal.io.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.solver.Stepper;
import pond.model.Case;
import pond.model.SurfaceElement;

/** The numbered files of a run's fields and surfaces. */
public final class Snapshots {
  private static final String STEM = "fields";

  private final Path folder;
  private final OutputPlan plan;
  private final List<Double> times;
  private final VtkSeries grids;
  private final List<VtkSeries> surfaces = new ArrayList<>();

  /** Goes on after the snapshots at these times, which are already in the folder. */
  public Snapshots(Path folder, Case setup, OutputPlan plan, List<Double> earlierTimes)
      throws IOException {
    this.folder = folder;
    this.plan = plan;
    times = new ArrayList<>(earlierTimes);
    grids =
        new VtkSeries(
            folder,
            STEM,
            setup.refinement().isPresent()
                ? VtkBlocks.EXTENSION
                : VtkGridWriter.extension(setup.grid()),
            times);
    if (grids.isEmpty()) {
      Files.deleteIfExists(folder.resolve(ResultFiles.COLLECTION));
    }
    for (String stem :
        plan.formats().contains(Format.VTI) ? CaseResults.surfaceStems(setup) : List.<String>of()) {
      surfaces.add(new VtkSeries(folder, stem, "vtp", times));
    }
  }

  /** Writes the next snapshot in every format but PNG, and returns its number. */
  public int write(Stepper flow) throws IOException {
    int number = times.size();
    times.add(flow.time());
    FieldSet fields = FieldSet.of(flow.atLevel(plan.level()), plan.fields());
    if (plan.formats().contains(Format.NPZ)) {
      AtomicFile.write(file(number, "npz"), out -> NpzWriter.write(fields, out));
    }
    if (plan.formats().contains(Format.CSV)) {
      AtomicFile.write(file(number, "csv"), out -> CsvWriter.write(fields, out));
    }
    if (plan.formats().contains(Format.VTI) && flow.refined().isPresent()) {
      Path blocks = folder.resolve(ResultFiles.snapshot(STEM, number, "").replace(".", ""));
      String list = new VtkBlocks(plan.fields()).writeAll(flow.refined().orElseThrow(), blocks);
      grids.write(number, flow.time(), out -> out.write(list.getBytes(StandardCharsets.US_ASCII)));
    } else if (plan.formats().contains(Format.VTI)) {
      grids.write(number, flow.time(), out -> VtkGridWriter.write(fields, out));
    }
    List<List<SurfaceElement>> all = surfaces.isEmpty() ? List.of() : flow.surfaces();
    SurfaceWriter writer = new SurfaceWriter(flow.setup().grid(), plan.reference());
    for (int n = 0; n < all.size(); n++) {
      List<SurfaceElement> elements = all.get(n);
      surfaces
          .get(n)
          .write(number, flow.time(), out -> writer.writeVtk(elements, flow.time(), out));
    }
    return number;
  }

  /** Whether the latest snapshot is of this time. */
  public boolean endsAt(double time) {
    return !times.isEmpty() && times.getLast() == time;
  }

  /** The time of each snapshot so far. */
  public List<Double> times() {
    return List.copyOf(times);
  }

  /** Brings ParaView's collections up to date. */
  public void flush() throws IOException {
    grids.flush();
    for (VtkSeries surface : surfaces) {
      surface.flush();
    }
  }

  private Path file(int number, String extension) {
    return folder.resolve(ResultFiles.snapshot(STEM, number, extension));
  }
}
