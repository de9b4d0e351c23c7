package pond.internal.app.cli;

import java.util.concurrent.CompletableFuture;

/** While open, makes Ctrl-C and SIGTERM ask for a stop, and holds the JVM's exit until closed. */
final class StopOnSignal implements AutoCloseable {
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final Thread hook;

  StopOnSignal(Runnable requestStop) {
    hook =
        new Thread(
            () -> {
              requestStop.run();
              closed.join();
            },
            "pond-stop");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException _) {
      // A signal came, and the JVM now goes on to exit with its code.
    }
  }
}
