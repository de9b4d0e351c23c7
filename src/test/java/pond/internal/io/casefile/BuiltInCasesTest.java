package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInCasesTest {
  @Test
  void everyFileOfTheCasesFolderIsBuiltIn() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("cases"))) {
      assertEquals(
          files.map(file -> file.getFileName().toString()).sorted().toList(),
          BuiltInCases.files().stream().sorted().toList());
    }
  }

  @Test
  void listsAJarThatHasNoEntriesForFolders(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("with space.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("pond/A.class", "pond/cases/a.toml", "pond/cases/b.toml")) {
        out.putNextEntry(new JarEntry(name));
      }
    }
    URI landmark = URI.create("jar:" + jar.toUri() + "!/pond/cases/a.toml");
    assertEquals(List.of("a.toml", "b.toml"), BuiltInCases.filesBeside(landmark.toURL()));
  }

  @Test
  void namesIgnoreLetterCase() {
    assertEquals(BuiltInCases.text("sedov-3d"), BuiltInCases.text("Sedov-3D"));
  }

  @Test
  void anUnknownNameGetsTheNearest() {
    Samples.assertFaults(() -> BuiltInCases.text("jet-mach8"), "did you mean jet-mach80?");
  }

  @ParameterizedTest
  @MethodSource("pond.internal.io.casefile.BuiltInCases#names")
  void aPrintedCaseStandsAlone(String name, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("mine.toml"), BuiltInCases.text(name));
    assertEquals(List.of(), CaseReader.read(file, List.of()).setup().warnings());
    assertTrue(BuiltInCases.summary(name).matches("[A-Z].{20,95}\\."), BuiltInCases.summary(name));
  }
}
