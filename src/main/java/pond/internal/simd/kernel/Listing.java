package pond.internal.simd.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Argument;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Op;
import pond.internal.simd.algebra.Program;

/** A kernel as people read it: its counts, and its passes as text. */
public final class Listing {
  /**
   * What a kernel does for one cell.
   *
   * @param operations a fused multiply-add, a selection or a minmod counts as one
   * @param flops a fused multiply-add counts as two; comparisons and changes of sign as none
   * @param divisions with square roots
   * @param loads of different values from its rows, without what passes hand to each other
   */
  public record Counts(
      int passes, int operations, int flops, int divisions, int loads, int stores) {}

  private final Schedule schedule;
  private final Program program;
  private final Map<Expr, String> names = new HashMap<>();

  public Listing(Kernel kernel) {
    schedule = kernel.schedule();
    program = kernel.program();
    program.operations().forEach(operation -> names.put(operation, "t" + (names.size() + 1)));
  }

  public Counts counts() {
    List<Expr> operations = program.operations();
    return new Counts(
        schedule.passes().size(),
        operations.size(),
        2 * count(operations, Op.FMA) + count(operations, Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.SQRT),
        count(operations, Op.DIV, Op.SQRT),
        program.arguments().stream().mapToInt(row -> program.slotsRead(row.name()).size()).sum(),
        program.stores().size());
  }

  /** One line for each argument, pass, operation and store, in the order in which they run. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("kernel " + program.name()));
    for (Argument argument : program.arguments()) {
      lines.add("  " + argument.name() + ": a row of " + argument.layout().name());
    }
    for (int p = 0; p < schedule.passes().size(); p++) {
      Schedule.Pass pass = schedule.passes().get(p);
      lines.add("");
      lines.add("pass " + schedule.passName(p) + ", " + pass.operations().size() + " operations");
      for (Expr operation : pass.operations()) {
        String note = schedule.isKeptInScratch(operation) ? "  # kept for a later pass" : "";
        lines.add("  " + name(operation) + " = " + formula(operation) + note);
        addStores(operation, lines);
      }
      pass.copies().forEach(value -> addStores(value, lines));
    }
    return lines;
  }

  private void addStores(Expr value, List<String> lines) {
    schedule.destinations(value).forEach(to -> lines.add("  " + name(to) + " = " + name(value)));
  }

  private String formula(Expr operation) {
    String pattern =
        switch (operation.op()) {
          case ADD -> "%s + %s";
          case SUB -> "%s - %s";
          case MUL -> "%s * %s";
          case DIV -> "%s / %s";
          case FMA -> "fma(%s, %s, %s)";
          case NEG -> "-%s";
          case ABS -> "abs(%s)";
          case SQRT -> "sqrt(%s)";
          case IF_ABOVE -> "%s > %s ? %s : %s";
          case AT_LEAST -> "max(%s, %s)";
          case AT_MOST -> "min(%s, %s)";
          case MINMOD -> "minmod(%s, %s, %s)";
          case CONSTANT, PARAMETER, LOAD -> throw new IllegalArgumentException("a leaf");
        };
    return String.format(Locale.ROOT, pattern, operation.args().stream().map(this::name).toArray());
  }

  private String name(Expr value) {
    return switch (value.op()) {
      case CONSTANT -> Double.toString(value.value());
      case PARAMETER -> program.parameterName(value);
      case LOAD -> name(program.source(value));
      default -> Objects.requireNonNull(names.get(value));
    };
  }

  private String name(Address address) {
    Argument argument = program.arguments().get(address.argument());
    return argument.name() + "." + argument.layout().slots().get(address.slot());
  }

  private static int count(List<Expr> operations, Op... kinds) {
    return (int) operations.stream().filter(each -> List.of(kinds).contains(each.op())).count();
  }
}
