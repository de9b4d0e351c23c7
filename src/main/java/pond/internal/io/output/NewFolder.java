package pond.internal.io.output;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder for results that nobody else has. */
public final class NewFolder {
  private NewFolder() {}

  /** Makes a folder of about this name, with a number after it if it is taken. */
  public static Path under(Path parent, String wanted) throws IOException {
    String name = wanted.replaceAll("[^\\p{L}\\p{N}_-]", "_");
    for (int n = 1; ; n++) {
      try {
        return Files.createDirectory(parent.resolve(n == 1 ? name : name + "-" + n));
      } catch (FileAlreadyExistsException expected) {
        // Creating is the only test of a name that two runs cannot both pass.
      }
    }
  }
}
