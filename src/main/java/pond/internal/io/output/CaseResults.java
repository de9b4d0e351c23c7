package pond.internal.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import pond.internal.io.output.OutputPlan.Format;
import pond.internal.solver.MeanFlow;
import pond.internal.solver.Stepper;
import pond.internal.solver.Surfaces;
import pond.model.Case;
import pond.model.SurfaceElement;

/**
 * The results that only some cases have: surface data and time means. Users give their own files
 * such names too, so a name alone does not make one of these pond's to replace.
 */
public final class CaseResults {
  private static final String MEAN = "mean";
  private static final int LONGEST_NAME = 100;

  private CaseResults() {}

  /** The files that a run of this case may write, apart from numbered ones. */
  public static Set<String> names(Case setup, OutputPlan plan) {
    boolean hasVtk = plan.formats().contains(Format.VTI);
    Set<String> names = new LinkedHashSet<>();
    for (String stem : surfaceStems(setup)) {
      names.addAll(hasVtk ? List.of(stem + ".csv", stem + ".pvd") : List.of(stem + ".csv"));
    }
    if (plan.formats().contains(Format.PNG)) {
      surfaceStems(setup).forEach(stem -> names.add(stem + ".png"));
    }
    if (setup.averageFrom().isPresent()) {
      names.addAll(
          hasVtk ? List.of(MEAN + ".npz", meanForParaView(setup)) : List.of(MEAN + ".npz"));
    }
    return names;
  }

  /** How the files of each surface start. They suit every file system, whatever the names. */
  public static List<String> surfaceStems(Case setup) {
    Set<String> taken = new HashSet<>();
    List<String> stems = new ArrayList<>();
    for (String name : Surfaces.names(setup)) {
      String safe = name.replaceAll("[^\\w.+-]", "_");
      String wanted = "surface_" + safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
      String stem = wanted;
      for (int n = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); n++) {
        stem = wanted + "-" + n;
      }
      stems.add(stem);
    }
    return stems;
  }

  /** Writes a table for each surface. */
  public static void writeSurfaces(Stepper stepper, OutputPlan plan, Path folder)
      throws IOException {
    List<String> stems = surfaceStems(stepper.setup());
    List<List<SurfaceElement>> all = stepper.surfaces();
    SurfaceWriter writer = new SurfaceWriter(stepper.setup().grid(), plan.reference());
    for (int n = 0; n < all.size(); n++) {
      List<SurfaceElement> elements = all.get(n);
      AtomicFile.write(
          folder.resolve(stems.get(n) + ".csv"), out -> writer.writeCsv(elements, out));
    }
  }

  /** Writes the means so far, which must exist. */
  public static void writeMeans(MeanFlow mean, OutputPlan plan, Path folder) throws IOException {
    FieldSet fields = FieldSet.of(mean);
    AtomicFile.write(folder.resolve(MEAN + ".npz"), out -> NpzWriter.write(fields, out));
    if (plan.formats().contains(Format.VTI)) {
      AtomicFile.write(
          folder.resolve(meanForParaView(mean.setup())), out -> VtkGridWriter.write(fields, out));
    }
  }

  private static String meanForParaView(Case setup) {
    return MEAN + "." + VtkGridWriter.extension(setup.grid());
  }
}
