package pond.internal.parallel;

import java.util.List;
import java.util.Optional;

/** What the script {@code pond} has learnt from mpirun or srun. */
public final class Launch {
  /** Names or paths of the MPI libraries that may belong to that launcher, best first. */
  private final List<String> libraries;

  private int ranks = Integer.getInteger("pond.ranks", 1);
  private boolean mayBeMore = Boolean.getBoolean("pond.mayBeMoreRanks");

  private Launch(String libraries) {
    this.libraries = List.of(libraries.split(":"));
  }

  /** Empty unless this process is, or may be, one of several ranks. */
  public static Optional<Launch> current() {
    return Optional.ofNullable(System.getenv("POND_MPI_LIBRARIES"))
        .map(Launch::new)
        .filter(launch -> launch.ranks > 1 || launch.mayBeMore);
  }

  /** Loads MPI, and makes sure that it is the launcher's. */
  public Communicator connect() {
    MpiLibrary library = MpiLibrary.load(libraries);
    Communicator world = new NativeCommunicator(library);
    if (world.size() != ranks()) {
      world.close();
      throw new JobException(
          ("started as " + ranks + " ranks, but " + library.name())
              + (" sees " + world.size() + ". Set POND_MPI to the library of this mpirun, or give")
              + " srun its --mpi option. For runs that are independent, set POND_MPI=none.");
    }
    return world;
  }

  /** How many ranks were started. If mpirun has told only of this node's, MPI is asked. */
  int ranks() {
    if (mayBeMore) {
      ranks = Math.max(ranks, new NativeCommunicator(MpiLibrary.load(libraries)).size());
      mayBeMore = false;
    }
    return ranks;
  }
}
