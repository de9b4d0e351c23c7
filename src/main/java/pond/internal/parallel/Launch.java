package pond.internal.parallel;

import java.util.List;
import java.util.Optional;

/** What the script {@code pond} has learnt from mpirun or srun. */
public final class Launch {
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

  /** Names or paths of the MPI libraries that may belong to that launcher, best first. */
  List<String> libraries() {
    return libraries;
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
