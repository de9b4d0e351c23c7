package pond.internal.solver.mpi;

import pond.internal.parallel.Ranks;

/** What rank 0 tells the others to do next. */
enum Order {
  /** Make the stepper. Takes the fingerprint of the case. */
  START,
  /** Takes the bits of the time to step towards. */
  STEP,
  /** Takes the clock: the bits of the time, steps, the bits of the last step, fallback cells. */
  RESTORE,
  TOTALS,
  FORCES,
  LOADS,
  SURFACES,
  CHANGES,
  /** Takes the bits of the share. */
  ADD_TO_MEANS,
  PROFILE,
  /** Takes the rank that is to send, a channel, its first row and the number of rows. */
  SEND_ROWS,
  /** Takes the rank that is to receive, and the number of rows. */
  RECEIVE_ROWS,
  /** Takes the level, j and k. */
  SAMPLE_ROW,
  /** Takes the leaf's code, as does the next. */
  READ_LEAF,
  WRITE_LEAF,
  /** Takes the bits of the signal rate, and the cell updates. */
  REBUILD,
  WRITE_BLOCKS,
  END;

  private static final Order[] ALL = values();

  /** Rank 0's side of {@link #next}. */
  void give(Ranks ranks, long first, long second, long third, long fourth) {
    ranks.broadcast(first, second, third, fourth, ordinal());
  }

  void give(Ranks ranks, long value) {
    give(ranks, value, 0, 0, 0);
  }

  /** Waits for an order. {@link Ranks#value} then has what it takes. */
  static Order next(Ranks ranks) {
    ranks.barrier();
    return ALL[(int) ranks.value(Ranks.VALUES - 1)];
  }
}
