package pond.internal.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pond.internal.io.formula.Formula;
import pond.internal.io.geometry.OutlineReader;
import pond.internal.io.geometry.StlReader;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.FakeStepper;
import pond.internal.io.output.FieldSet;
import pond.internal.io.output.NpzWriter;

/** Reads every TOML block of the manual. A block that is not a whole case joins a base case. */
class DocumentedCasesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```toml\\R(.*?)^ *```");
  private static final Pattern FILE = Pattern.compile("\"([\\w/-]+\\.(stl|npz|dat))\"");
  private static final Pattern THIRD_AXIS =
      Pattern.compile("stl|\\.npz|z_low|z_high|uz|D3Q|\\bz\\b");
  private static final String SOLID_GRID =
      "[grid]\ncells = [4, 3, 2]\nlower = [0, -1, -1]\nupper = [2, 1, 1]";

  static List<Named<String>> blocks() throws IOException {
    List<Named<String>> blocks = new ArrayList<>();
    try (Stream<Path> pages =
        Stream.concat(Stream.of(Path.of("README.md")), Files.list(Path.of("docs")))) {
      for (Path page :
          pages.filter(p -> p.toString().endsWith(".md") && Files.exists(p)).toList()) {
        Matcher block = BLOCK.matcher(Files.readString(page));
        for (int n = 1; block.find(); n++) {
          blocks.add(Named.of(page + ", block " + n, block.group(1)));
        }
      }
    }
    return blocks;
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void everyBlockIsValid(String block, @TempDir Path folder) throws IOException {
    for (Matcher named = FILE.matcher(block); named.find(); ) {
      Path file = folder.resolve(named.group(1));
      Files.createDirectories(file.getParent());
      if (named.group(2).equals("dat")) {
        Files.writeString(file, "1 0\n0.3 0.06\n0 0\n0.3 -0.06\n");
        continue;
      }
      boolean isStl = named.group(2).equals("stl");
      Files.write(
          file, isStl ? BuiltInCases.bytes("delta-wing.stl") : Samples.resource("plain.npz"));
    }
    Node.Entries tree = parse(block);
    if (!tree.entries().keySet().containsAll(List.of("grid", "gas", "initial", "time"))) {
      tree = withBase(tree, THIRD_AXIS.matcher(block).find());
    }
    CaseFile file = new CaseAssembler(tree, new Faults()).assemble("block", folder, List.of(), "");
    assertTrue(file.setup().endTime() > 0);
  }

  static Stream<String> overrides() throws IOException {
    return Pattern.compile("(?m)^\\| `--set (.*?)` \\|")
        .matcher(Files.readString(Path.of("docs/case-files.md")))
        .results()
        .map(row -> row.group(1));
  }

  @ParameterizedTest
  @MethodSource("overrides")
  void everyOverrideChangesACase(String flags, @TempDir Path folder) throws IOException {
    String text =
        """
        constants = { radius = 0.5 }
        grid = { cells = [2, 1], lower = [0, 0], upper = [2, 1] }
        gas = { gamma = 1.4 }
        initial = { rho = 1, p = 1 }
        boundary = { default = "outflow" }
        obstacle = [{ inside = "x < radius" }, { inside = "y < radius", type = "wall" }]
        time = { end = 1, cfl = 0.5 }
        """;
    Path file = Files.writeString(folder.resolve("base.toml"), text);
    CaseFile base = CaseReader.read(file, List.of());
    Path old = Files.createDirectory(folder.resolve("old"));
    AtomicFile.write(
        old.resolve("final.npz"),
        out -> NpzWriter.write(FieldSet.of(new FakeStepper(base.setup()), List.of()), out));
    List<String> overrides = List.of(flags.replace("'", "").split(" --set ", -1));
    assertNotEquals(base.resolvedToml(), CaseReader.read(file, overrides).resolvedToml());
  }

  @Test
  void theReferenceStatesTheLimitsAndKeysAsBuilt() throws IOException {
    String page = Files.readString(Path.of("docs/case-files.md"));
    Stream<String> limits =
        Stream.of(
                Limits.FILE_BYTES,
                Limits.CELLS_PER_AXIS,
                Limits.CELLS,
                Limits.SNAPSHOTS,
                Limits.LIST_ENTRIES,
                Formula.LONGEST,
                Formula.DEEPEST,
                OutlineReader.MOST_POINTS,
                StlReader.MOST_TRIANGLES)
            .map(limit -> String.format(Locale.ROOT, " %,d ", limit));
    Stream<String> keys =
        Stream.of(
                GridReader.KEYS,
                GasReader.KEYS,
                SchemeReader.KEYS,
                CaseAssembler.TIME_KEYS,
                OutputReader.OUTPUT_KEYS,
                OutputReader.CHECKPOINT_KEYS)
            .flatMap(List::stream)
            .map(key -> "`" + key + "`");
    assertEquals(List.of(), Stream.concat(limits, keys).filter(s -> !page.contains(s)).toList());
  }

  private static Node.Entries withBase(Node.Entries fragment, boolean solid) {
    Node.Entries tree =
        parse(
            """
            grid = { cells = [8, 4], lower = [-4, -4], upper = [4, 4] }
            gas = { gamma = 1.4 }
            initial = { rho = 1, p = 1 }
            boundary = { default = "outflow" }
            time = { end = 1 }
            """);
    if (solid) {
      tree.entries().putAll(parse(SOLID_GRID).entries());
    }
    fragment
        .entries()
        .forEach(
            (name, node) -> tree.entries().merge(name, node, (base, _) -> merge(name, base, node)));
    return tree;
  }

  /** A start replaces the base's, as its keys exclude each other; other tables add to theirs. */
  private static Node merge(String name, Node base, Node fragment) {
    if (!name.equals("initial")
        && base instanceof Node.Entries a
        && fragment instanceof Node.Entries b) {
      a.entries().forEach(b.entries()::putIfAbsent);
    }
    return fragment;
  }

  private static Node.Entries parse(String text) {
    Faults faults = new Faults();
    Node.Entries tree = TomlSyntax.parse(text, Origin.ofFile("block"), faults);
    faults.throwIfAny();
    return tree;
  }
}
