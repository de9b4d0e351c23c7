package pond.internal.parallel;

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
  PROFILE,
  /** Takes the rank that is to send, a channel, its first row and the number of rows. */
  SEND_ROWS,
  /** Takes the rank that is to receive, and the number of rows. */
  RECEIVE_ROWS,
  END
}
