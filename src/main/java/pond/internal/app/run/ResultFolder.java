package pond.internal.app.run;

import static pond.internal.io.output.ResultFiles.CASE;
import static pond.internal.io.output.ResultFiles.CHECKPOINT;
import static pond.internal.io.output.ResultFiles.FINAL;
import static pond.internal.io.output.ResultFiles.SUMMARY;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pond.internal.app.run.RunRequest.Mode;
import pond.internal.io.output.AtomicFile;
import pond.internal.io.output.NewFolder;
import pond.internal.io.output.ResultFiles;
import pond.internal.io.output.WriteException;

/** Who may use a results folder, and which of its files are pond's to replace. */
final class ResultFolder implements Closeable {
  private final RunRequest request;
  private final RunListener listener;
  private @Nullable FolderLock lock;

  ResultFolder(RunRequest request, RunListener listener) {
    this.request = request;
    this.listener = listener;
  }

  /** Refuses a folder that cannot be used, writing nothing, before the costly start of a solver. */
  void inspect() throws IOException, FolderException {
    if (request.folder().isEmpty()) {
      if (request.mode() == Mode.RESUME) {
        throw new FolderException(
            "--resume needs --out, to name the folder of the run to go on with");
      }
      return;
    }
    Path folder = request.folder().get();
    if (Files.exists(folder.resolve(FolderLock.NAME))) {
      lock(folder);
    }
    if (Files.isDirectory(folder)) {
      checkContents(folder);
    } else if (Files.exists(folder)) {
      throw new FolderException(folder + " is a file, but --out needs a folder");
    }
  }

  /** Makes the folder if need be, and locks it. */
  Path claim() throws IOException, FolderException {
    Path folder = request.folder().orElse(Path.of("out"));
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (request.folder().isEmpty()) {
        folder = NewFolder.under(folder, request.name());
      }
    } catch (IOException e) {
      throw new WriteException(folder, e);
    }
    lock(folder);
    // Another run may have come and gone while the solver started.
    checkContents(folder);
    return folder;
  }

  /** Copies the case's inputs. Do this first: one of them may be a result that is about to go. */
  void copyInputs(Path folder) throws IOException, FolderException {
    for (Map.Entry<String, Path> input : request.inputs().entrySet()) {
      Path copy = folder.resolve(input.getKey());
      if (!hasContentOf(copy, input.getValue())) {
        lock(folder).addCopy(input.getKey());
        AtomicFile.write(copy, out -> Files.copy(input.getValue(), out));
      }
    }
  }

  /** Saves the case, and removes the copies of inputs that only an earlier case needed. */
  void saveCase(Path folder) throws IOException, FolderException {
    lock(folder).addCopy(CASE);
    AtomicFile.write(folder.resolve(CASE), request.resolvedToml());
    Set<String> needed = new HashSet<>(request.inputs().keySet());
    needed.add(CASE);
    Set<String> stale = new HashSet<>();
    for (String copy : lock(folder).copies()) {
      stale.add(copy);
      stale.add(copy + AtomicFile.UNFINISHED);
    }
    remove(folder, name -> stale.contains(name) && !needed.contains(name));
    lock(folder).keepCopies(needed);
  }

  /** Refuses to replace a user's file by one of these results. */
  void requireFree(Path folder, Set<String> names) throws IOException, FolderException {
    List<String> own = lock(folder).copies();
    // Results that were moved without the lock file are still pond's.
    boolean isMoved = own.isEmpty() && Files.exists(folder.resolve(CHECKPOINT));
    for (String name : names) {
      if (!isMoved && !own.contains(name) && Files.exists(folder.resolve(name))) {
        throw notOurs(folder.resolve(name));
      }
    }
  }

  /**
   * Notes these results as pond's, so that the next run here removes them with its stale copies.
   */
  void reserve(Path folder, Set<String> names) throws IOException, FolderException {
    for (String name : names) {
      lock(folder).addCopy(name);
    }
  }

  /** Removes all results, in an order that leaves a folder fit to resume if this is cut short. */
  static void clear(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(SUMMARY));
    Files.deleteIfExists(folder.resolve(CHECKPOINT));
    remove(folder, name -> ResultFiles.isResult(name) || ResultFiles.isUnfinished(name));
    removeBlocks(folder, 0);
  }

  /** Removes what was written after a checkpoint that counts this many snapshots. */
  static void rewind(Path folder, int snapshots) throws IOException {
    Files.deleteIfExists(folder.resolve(SUMMARY));
    Files.deleteIfExists(folder.resolve(FINAL));
    remove(
        folder,
        name ->
            ResultFiles.isUnfinished(name)
                || ResultFiles.snapshotNumber(name).orElse(-1) >= snapshots);
    removeBlocks(folder, snapshots);
  }

  /** Those of the snapshots from one on. A folder stays if a user has put anything else into it. */
  private static void removeBlocks(Path folder, int firstSnapshot) throws IOException {
    List<Path> inner;
    try (Stream<Path> entries = Files.list(folder)) {
      inner =
          entries
              .filter(
                  entry ->
                      ResultFiles.blockFolderNumber(entry.getFileName().toString()).orElse(-1)
                          >= firstSnapshot)
              .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
              .toList();
    }
    for (Path blocks : inner) {
      boolean isOurs = files(blocks).stream().anyMatch(ResultFiles::isBlock);
      remove(blocks, ResultFiles::isBlock);
      try (Stream<Path> left = Files.list(blocks)) {
        if (isOurs && left.findAny().isEmpty()) {
          Files.delete(blocks);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
    }
  }

  private FolderLock lock(Path folder) throws IOException, FolderException {
    if (lock == null) {
      lock = FolderLock.acquire(folder, listener);
    }
    return lock;
  }

  private void checkContents(Path folder) throws IOException, FolderException {
    List<String> names = files(folder);
    boolean hasResults = names.stream().anyMatch(ResultFiles::isResult);
    if (hasResults && request.mode() == Mode.NEW) {
      throw new FolderException(
          folder + " already holds results; use --resume to go on, or --force to replace them");
    }
    if (request.mode() == Mode.RESUME && names.contains(SUMMARY) && !names.contains(CHECKPOINT)) {
      throw new FolderException(
          folder
              + " holds a run that ended, but no "
              + CHECKPOINT
              + "; use --force to start again");
    }
    // Results that were moved without the lock file are still pond's, and so is their case.
    List<String> own = lock != null ? lock.copies() : List.of();
    if (names.contains(CASE) && !own.contains(CASE) && !names.contains(CHECKPOINT)) {
      throw notOurs(folder.resolve(CASE));
    }
    for (Map.Entry<String, Path> input : request.inputs().entrySet()) {
      Path copy = folder.resolve(input.getKey());
      if (Files.exists(copy)
          && !own.contains(input.getKey())
          && !hasContentOf(copy, input.getValue())) {
        throw notOurs(copy);
      }
    }
  }

  private static FolderException notOurs(Path file) {
    return new FolderException(
        "the run would overwrite " + file + ", which pond did not write; choose another --out");
  }

  private static boolean hasContentOf(Path copy, Path original) throws IOException {
    return Files.exists(copy) && Files.mismatch(copy, original) < 0;
  }

  private static void remove(Path folder, Predicate<String> unwanted) throws IOException {
    for (String name : files(folder)) {
      if (unwanted.test(name)) {
        Files.delete(folder.resolve(name));
      }
    }
  }

  private static List<String> files(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
          .map(entry -> entry.getFileName().toString())
          .toList();
    }
  }
}
