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
    Files.writeString(folder.resolve("blast.toml"), blocks("toml"));
    new Shell(folder).run(blocks("sh")).exits(0);

    assertEquals(0.8, Double.parseDouble(summary(folder.resolve("blast"), "time")));
    assertEquals("finished", summary(folder.resolve("larger"), "status"));
    try (var files = Files.list(folder.resolve("blast"))) {
      assertTrue(files.anyMatch(file -> file.toString().endsWith(".png")));
    }
  }

  private static String blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("docs/tutorial.md")))
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }
}
