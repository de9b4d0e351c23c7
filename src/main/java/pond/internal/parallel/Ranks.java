package pond.internal.parallel;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.IntSupplier;

/**
 * The processes that share a mesh, and their reductions. All make the same calls in the same order.
 *
 * <p>Whatever they do together begins with the same small reduction. A rank that fails therefore
 * need not know what the others are about to do: it answers their next call with its failure, and
 * all of them leave in good order.
 */
public final class Ranks {
  /** The most values in a {@link #broadcast}. */
  public static final int VALUES = 5;

  private static final int FAILURE = VALUES;
  private static final int STOP = VALUES + 1;
  private static final long NOTHING = Long.MIN_VALUE;

  private final Communicator world;
  private final long[] answers = new long[STOP + 1];
  private volatile boolean stopWanted;
  private Runnable onStop = () -> {};
  private boolean transferring;

  /** Unwinds the ranks that did not fail. */
  private static final class FailedElsewhere extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public Ranks(Communicator world) {
    this.world = world;
  }

  /** One process without MPI. */
  public static Ranks alone() {
    return new Ranks(new Communicator.Alone());
  }

  /** A number by which ranks can tell whether they have the same text. */
  public static long fingerprint(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getMostSignificantBits();
  }

  public int rank() {
    return world.rank();
  }

  public int size() {
    return world.size();
  }

  /**
   * Does a rank's whole work. If any fail, the lowest of those throws what it met, and the rest
   * return 0, so that the job has one message and one exit code.
   */
  public int attend(IntSupplier work) {
    try {
      return work.getAsInt();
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
  public void requestStop() {
    stopWanted = true;
  }

  public void onStop(Runnable listener) {
    onStop = listener;
  }

  /** Returns once every rank has come this far. It is also the others' side of a broadcast. */
  public void barrier() {
    clear();
    call();
  }

  /** Tells the ranks that wait in a {@link #barrier}, which then read each {@link #value}. */
  public void broadcast(long first, long second, long third, long fourth, long fifth) {
    clear();
    answers[0] = first;
    answers[1] = second;
    answers[2] = third;
    answers[3] = fourth;
    answers[4] = fifth;
    call();
  }

  /** A value of the latest broadcast, until the next call. */
  public long value(int number) {
    return answers[number];
  }

  /** As {@link Math#max}. MPI's own maximum of doubles may give ranks different results for NaN. */
  public double max(double mine) {
    clear();
    answers[0] = inOrder(Double.doubleToLongBits(mine));
    call();
    return Double.longBitsToDouble(inOrder(answers[0]));
  }

  /** Every rank's values, joined in the order of ranks. */
  public long[] gather(long[] mine) {
    long[] all = beginTransfer().gather(mine);
    endTransfer();
    return all;
  }

  /** Every rank's values, of which each has as many. */
  public double[][] gather(double[] mine) {
    long[] bits = gather(Arrays.stream(mine).mapToLong(Double::doubleToLongBits).toArray());
    double[][] parts = new double[size()][mine.length];
    for (int n = 0; n < bits.length; n++) {
      parts[n / mine.length][n % mine.length] = Double.longBitsToDouble(bits[n]);
    }
    return parts;
  }

  /** Every rank's values, joined in the order of ranks. */
  public double[] join(double[] mine) {
    if (size() == 1) {
      return mine;
    }
    long[] bits = gather(Arrays.stream(mine).mapToLong(Double::doubleToRawLongBits).toArray());
    return Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
  }

  /** The text of the lowest rank that has any. */
  public String first(String mine) {
    StringBuilder text = new StringBuilder();
    Arrays.stream(
            gather(mine.isEmpty() ? new long[0] : (mine + "\0").chars().asLongStream().toArray()))
        .takeWhile(letter -> letter != 0)
        .forEach(letter -> text.append((char) letter));
    return text.toString();
  }

  /** Added in the order of ranks, so that a run repeats. */
  public double[] sum(double[] mine) {
    double[] sum = new double[mine.length];
    for (double[] part : gather(mine)) {
      Arrays.setAll(sum, n -> sum[n] + part[n]);
    }
    return sum;
  }

  /** Every rank calls this, even one with nothing to send or receive. */
  public Communicator beginTransfer() {
    barrier();
    transferring = true;
    return world;
  }

  public void endTransfer() {
    world.await();
    transferring = false;
  }

  /** After a failure within a transfer, the others cannot be told; mpirun ends them at our exit. */
  public void leave() {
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
