package pond.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeCommunicatorTest {
  /** One of three ranks. */
  static final class Rank {
    private Rank() {}

    static void main(String[] libraries) {
      try (Communicator world = new NativeCommunicator(MpiLibrary.load(List.of(libraries)))) {
        Ranks ranks = new Ranks(world);
        assertEquals(-1.5, ranks.max(world.rank() - 3.5));
        long[][] parts = {{Long.MIN_VALUE}, {}, {2, 1L << 40}};
        assertArrayEquals(
            new long[] {Long.MIN_VALUE, 2, 1L << 40}, ranks.gather(parts[world.rank()]));
        assertArrayEquals(new long[0], ranks.gather(new long[0]));

        LabelledMesh large = new LabelledMesh(ranks, true, 100, 70, 90);
        large.exchange();
        large.verify();

        LabelledMesh small = new LabelledMesh(ranks, false, 8, 10);
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 4; round++) {
          least = Math.min(least, bytesAllocatedInSteps(ranks, small));
        }
        assertEquals(0, least);
        System.out.println("rank " + world.rank() + " passed");
      }
    }

    private static long bytesAllocatedInSteps(Ranks ranks, LabelledMesh mesh) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 50; step++) {
        ranks.max(step);
        mesh.exchange();
      }
      return threads.getCurrentThreadAllocatedBytes() - before;
    }
  }

  @ParameterizedTest
  @CsvSource({"MPICH, libmpich.so.12 libmpi.so.12", "OPEN_MPI, libmpi.so.40"})
  void ranksTradeValuesAndAllocateNothingInAStep(
      Mpirun mpirun, String libraries, @TempDir Path folder) throws Exception {
    List<String> command =
        List.of(
            "sh",
            "-c",
            "UCX_ERROR_SIGNALS= exec \"$@\" " + libraries,
            "rank",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            Rank.class.getName());
    try (Mpirun.Running job = mpirun.start(3, folder, command)) {
      assertEquals(0, job.exitCode(), job.output());
      assertEquals(3, job.output().lines().filter(line -> line.endsWith("passed")).count());
    }
  }

  @Test
  void libraryWithoutThreadsIsRefused() throws Exception {
    MpiLibrary single = granting(0);
    String message =
        assertThrows(JobException.class, () -> new NativeCommunicator(single)).getMessage();
    assertTrue(message.contains("libfake.so") && message.contains("MPI_THREAD_FUNNELED"), message);
    for (int level = 1; level <= 3; level++) {
      MpiLibrary threaded = granting(level);
      assertDoesNotThrow(() -> new NativeCommunicator(threaded).close());
    }
  }

  /** A library whose MPI_Init_thread grants a level, and whose other functions do nothing. */
  @SuppressWarnings("restricted")
  private static MpiLibrary granting(int level) throws ReflectiveOperationException {
    FunctionDescriptor signature =
        FunctionDescriptor.ofVoid(
            ValueLayout.ADDRESS,
            ValueLayout.ADDRESS,
            ValueLayout.JAVA_INT,
            ValueLayout.ADDRESS.withTargetLayout(ValueLayout.JAVA_INT));
    Consumer<MemorySegment> grant = provided -> provided.set(ValueLayout.JAVA_INT, 0, level);
    MethodHandle accept =
        MethodHandles.lookup()
            .findVirtual(Consumer.class, "accept", MethodType.methodType(void.class, Object.class))
            .bindTo(grant);
    MethodHandle init =
        MethodHandles.dropArguments(accept, 0, MemorySegment.class, MemorySegment.class, int.class)
            .asType(signature.toMethodType());
    Linker linker = Linker.nativeLinker();
    MemorySegment start = linker.upcallStub(init, signature, Arena.global());
    MemorySegment nothing =
        linker.upcallStub(
            MethodHandles.zero(void.class), FunctionDescriptor.ofVoid(), Arena.global());
    return new MpiLibrary(
        "libfake.so", name -> Optional.of(name.equals("MPI_Init_thread") ? start : nothing));
  }

  @Test
  void missingLibraryIsNamedWithTheMend() {
    String message =
        assertThrows(
                JobException.class, () -> MpiLibrary.load(List.of("libabsent.so", "libm.so.6")))
            .getMessage();
    assertTrue(message.contains("libabsent.so or libm.so.6") && message.contains("POND_MPI"));
  }
}
