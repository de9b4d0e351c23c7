package pond.internal.io.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import pond.internal.mesh.Block;
import pond.internal.solver.BlockFlow;
import pond.internal.solver.RefinedFlow;
import pond.model.DerivedField;

/**
 * A refined flow for ParaView: image data for each block, in a folder beside the multiblock file
 * that lists them by level.
 */
public record VtkBlocks(List<DerivedField> fields) implements RefinedFlow.BlockWriter {
  static final String EXTENSION = "vtm";

  /** Nothing lists the block yet, so it need not appear at once. */
  @Override
  public void write(Path folder, int number, BlockFlow block) throws IOException {
    Path file = folder.resolve(ResultFiles.snapshot(ResultFiles.BLOCK, number, "vti"));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      VtkGridWriter.write(FieldSet.of(block, fields), out);
    } catch (IOException e) {
      throw new WriteException(file, e);
    }
  }

  /** Has the blocks written into a folder, and returns the text of their list. */
  String writeAll(RefinedFlow flow, Path folder) throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new WriteException(folder, e);
    }
    flow.writeBlocks(folder, this);
    List<Block> blocks = flow.mesh().blocks();
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"vtkMultiBlockDataSet\" version=\"1.0\">\n  <vtkMultiBlockDataSet>\n");
    for (int level = 0; level <= flow.mesh().levels(); level++) {
      xml.append(
          "    <Block"
              + VtkFile.attribute("index", level)
              + VtkFile.attribute("name", "level " + level)
              + ">\n");
      for (int n = 0, index = 0; n < blocks.size(); n++) {
        if (blocks.get(n).level() == level) {
          String file =
              folder.getFileName() + "/" + ResultFiles.snapshot(ResultFiles.BLOCK, n, "vti");
          xml.append(
              "      <DataSet"
                  + VtkFile.attribute("index", index++)
                  + VtkFile.attribute("file", file)
                  + "/>\n");
        }
      }
      xml.append("    </Block>\n");
    }
    return xml + "  </vtkMultiBlockDataSet>\n</VTKFile>\n";
  }
}
