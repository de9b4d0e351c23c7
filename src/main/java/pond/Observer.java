package pond;

import pond.model.Flow;

/** Watches a simulation. */
@FunctionalInterface
public interface Observer {
  /** Called after each step, on the thread that took it. */
  void afterStep(Flow flow);
}
