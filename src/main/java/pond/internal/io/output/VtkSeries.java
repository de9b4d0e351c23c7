package pond.internal.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Numbered files for ParaView, and the collection that gives it their times. */
final class VtkSeries {
  /** A long collection is rewritten only as it grows by this share, lest its cost be quadratic. */
  private static final double GROWTH = 0.002;

  private final Path folder;
  private final String stem;
  private final String extension;
  private final StringBuilder entries = new StringBuilder();
  private int unlisted;

  /** Goes on after the snapshots at these times, and lists those that are in the folder. */
  VtkSeries(Path folder, String stem, String extension, List<Double> times) throws IOException {
    this.folder = folder;
    this.stem = stem;
    this.extension = extension;
    for (int number = 0; number < times.size(); number++) {
      if (Files.exists(file(number))) {
        addEntry(number, times.get(number));
      }
    }
    flush();
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  void write(int number, double time, AtomicFile.Content content) throws IOException {
    AtomicFile.write(file(number), content);
    addEntry(number, time);
    if (unlisted >= GROWTH * number) {
      flush();
    }
  }

  /** Brings the collection up to date. */
  void flush() throws IOException {
    if (unlisted > 0) {
      AtomicFile.write(
          folder.resolve(stem + ".pvd"),
          "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n  <Collection>\n"
              + entries
              + "  </Collection>\n</VTKFile>\n");
      unlisted = 0;
    }
  }

  private void addEntry(int number, double time) {
    entries.append("    <DataSet timestep=\"").append(time);
    entries.append("\" file=\"").append(file(number).getFileName()).append("\"/>\n");
    unlisted++;
  }

  private Path file(int number) {
    return folder.resolve(ResultFiles.snapshot(stem, number, extension));
  }
}
