package pond.internal.parallel;

import java.util.Arrays;
import java.util.function.IntSupplier;

/**
 * Keeps the ranks in step, through failures too. Whatever they do together begins with the same
 * small reduction. A rank that fails therefore need not know what the others are about to do: it
 * answers their next call with its failure, and all of them leave in good order.
 */
final class RollCall {
  private static final int FAILURE = 0;
  private static final int STOP = 1;
  private static final int ORDER = 2;
  private static final int VALUES = 3;
  private static final long NOTHING = Long.MIN_VALUE;
  private static final Order[] ORDERS = Order.values();

  private final Communicator world;
  private final long[] answers = new long[VALUES + 4];
  private volatile boolean stopWanted;
  private Runnable onStop = () -> {};
  private boolean transferring;

  /** Unwinds the ranks that did not fail. */
  private static final class FailedElsewhere extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  RollCall(Communicator world) {
    this.world = world;
  }

  int rank() {
    return world.rank();
  }

  int size() {
    return world.size();
  }

  /**
   * Does a rank's whole work. If any fail, the lowest of those throws what it met, and the rest
   * return 0, so that the job has one message and one exit code.
   */
  int attend(IntSupplier work) {
    try {
      int code = work.getAsInt();
      if (rank() == 0) {
        give(Order.END, 0);
      }
      return code;
    } catch (FailedElsewhere _) {
      return 0;
    } catch (RuntimeException | Error failure) {
      if (transferring || isLowestToFail()) {
        throw failure;
      }
      return 0;
    }
  }

  /** Any thread of any rank may call this. The next call then runs every rank's listener. */
  void requestStop() {
    stopWanted = true;
  }

  void onStop(Runnable listener) {
    onStop = listener;
  }

  void give(Order order, long value) {
    give(order, value, 0, 0, 0);
  }

  /** Rank 0's side of {@link #nextOrder}. */
  void give(Order order, long first, long second, long third, long fourth) {
    clear();
    answers[ORDER] = order.ordinal();
    answers[VALUES] = first;
    answers[VALUES + 1] = second;
    answers[VALUES + 2] = third;
    answers[VALUES + 3] = fourth;
    call();
  }

  /** Returns once every rank has come this far. */
  void meet() {
    clear();
    call();
  }

  Order nextOrder() {
    meet();
    return ORDERS[(int) answers[ORDER]];
  }

  /** A value of the latest order, until the next call. */
  long value(int number) {
    return answers[VALUES + number];
  }

  /** As {@link Math#max}. MPI's own maximum of doubles may give ranks different results for NaN. */
  double max(double mine) {
    clear();
    answers[VALUES] = inOrder(Double.doubleToLongBits(mine));
    call();
    return Double.longBitsToDouble(inOrder(answers[VALUES]));
  }

  long[] gather(long[] mine) {
    long[] all = beginTransfer().gather(mine);
    endTransfer();
    return all;
  }

  /** Every rank calls this, even one with nothing to send or receive. */
  Communicator beginTransfer() {
    meet();
    transferring = true;
    return world;
  }

  void endTransfer() {
    world.await();
    transferring = false;
  }

  /** After a failure within a transfer, the others cannot be told; mpirun ends them at our exit. */
  void leave() {
    if (!transferring) {
      world.close();
    }
  }

  private boolean isLowestToFail() {
    clear();
    answers[FAILURE] = -rank();
    world.max(answers);
    return answers[FAILURE] == -rank();
  }

  private void clear() {
    Arrays.fill(answers, NOTHING);
    answers[STOP] = stopWanted ? 1 : 0;
  }

  private void call() {
    world.max(answers);
    if (answers[FAILURE] != NOTHING) {
      throw new FailedElsewhere();
    }
    if (answers[STOP] > 0) {
      onStop.run();
    }
  }

  /** Makes the bits of doubles compare as their values do. It is its own inverse. */
  private static long inOrder(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
