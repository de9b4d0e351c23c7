package pond.internal.app.cli;

import pond.internal.app.run.Outcome;

/** What the process tells the shell. */
final class ExitCode {
  static final int DONE = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;
  static final int DIVERGED = 3;

  /** Ctrl-C's code. After a signal the JVM itself exits with 128 plus that signal's number. */
  static final int STOPPED = 130;

  private ExitCode() {}

  static int of(Outcome.Status status) {
    return switch (status) {
      case FINISHED, STEADY, MAX_STEPS -> DONE;
      case FAILED -> FAILURE;
      case REFUSED -> BAD_INPUT;
      case DIVERGED -> DIVERGED;
      case STOPPED -> STOPPED;
    };
  }
}
