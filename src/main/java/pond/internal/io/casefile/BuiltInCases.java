package pond.internal.io.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import pond.internal.io.text.Spelling;

/** The cases that ship with pond, as resources in a jar or a folder. */
public final class BuiltInCases {
  private static final String FOLDER = "pond/cases/";
  private static final String EXTENSION = ".toml";

  /** A jar need not have entries for folders, so the folder is found through a file in it. */
  private static final String LANDMARK = "sod.toml";

  private BuiltInCases() {}

  /** The cases' names, in alphabetical order. */
  public static List<String> names() {
    return files().stream()
        .filter(file -> file.endsWith(EXTENSION))
        .map(file -> file.substring(0, file.length() - EXTENSION.length()))
        .sorted()
        .toList();
  }

  /** One line about a case: its first comment. */
  public static String summary(String name) {
    return text(name).lines().findFirst().orElse("").replaceFirst("^#\\s*", "");
  }

  /**
   * A case's TOML.
   *
   * @throws CaseFileException if there is no such case
   */
  public static String text(String name) {
    List<String> names = names();
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (!names.contains(lowerCase)) {
      throw new CaseFileException(
          "no built-in case is named "
              + Spelling.quote(name)
              + "; "
              + Spelling.advice(name, names));
    }
    return new String(bytes(lowerCase + EXTENSION), StandardCharsets.UTF_8);
  }

  /** The content of one of the {@link #files}. */
  static byte[] bytes(String file) {
    try (InputStream in = locate(file).openStream()) {
      return in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The names of the case files and of the files that they use. */
  static List<String> files() {
    return filesBeside(locate(LANDMARK));
  }

  static List<String> filesBeside(URL landmark) {
    try {
      if (landmark.openConnection() instanceof JarURLConnection connection) {
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
          return jar.stream()
              .map(JarEntry::getName)
              .filter(entry -> entry.startsWith(FOLDER) && !entry.endsWith("/"))
              .map(entry -> entry.substring(FOLDER.length()))
              .toList();
        }
      }
      try (Stream<Path> files = Files.list(Path.of(URI.create(landmark.toString())).getParent())) {
        return files.map(file -> String.valueOf(file.getFileName())).toList();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static URL locate(String file) {
    URL url = BuiltInCases.class.getResource("/" + FOLDER + file);
    if (url == null) {
      throw new IllegalStateException("this build of pond lacks " + FOLDER + file);
    }
    return url;
  }
}
