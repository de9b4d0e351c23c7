package pond.internal.solver.mpi;

import java.util.function.Function;
import java.util.function.IntSupplier;
import pond.internal.mesh.Box;
import pond.internal.mesh.Partition;
import pond.internal.parallel.Communicator;
import pond.internal.parallel.Cores;
import pond.internal.parallel.JobException;
import pond.internal.parallel.Launch;
import pond.internal.parallel.Ranks;
import pond.internal.solver.RefinedFlow;
import pond.internal.solver.Stepper;
import pond.model.Case;

/**
 * One rank's part in an MPI job. Within {@link #attend}, rank 0 calls {@link #lead} and the others
 * {@link #follow}.
 */
public final class MpiJob implements AutoCloseable {
  private final Ranks ranks;
  private final int cores;

  MpiJob(Communicator world, Cores allowed) {
    ranks = new Ranks(world);
    cores = allowed.share(ranks);
  }

  /** Loads MPI, and meets the other ranks. */
  public static MpiJob join(Launch launch) {
    return new MpiJob(launch.connect(), Cores.ofThisProcess());
  }

  public int rank() {
    return ranks.rank();
  }

  public int ranks() {
    return ranks.size();
  }

  /** The text of the lowest rank that has any. Every rank calls this. */
  public String agreeOn(String mine) {
    return ranks.first(mine);
  }

  /** The most threads that leave the node's other ranks their share. */
  public int cores() {
    return cores;
  }

  /**
   * This rank's cells.
   *
   * @throws JobException if the grid is too small for so many ranks
   */
  public Box owned(Case setup) {
    return partition(setup).cellsOf(rank());
  }

  /**
   * Does this rank's whole work, and returns its exit code. If any ranks fail, one of them throws
   * what it met, and the rest return 0.
   */
  public int attend(IntSupplier work) {
    return ranks.attend(
        () -> {
          int code = work.getAsInt();
          if (rank() == 0) {
            Order.END.give(ranks, 0);
          }
          return code;
        });
  }

  /** Whether this rank is the one to report a mistake that kept it from its work. */
  public static boolean isFirstToFind(Launch launch, RuntimeException mistake) {
    try (MpiJob job = join(launch)) {
      job.attend(
          () -> {
            throw mistake;
          });
      return false;
    } catch (RuntimeException _) {
      // That is the mistake itself; or MPI is missing too, and each rank speaks for itself.
      return true;
    }
  }

  /** Any thread of any rank may call this, and rank 0 hears it within a step. */
  public void requestStop() {
    ranks.requestStop();
  }

  /** Says what to do when a rank has asked for a stop. */
  public void onStop(Runnable listener) {
    ranks.onStop(listener);
  }

  /**
   * Starts every rank's solver, and returns a stepper of the whole grid.
   *
   * @param text the case as text, which must be the same on all ranks
   */
  public Stepper lead(Case setup, String text, Function<Ranks, Stepper> solver) {
    Partition partition = partition(setup);
    Order.START.give(ranks, Ranks.fingerprint(text));
    return new Leader(ranks, partition, start(solver));
  }

  /** Serves rank 0 until its work is done. */
  public void follow(
      Case setup, String text, Function<Ranks, Stepper> solver, RefinedFlow.BlockWriter writer) {
    Partition partition = partition(setup);
    if (Order.next(ranks) == Order.END) {
      return;
    }
    if (ranks.value(0) != Ranks.fingerprint(text)) {
      throw new JobException(
          "this rank's case differs from rank 0's. Give all the same file and the same --set.");
    }
    try (Stepper stepper = start(solver)) {
      new Follower(ranks, partition, stepper, writer).serve();
    }
  }

  @Override
  public void close() {
    ranks.leave();
  }

  /** Rank 0 must touch no result until it knows that every block is sound. */
  private Stepper start(Function<Ranks, Stepper> solver) {
    Stepper stepper = solver.apply(ranks);
    try {
      ranks.barrier();
    } catch (RuntimeException e) {
      stepper.close();
      throw e;
    }
    return stepper;
  }

  /** A refined mesh shares its blocks out itself, and has no use for these boxes. */
  private Partition partition(Case setup) {
    Box grid = Box.of(setup.grid());
    if (setup.refinement().isPresent()) {
      return new Partition(grid, 1, 1, ranks.size());
    }
    return Partition.best(grid, ranks.size())
        .orElseThrow(
            () ->
                new JobException(
                    ("this grid cannot be cut into boxes for " + ranks.size() + " ranks.")
                        + (" Use "
                            + Partition.mostRanks(grid, ranks.size())
                            + ", and threads for the other cores.")));
  }
}
