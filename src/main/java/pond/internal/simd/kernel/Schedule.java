package pond.internal.simd.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Op;
import pond.internal.simd.algebra.Program;

/**
 * Cuts a program into flat passes over a chunk of cells. Each is short enough for the JIT to keep
 * its vectors unboxed; what later passes need goes through scratch slots that stay in the L1 cache.
 */
final class Schedule {
  /** The most cells that go through every pass before the next ones start. */
  static final int CHUNK = 64;

  /** With more slots than this, only half a chunk's scratch stays in the L1 cache. */
  private static final int FEW_SLOTS = 40;

  private static final int MOST_SCRATCH_SLOTS = 1024;

  /** One loop. It ends by storing the values that need no arithmetic. */
  record Pass(String stage, List<Expr> operations, List<Expr> copies) {}

  private final Program program;
  private final List<Pass> passes;
  private final Map<Expr, Integer> scratchSlots = new HashMap<>();
  private final Map<Expr, List<Address>> destinations = new HashMap<>();

  Schedule(Program program) {
    this.program = program;
    passes = new Cutter(program).passes();
    for (Map.Entry<Address, Expr> store : program.stores().entrySet()) {
      Expr value = store.getValue();
      if (value.op().isLeaf() && !destinations.containsKey(value)) {
        passes.getLast().copies().add(value);
      }
      destinations.computeIfAbsent(value, _ -> new ArrayList<>()).add(store.getKey());
    }
    assignScratch();
    requireReadsBeforeStores();
  }

  /** Scratch space that any kernel can use. */
  static double[] allocateScratch() {
    return new double[Row.ALIGNED + MOST_SCRATCH_SLOTS * CHUNK / 2];
  }

  int chunk() {
    if (scratchSlots.isEmpty()) {
      return Row.STRIDE;
    }
    return scratchSlots() <= FEW_SLOTS ? CHUNK : CHUNK / 2;
  }

  Program program() {
    return program;
  }

  List<Pass> passes() {
    return passes;
  }

  /** The name of a pass's method, and so its name in profiles. */
  String passName(int number) {
    return passes.get(number).stage() + "_" + number;
  }

  List<Address> destinations(Expr value) {
    return destinations.getOrDefault(value, List.of());
  }

  boolean isKeptInScratch(Expr value) {
    return scratchSlots.containsKey(value);
  }

  int scratchSlot(Expr value) {
    return Objects.requireNonNull(scratchSlots.get(value));
  }

  int scratchSlots() {
    return scratchSlots.values().stream().mapToInt(slot -> slot + 1).max().orElse(0);
  }

  /** A pass reads a value again if it has waited long, and must not find a newer one. */
  private void requireReadsBeforeStores() {
    Set<Address> stored = new HashSet<>();
    for (Expr operation : program.operations()) {
      for (Expr arg : operation.args()) {
        if (arg.op() == Op.LOAD && stored.contains(program.source(arg))) {
          throw new IllegalStateException(
              program.name() + " reads what it has stored over: " + program.source(arg));
        }
      }
      stored.addAll(destinations(operation));
    }
  }

  private void assignScratch() {
    Map<Expr, Integer> lastUse = new HashMap<>();
    for (int p = 0; p < passes.size(); p++) {
      for (Expr operation : passes.get(p).operations()) {
        for (Expr arg : operation.args()) {
          lastUse.put(arg, p);
        }
      }
    }
    Deque<Integer> free = new ArrayDeque<>();
    Set<Expr> held = new LinkedHashSet<>();
    for (int p = 0; p < passes.size(); p++) {
      for (Expr operation : passes.get(p).operations()) {
        if (lastUse.getOrDefault(operation, p) > p) {
          scratchSlots.put(operation, free.isEmpty() ? held.size() : free.pop());
          held.add(operation);
        }
      }
      if (held.size() > MOST_SCRATCH_SLOTS) {
        throw new IllegalStateException(program.name() + " needs " + held.size() + " slots");
      }
      for (Expr value : List.copyOf(held)) {
        if (lastUse.getOrDefault(value, p) == p) {
          held.remove(value);
          free.push(Objects.requireNonNull(scratchSlots.get(value)));
        }
      }
    }
  }
}
