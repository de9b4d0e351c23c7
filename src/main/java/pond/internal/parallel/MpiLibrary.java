package pond.internal.parallel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * The system's MPI library, in either of the two binary interfaces. A handle is a fixed integer in
 * MPICH and its kin, and the address of a global in Open MPI; here both are a {@code long}.
 */
@SuppressWarnings("restricted")
final class MpiLibrary {
  /** The predefined objects that pond uses. */
  enum Handle {
    WORLD(0x44000000, "ompi_mpi_comm_world"),
    DOUBLE(0x4c00080b, "ompi_mpi_double"),
    LONG(0x4c000809, "ompi_mpi_long_long_int"),
    MAX(0x58000001, "ompi_mpi_op_max");

    private final int inMpich;
    private final String inOpenMpi;

    Handle(int inMpich, String inOpenMpi) {
      this.inMpich = inMpich;
      this.inOpenMpi = inOpenMpi;
    }
  }

  private final String name;
  private final SymbolLookup symbols;
  private final boolean isOpenMpi;

  MpiLibrary(String name, SymbolLookup symbols) {
    this.name = name;
    this.symbols = symbols;
    isOpenMpi = symbols.find(Handle.WORLD.inOpenMpi).isPresent();
  }

  /** The first of these that the system can load, and that has the functions of MPI 3. */
  static MpiLibrary load(List<String> names) {
    for (String name : names) {
      try {
        MpiLibrary library = new MpiLibrary(name, SymbolLookup.libraryLookup(name, Arena.global()));
        if (library.symbols.find("MPI_Iallreduce").isPresent()) {
          return library;
        }
      } catch (IllegalArgumentException _) {
        // Not installed under this name.
      }
    }
    throw new JobException(
        "started as several ranks, but found no MPI library as "
            + String.join(" or ", names)
            + ". Put its folder in LD_LIBRARY_PATH, or set POND_MPI to its path.");
  }

  String name() {
    return name;
  }

  long handle(Handle handle) {
    return isOpenMpi ? symbols.findOrThrow(handle.inOpenMpi).address() : handle.inMpich;
  }

  /**
   * A function whose result is dropped, as MPI ends the job on any error of its own.
   *
   * @param parameters a letter for each: p for a pointer, i for an int, h for a handle
   */
  MethodHandle function(String function, String parameters) {
    FunctionDescriptor inC = describe(parameters, isOpenMpi ? JAVA_LONG : JAVA_INT);
    MethodType inJava = describe(parameters, JAVA_LONG).dropReturnLayout().toMethodType();
    return MethodHandles.explicitCastArguments(
        Linker.nativeLinker().downcallHandle(symbols.findOrThrow(function), inC), inJava);
  }

  private static FunctionDescriptor describe(String parameters, MemoryLayout handle) {
    return FunctionDescriptor.of(
        JAVA_INT,
        parameters
            .chars()
            .mapToObj(letter -> letter == 'p' ? ADDRESS : letter == 'i' ? JAVA_INT : handle)
            .toArray(MemoryLayout[]::new));
  }
}
