package pond.internal.app.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A shell in a folder, with the packaged launcher on its PATH. */
record Shell(Path folder) {
  static final Path LAUNCHER = Path.of(System.getProperty("pond.launcher"));

  Reply run(String script) throws IOException, InterruptedException {
    return finish(start(script));
  }

  /** The script goes through a file, so that its accents survive this JVM's own locale. */
  Process start(String script) throws IOException {
    Files.writeString(folder.resolve("script"), script);
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-e", "script")
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder
        .environment()
        .merge("PATH", LAUNCHER.getParent().toString(), (old, ours) -> ours + ":" + old);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPT(ION)?S"));
    return builder.start();
  }

  Reply finish(Process process) throws IOException, InterruptedException {
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the command hangs");
      return new Reply(
          process.exitValue(),
          Files.readString(folder.resolve("stdout")),
          Files.readString(folder.resolve("stderr")));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
