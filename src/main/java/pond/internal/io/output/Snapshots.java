package pond.internal.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import pond.internal.io.output.OutputPlan.Format;
import pond.model.Flow;

/** The numbered field files of a run, and the collection that gives ParaView their times. */
public final class Snapshots {
  private static final String STEM = "fields";

  /** A long collection is rewritten only as it grows by this share, lest its cost be quadratic. */
  private static final double GROWTH = 0.002;

  private final Path folder;
  private final Set<Format> formats;
  private final List<Double> times;
  private final StringBuilder entries = new StringBuilder();
  private int unlisted;

  /** Goes on after the snapshots at these times, which are already in the folder. */
  public Snapshots(Path folder, Set<Format> formats, List<Double> earlierTimes) throws IOException {
    this.folder = folder;
    this.formats = formats;
    times = new ArrayList<>(earlierTimes);
    for (int number = 0; number < times.size(); number++) {
      if (Files.exists(file(number, "vti"))) {
        addEntry(number);
      }
    }
    if (entries.isEmpty()) {
      Files.deleteIfExists(folder.resolve(ResultFiles.COLLECTION));
    }
    flush();
  }

  /** Writes the next snapshot in every format but PNG, and returns its number. */
  public int write(Flow flow) throws IOException {
    int number = times.size();
    times.add(flow.time());
    if (formats.contains(Format.NPZ)) {
      AtomicFile.write(file(number, "npz"), out -> NpzWriter.write(flow, out));
    }
    if (formats.contains(Format.CSV)) {
      AtomicFile.write(file(number, "csv"), out -> CsvWriter.write(flow, out));
    }
    if (formats.contains(Format.VTI)) {
      AtomicFile.write(file(number, "vti"), out -> VtiWriter.write(flow, out));
      addEntry(number);
      if (unlisted >= GROWTH * number) {
        flush();
      }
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

  /** Brings the collection up to date. */
  public void flush() throws IOException {
    if (unlisted > 0) {
      AtomicFile.write(
          folder.resolve(ResultFiles.COLLECTION),
          "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n  <Collection>\n"
              + entries
              + "  </Collection>\n</VTKFile>\n");
      unlisted = 0;
    }
  }

  private void addEntry(int number) {
    entries.append("    <DataSet timestep=\"").append(times.get(number));
    entries.append("\" file=\"").append(file(number, "vti").getFileName()).append("\"/>\n");
    unlisted++;
  }

  private Path file(int number, String extension) {
    return folder.resolve(ResultFiles.snapshot(STEM, number, extension));
  }
}
