package pond.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RanksTest {
  @ParameterizedTest
  @CsvSource({"1, 2", "-1, -2", "-0.0, 0", "-Infinity, -1e300", "Infinity, NaN", "-3, 4.9e-324"})
  void maximumIsThatOfMath(double first, double second) {
    assertEquals(
        Collections.nCopies(2, Math.max(first, second)),
        ThreadRanks.run(2, world -> new Ranks(world).max(world.rank() == 0 ? first : second)));
  }

  /** The others go on to a maximum, a gather, an exchange, and the end. */
  @ParameterizedTest
  @CsvSource({"0", "1", "2", "3"})
  void lowestRankToFailSpeaksWhateverTheOthersDoNext(int callsBeforeFailure) {
    List<String> endings =
        ThreadRanks.run(
            4,
            world -> {
              Ranks ranks = new Ranks(world);
              try {
                return "exit " + ranks.attend(() -> failOnOddRanks(ranks, callsBeforeFailure));
              } catch (OutOfMemoryError e) {
                return String.valueOf(e.getMessage());
              }
            });
    assertEquals(List.of("exit 0", "rank 1 failed", "exit 0", "exit 0"), endings);
  }

  @Test
  void stopOnTheLastRankIsHeardByTheFirst() {
    List<List<Boolean>> heard =
        ThreadRanks.run(
            3,
            world -> {
              Ranks ranks = new Ranks(world);
              AtomicBoolean stop = new AtomicBoolean();
              ranks.onStop(() -> stop.set(true));
              ranks.barrier();
              boolean before = stop.get();
              if (world.rank() == 2) {
                ranks.requestStop();
              }
              ranks.barrier();
              return List.of(before, stop.get());
            });
    assertEquals(List.of(false, true), heard.getFirst());
  }

  @Test
  void ranksShareTheCoresThatTheyHaveInCommon() {
    List<Cores> allowed =
        List.of(
            new Cores("node a", 8),
            new Cores("node a", 8),
            new Cores("node a", 8),
            new Cores("node b, socket 0", 6),
            new Cores("node b, socket 1", 1),
            new Cores("node b, socket 1", 1));
    assertEquals(
        List.of(2, 2, 2, 6, 1, 1),
        ThreadRanks.run(6, world -> allowed.get(world.rank()).share(new Ranks(world))));
  }

  private static int failOnOddRanks(Ranks ranks, int callsBeforeFailure) {
    LabelledMesh mesh = new LabelledMesh(ranks, true, 12);
    List<Runnable> calls =
        List.of(() -> ranks.max(1), () -> ranks.gather(new long[ranks.rank()]), mesh::exchange);
    calls.subList(0, ranks.rank() % 2 == 1 ? callsBeforeFailure : 3).forEach(Runnable::run);
    if (ranks.rank() % 2 == 1) {
      throw new OutOfMemoryError("rank " + ranks.rank() + " failed");
    }
    ranks.barrier();
    return 7;
  }
}
