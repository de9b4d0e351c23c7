package pond.internal.io.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.BinaryOutput;
import pond.internal.io.output.RowOrder;
import pond.internal.mesh.Box;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.StateArray;
import pond.internal.solver.Stepper;

/** Saves the state of one stepper, as often as asked. docs/checkpoints.md gives the format. */
public final class CheckpointWriter {
  static final String MAGIC = "PONDCKPT";
  static final int FORMAT = 2;

  private final Stepper stepper;
  private final Map<String, String> identity;

  /** Prepares to save a stepper. */
  public CheckpointWriter(Stepper stepper) throws IOException {
    this.stepper = stepper;
    identity = Identity.of(stepper);
  }

  /** Replaces the file once the new checkpoint is whole and on the disk. */
  public void write(Path file, Progress progress) throws IOException {
    Path folder = file.toAbsolutePath().resolve("..").normalize();
    // The snapshots that this checkpoint counts must not be lost in a power cut that spares it.
    AtomicFile.syncFolder(folder);
    AtomicFile.write(file, out -> writeTo(out, progress));
    AtomicFile.syncFolder(folder);
  }

  private void writeTo(OutputStream file, Progress progress) throws IOException {
    CRC32C checksum = new CRC32C();
    OutputStream checked = new CheckedOutputStream(file, checksum);
    BinaryOutput out = new BinaryOutput(checked);
    BinaryOutput unchecked = new BinaryOutput(file);
    List<StateArray> arrays = stepper.stateLayout();
    Optional<RefinedFlow> refined = stepper.refined();
    Progress saved = refined.map(flow -> LeafFormat.extended(progress, flow)).orElse(progress);
    byte[] header = new Header(stepper.clock(), arrays.size(), arrays, saved, identity).encode();
    checked.write(MAGIC.getBytes(US_ASCII));
    out.writeInt(FORMAT);
    out.writeInt(header.length);
    checked.write(header);
    unchecked.writeInt((int) checksum.getValue());

    if (refined.isPresent()) {
      LeafFormat.writeTree(refined.get(), out);
      unchecked.writeInt((int) checksum.getValue());
      LeafFormat.writeLeaves(refined.get(), out);
    } else {
      writeRows(arrays, out);
    }
    unchecked.writeInt((int) checksum.getValue());
  }

  private void writeRows(List<StateArray> arrays, BinaryOutput out) throws IOException {
    double[] row = new double[stepper.setup().grid().cells(0)];
    RowOrder.forEach(
        stepper.setup().grid(),
        (j, k) -> {
          for (int array = 0; array < arrays.size(); array++) {
            if (arrays.get(array).meets(j, k)) {
              Box box = arrays.get(array).cells();
              stepper.readState(array, j, k, row);
              out.writeDoubles(
                  box.size(0) == row.length ? row : Arrays.copyOfRange(row, box.x0(), box.x1()));
            }
          }
        });
  }
}
