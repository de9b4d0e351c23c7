package pond.internal.method.streaming;

import static pond.internal.mesh.CellArray.HALO;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import pond.internal.method.kinetics.Cell;
import pond.internal.method.kinetics.Distributions;
import pond.internal.method.kinetics.FirstOrder;
import pond.internal.method.kinetics.Frame;
import pond.internal.method.kinetics.Index;
import pond.internal.method.kinetics.Kinetics;
import pond.internal.method.kinetics.LagrangeGather;
import pond.internal.method.kinetics.Parameter;
import pond.internal.method.kinetics.Velocity;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Program;

/**
 * The programs of Lagrange streaming. Ports 0, 1 and 2 are always the collided rows below, at and
 * above the nodes, with their halo; a 1-D grid uses the middle one alone.
 */
public record LagrangePrograms(CellPrograms shared) {
  /** In a row of frames, after the two velocities and the temperature: 1 if the frame has moved. */
  public static final int MOVED = 3;

  public static final int FRAME_SLOTS = MOVED + 1;

  private static final int TEMPERATURE = 2;
  private static final int LANDINGS = 2 * 3 * 3;

  /** The net catches a cell that differs from the first-order update by more than this share. */
  private static final double NET_MESH = 0.1;

  /** The slots of a collided row: its moments, then its temperature and landings for the net. */
  public int collidedSlots() {
    return shared.moments().moments() + 1 + LANDINGS;
  }

  /** Port 3: each node's own frame, from which the iteration starts. */
  public Program firstFrame() {
    Kinetics kinetics = shared.start("FirstFrame");
    Distributions node = shared.moments().load(kinetics.program(), 1, HALO);
    storeFrame(kinetics.program(), 3, kinetics.frame(kinetics.totals(node)));
    return kinetics.program();
  }

  /** Port 3: frames. Port 4: the raw moments that arrive in them; all, or just the totals. */
  public Program gather(boolean totalsOnly) {
    Kinetics kinetics = shared.start(totalsOnly ? "GatherTotals" : "Gather");
    Program program = kinetics.program();
    List<List<Distributions>> lines = new ArrayList<>();
    for (int dy = -reach(); dy <= reach(); dy++) {
      List<Distributions> line = new ArrayList<>();
      for (int dx = -1; dx <= 1; dx++) {
        line.add(shared.moments().load(program, 1 + dy, HALO + dx));
      }
      lines.add(line);
    }
    Distributions arrived = new LagrangeGather(kinetics, loadFrame(program, 3)).from(lines);
    Program reader = totalsOnly ? nextFrame() : finish(false);
    shared.moments().store(program, 4, arrived, reader.slotsRead(4)::contains);
    return program;
  }

  /** Port 3: frames. Port 4: what arrived in them. Port 5: the frames of the next pass. */
  public Program nextFrame() {
    Kinetics kinetics = shared.start("NextFrame");
    Program program = kinetics.program();
    Frame old = loadFrame(program, 3);
    Cell arrived = kinetics.totals(shared.moments().load(program, 4, 0));
    Frame fresh = kinetics.frame(arrived);
    Velocity drift = fresh.velocity().minus(old.velocity());
    Expr change =
        drift
            .along(0)
            .abs()
            .max(drift.along(1).abs())
            .times(old.thermalSpeed())
            .max(fresh.temperature().minus(old.temperature()).abs());
    Expr tolerance = old.temperature().times(kinetics.parameter(Parameter.FRAME_TOLERANCE));
    Expr moved =
        Health.of(arrived.density(), fresh.temperature())
            .ifAbove(Expr.ZERO, Expr.ZERO, change.ifAbove(tolerance, Expr.ONE, Expr.ZERO));
    Velocity velocity =
        Velocity.of(
            2, a -> moved.ifAbove(Expr.ZERO, fresh.velocity().along(a), old.velocity().along(a)));
    Expr temperature = moved.ifAbove(Expr.ZERO, fresh.temperature(), old.temperature());
    storeFrame(program, 5, new Frame(velocity, temperature));
    program.store(new Address(5, MOVED, 0), moved);
    return program;
  }

  /** Port 0: a collided row, which gets what the safety net needs. */
  public Program landings() {
    Kinetics kinetics = shared.start("Landings");
    Program program = kinetics.program();
    Frame frame = kinetics.frame(kinetics.totals(shared.moments().load(program, 0, 0)));
    program.store(new Address(0, shared.moments().moments(), 0), frame.temperature());
    for (int axis = 0; axis < 2; axis++) {
      for (int offset = -1; offset <= 1; offset++) {
        List<Expr> landing = new FirstOrder(kinetics).landing(frame, axis, offset);
        for (int p = 0; p < landing.size(); p++) {
          program.store(new Address(0, landingSlot(axis, offset) + p, 0), landing.get(p));
        }
      }
    }
    return program;
  }

  /** Port 4: the raw moments that arrived. Port 5: the cells that they make. */
  public Program finish(boolean withNet) {
    Kinetics kinetics = shared.start("Finish");
    Program program = kinetics.program();
    Cell cell = kinetics.cell(shared.moments().load(program, 4, 0));
    if (withNet) {
      program.stage("net");
      Cell safe = firstOrder(kinetics);
      Expr held =
          within(cell.density(), safe.density())
              .times(
                  within(kinetics.frame(cell).temperature(), kinetics.frame(safe).temperature()));
      List<Expr> values = shared.cells().values(cell);
      List<Expr> safeValues = shared.cells().values(safe);
      for (int slot = 0; slot < values.size(); slot++) {
        values.set(slot, held.ifAbove(Expr.ZERO, values.get(slot), safeValues.get(slot)));
      }
      cell = shared.cells().cell(values);
      program.store(new Address(5, shared.cells().caught(), 0), Expr.ONE.minus(held));
    }
    shared.finish(kinetics, cell, 5);
    return program;
  }

  public static Frame loadFrame(Program program, int port) {
    return new Frame(
        Velocity.of(2, axis -> program.load(new Address(port, axis, 0))),
        program.load(new Address(port, TEMPERATURE, 0)));
  }

  private static void storeFrame(Program program, int port, Frame frame) {
    for (int axis = 0; axis < 2; axis++) {
      program.store(new Address(port, axis, 0), frame.velocity().along(axis));
    }
    program.store(new Address(port, TEMPERATURE, 0), frame.temperature());
  }

  private static Expr within(Expr value, Expr safe) {
    return safe.times(NET_MESH).ifAbove(value.minus(safe).abs(), Expr.ONE, Expr.ZERO);
  }

  private Cell firstOrder(Kinetics kinetics) {
    Program program = kinetics.program();
    FirstOrder streaming = new FirstOrder(kinetics);
    BiFunction<Integer, Integer, Cell> from =
        (dx, dy) -> {
          // A 1-D grid is its own neighbour above and below.
          IntFunction<Expr> slot = s -> program.load(new Address(1 + dy * reach(), s, HALO + dx));
          return streaming.arriving(
              slot.apply(shared.moments().ofF(Index.ZERO)),
              slot.apply(shared.moments().moments()),
              landing(slot, 0, -dx),
              landing(slot, 1, -dy));
        };
    return streaming.settled(sum(kinetics, dy -> sum(kinetics, dx -> from.apply(dx, dy))));
  }

  /** The outer two first, so that a mirror changes no rounding. */
  private static Cell sum(Kinetics kinetics, IntFunction<Cell> term) {
    return add(kinetics, add(kinetics, term.apply(-1), term.apply(1)), term.apply(0));
  }

  private static Cell add(Kinetics kinetics, Cell a, Cell b) {
    return kinetics.inEquilibrium(
        a.density().plus(b.density()),
        a.momentum().plus(b.momentum()),
        a.energy().plus(b.energy()));
  }

  private List<Expr> landing(IntFunction<Expr> slot, int axis, int offset) {
    int first = landingSlot(axis, offset);
    return List.of(slot.apply(first), slot.apply(first + 1), slot.apply(first + 2));
  }

  private int landingSlot(int axis, int offset) {
    return shared.moments().moments() + 1 + 3 * (3 * axis + offset + 1);
  }

  private int reach() {
    return shared.model().axes() - 1;
  }
}
