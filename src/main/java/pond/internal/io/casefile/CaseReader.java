package pond.internal.io.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import pond.internal.io.text.SavedText;

/** Reads case files. Every method throws {@link CaseFileException} for bad input. */
public final class CaseReader {
  private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"[^\"]*\"|'[^']*'|#.*");

  private CaseReader() {}

  /** Reads a file, with overrides of the form {@code KEY=VALUE}. */
  public static CaseFile read(Path file, List<String> overrides) {
    return read(file, overrides, "");
  }

  /** The same, with the streaming of an earlier run as the default, unless that is empty. */
  public static CaseFile read(Path file, List<String> overrides, String earlierStreaming) {
    byte[] bytes = load(file);
    String text = SavedText.decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new CaseFileException(file + ": this is not a text file; a case is written in TOML");
    }
    if (SavedText.needsCodePage(bytes)) {
      requireAsciiValues(text, Origin.ofFile(file.toString()));
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return read(name, file.toString(), text, file.resolveSibling(""), overrides, earlierStreaming);
  }

  /** Reads one of the {@link BuiltInCases}. */
  public static CaseFile readBuiltIn(String name, List<String> overrides) {
    return readText(name, BuiltInCases.text(name), overrides);
  }

  /** Reads a case that is in no file. Its paths start from the working folder. */
  public static CaseFile readText(String name, String text, List<String> overrides) {
    return read(name, name + ".toml", text, Path.of(""), overrides, "");
  }

  private static CaseFile read(
      String name,
      String source,
      String text,
      Path folder,
      List<String> overrides,
      String earlierStreaming) {
    Faults faults = new Faults();
    Node.Entries tree = TomlSyntax.parse(text, Origin.ofFile(source), faults);
    if (tree.entries().isEmpty() && overrides.isEmpty()) {
      throw new CaseFileException(
          source + ": the case is empty; `pond cases` has some to start from");
    }
    return new CaseAssembler(tree, faults).assemble(name, folder, overrides, earlierStreaming);
  }

  /** Code pages agree only on ASCII. A wrong guess is harmless in a comment, but not in a name. */
  private static void requireAsciiValues(String text, Origin file) {
    Faults faults = new Faults();
    List<String> lines = text.lines().toList();
    for (int n = 0; n < lines.size(); n++) {
      if (STRING_OR_COMMENT
          .matcher(lines.get(n))
          .results()
          .map(MatchResult::group)
          .anyMatch(part -> !part.startsWith("#") && part.chars().anyMatch(c -> c > 127))) {
        faults.add(
            file.atLine(n + 1),
            "the file is in an unknown code page, which leaves the letters in these quotes in doubt;"
                + " save it as UTF-8");
      }
    }
    faults.throwIfAny();
  }

  private static byte[] load(Path file) {
    if (Files.isDirectory(file)) {
      throw new CaseFileException(file + ": this is a folder, not a case file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes.length > Limits.FILE_BYTES) {
        throw new CaseFileException(
            (file + ": larger than the limit of " + Limits.FILE_BYTES + " bytes for a case file;")
                + " give large data as an STL or .npz file");
      }
      return bytes;
    } catch (IOException failure) {
      throw new CaseFileException(file + ": " + describe(failure));
    }
  }

  /** Why a file could not be read, without its name. */
  static String describe(IOException failure) {
    return switch (failure) {
      case NoSuchFileException _ -> "no such file";
      case AccessDeniedException _ -> "no permission to read it";
      default -> String.valueOf(failure.getMessage());
    };
  }
}
