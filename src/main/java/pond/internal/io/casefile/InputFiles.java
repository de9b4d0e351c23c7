package pond.internal.io.casefile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import pond.internal.io.text.HomeFolder;
import pond.internal.io.text.Spelling;

/** Finds and reads the files that a case names, and lists them for the results folder. */
final class InputFiles {
  /** Reads one kind of file. */
  @FunctionalInterface
  interface Loader<T> {
    T load(Path file) throws IOException;
  }

  private final Path folder;
  private final Map<String, Path> copies = new HashMap<>();

  InputFiles(Path folder) {
    this.folder = folder;
  }

  /** From the name of each file's copy to the file. */
  Map<String, Path> copies() {
    return copies;
  }

  /** Loads the file that a key names, and points the resolved case at a copy with this name. */
  <T> Optional<T> load(Table table, String name, String copy, Loader<T> loader) {
    Setting setting = table.find(name).orElseThrow();
    Optional<Path> file = setting.text().flatMap(text -> locate(setting, text));
    if (file.isEmpty()) {
      return Optional.empty();
    }
    String copyName = "input-" + copy + (file.get().toString().endsWith(".gz") ? ".gz" : "");
    copies.put(copyName, file.get().toAbsolutePath());
    table.replace(name, copyName);
    try {
      return Optional.of(loader.load(file.get()));
    } catch (IOException failure) {
      return setting.refuse(file.get() + ": " + CaseReader.describe(failure));
    }
  }

  private static String whereItStarts(Path missing) {
    if (missing.toString().matches("[~$%].*")) {
      return "; only ~/ is expanded, so write this path in full";
    }
    return missing.isAbsolute() ? "" : "; a relative path starts from the case file's folder";
  }

  private Optional<Path> locate(Setting setting, String text) {
    if (text.chars().anyMatch(Character::isISOControl)) {
      return setting.refuse("a backslash in double quotes starts an escape; write paths with /");
    }
    try {
      Path given = HomeFolder.expand(Path.of(text.replace('\\', '/')));
      // A path on the command line starts where the shell does.
      boolean fromShell = setting.node().origin().isOverride() && Files.exists(given);
      Path file = fromShell ? given : folder.resolve(given);
      if (Files.isRegularFile(file)) {
        return Optional.of(file);
      }
      return setting.refuse(
          Files.exists(file)
              ? file + " is not a plain file"
              : "no such file: " + file + whereItStarts(given));
    } catch (InvalidPathException _) {
      return setting.refuse(
          Spelling.quote(text) + " is not a path on this system; for accents, set LC_ALL=C.UTF-8");
    }
  }
}
