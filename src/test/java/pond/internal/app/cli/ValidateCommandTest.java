package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.cli.CommandLineTest.pond;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
  @TempDir private Path folder;

  @Test
  void anExperimentLeavesItsFilesAndIsReplacedOnlyByForce() {
    String out = folder.toString();
    pond("validate", "Outflow", "--out", out).exits(0).prints("pass  outflow", "1 of 1 passed");
    for (String file : List.of("checks.csv", "reflection.csv", "reflection.png", "../index.html")) {
      assertTrue(Files.exists(folder.resolve("outflow").resolve(file)), file);
    }
    pond("validate", "outflow", "--out", out).exits(2).says("--force");
    pond("validate", "outflow", "--out", out, "--force").exits(0);
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingIsWritten() {
    Path out = folder.resolve("report");
    pond("validate", "wedge", "couete", "--out", out.toString()).exits(2).says("couete", "couette");
    pond("validate", "--threads", "0", "--out", out.toString()).exits(2).says("--threads");
    assertFalse(Files.exists(out));
  }

  @Test
  void aPageThatPondDidNotWriteIsKept() throws IOException {
    Path page = Files.writeString(folder.resolve("index.html"), "mine");
    pond("validate", "outflow", "--out", folder.toString(), "--force").exits(2).says("index.html");
    assertEquals("mine", Files.readString(page));
  }
}
