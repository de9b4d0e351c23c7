package pond.internal.app.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pond.internal.app.cli.Samples.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialIT {
  @Test
  void theTutorialLeadsFromABlankFileToAPlot(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("blast.toml"), blocks(0, "toml"));
    new Shell(folder).run(blocks(0, "sh")).exits(0);

    assertEquals(0.8, Double.parseDouble(summary(folder.resolve("blast"), "time")));
    assertEquals("finished", summary(folder.resolve("larger"), "status"));
    try (var files = Files.list(folder.resolve("blast"))) {
      assertTrue(files.anyMatch(file -> file.toString().endsWith(".png")));
    }
  }

  /** The whole run takes too long for a test, so this one stops after its first steps. */
  @Test
  void theTutorialLeadsFromAnAerofoilFileToItsCpPlot(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("aerofoil.toml"), blocks(1, "toml"));
    new Shell(folder).run(blocks(1, "sh").strip() + " --set time.max_steps=20").exits(0);
    assertEquals("max_steps", summary(folder.resolve("aerofoil"), "status"));
    assertTrue(Files.exists(folder.resolve("aerofoil/surface_foil.png")));
  }

  private static String blocks(int part, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(
            Files.readString(Path.of("docs/tutorial.md")).split("## From an aerofoil", -1)[part])
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }
}
