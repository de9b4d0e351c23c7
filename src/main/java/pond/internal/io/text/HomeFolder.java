package pond.internal.io.text;

import java.nio.file.Path;

/** Expands the {@code ~} that no shell has seen, as in a case file or after {@code =}. */
public final class HomeFolder {
  private HomeFolder() {}

  /** The path with the user's home folder in place of a leading {@code ~}. */
  public static Path expand(Path path) {
    if (!path.startsWith("~")) {
      return path;
    }
    // Shells go by HOME, which on clusters often differs from the account's entry.
    String home = System.getenv().getOrDefault("HOME", "");
    Path folder = Path.of(home.isEmpty() ? System.getProperty("user.home") : home);
    return path.getNameCount() == 1 ? folder : folder.resolve(path.subpath(1, path.getNameCount()));
  }
}
