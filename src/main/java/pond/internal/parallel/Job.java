package pond.internal.parallel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntSupplier;
import pond.internal.mesh.Box;
import pond.internal.physics.Peers;
import pond.internal.solver.Stepper;
import pond.model.Case;

/**
 * One rank's part in an MPI job. Within {@link #attend}, rank 0 calls {@link #lead} and the others
 * {@link #follow}.
 */
public final class Job implements AutoCloseable {
  private final RollCall ranks;
  private final int cores;

  Job(Communicator world, Cores allowed) {
    ranks = new RollCall(world);
    cores = allowed.share(ranks);
  }

  /** Loads MPI, and meets the other ranks. */
  public static Job join(Launch launch) {
    MpiLibrary library = MpiLibrary.load(launch.libraries());
    Communicator world = new NativeCommunicator(library);
    if (world.size() != launch.ranks()) {
      world.close();
      throw new JobException(
          ("started as " + launch.ranks() + " ranks, but " + library.name())
              + (" sees " + world.size() + ". Set POND_MPI to the library of this mpirun, or give")
              + " srun its --mpi option. For runs that are independent, set POND_MPI=none.");
    }
    return new Job(world, Cores.ofThisProcess());
  }

  public int rank() {
    return ranks.rank();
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
    return new Blocks(setup, ranks.size()).of(rank());
  }

  /**
   * Does this rank's whole work, and returns its exit code. If any ranks fail, one of them throws
   * what it met, and the rest return 0.
   */
  public int attend(IntSupplier work) {
    return ranks.attend(work);
  }

  /** Whether this rank is the one to report a mistake that kept it from its work. */
  public static boolean isFirstToFind(Launch launch, RuntimeException mistake) {
    try (Job job = join(launch)) {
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
  public Stepper lead(Case setup, String text, Function<Peers, Stepper> solver) {
    Blocks blocks = new Blocks(setup, ranks.size());
    ranks.give(Order.START, fingerprint(text));
    return new Leader(ranks, blocks, start(blocks, solver));
  }

  /** Serves rank 0 until its work is done. */
  public void follow(Case setup, String text, Function<Peers, Stepper> solver) {
    Blocks blocks = new Blocks(setup, ranks.size());
    if (ranks.nextOrder() == Order.END) {
      return;
    }
    if (ranks.value(0) != fingerprint(text)) {
      throw new JobException(
          "this rank's case differs from rank 0's. Give all the same file and the same --set.");
    }
    try (Stepper block = start(blocks, solver)) {
      new Follower(ranks, blocks, block).serve();
    }
  }

  @Override
  public void close() {
    ranks.leave();
  }

  /** Rank 0 must touch no result until it knows that every block is sound. */
  private Stepper start(Blocks blocks, Function<Peers, Stepper> solver) {
    Stepper block = solver.apply(new BlockPeers(ranks, blocks));
    try {
      ranks.meet();
    } catch (RuntimeException e) {
      block.close();
      throw e;
    }
    return block;
  }

  static long fingerprint(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getMostSignificantBits();
  }
}
