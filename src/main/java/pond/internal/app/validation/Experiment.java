package pond.internal.app.validation;

/** Flows whose answer is known, and the comparison with it. */
interface Experiment {
  /** The name on the command line, and of the folder of results. */
  String name();

  /** The heading in the report. */
  String title();

  /** Runs the flows, and records the method, the checks, the figures and their numbers. */
  void run(Lab lab, Findings findings);
}
