package pond.internal.parallel;

import java.util.List;
import java.util.Optional;

/**
 * What the script {@code pond} has learnt from mpirun or srun.
 *
 * @param libraries names or paths of the MPI libraries that may belong to that launcher, best first
 */
public record Launch(int rank, int ranks, List<String> libraries) {
  /** Empty unless this process is one of several ranks. */
  public static Optional<Launch> current() {
    String libraries = System.getenv("POND_MPI_LIBRARIES");
    int ranks = Integer.getInteger("pond.ranks", 1);
    return ranks > 1 && libraries != null
        ? Optional.of(
            new Launch(Integer.getInteger("pond.rank", 0), ranks, List.of(libraries.split(":"))))
        : Optional.empty();
  }
}
