package pond.internal.simd.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The arithmetic of one kernel, recorded in the order in which it was written. A value may be
 * stored over the one that it was made from, if nothing reads that later. The cells of a row are
 * independent.
 */
public final class Program {
  private final String name;
  private final Map<List<Object>, Expr> known = new HashMap<>();
  private final Map<Expr, String> stages = new LinkedHashMap<>();
  private final Map<Expr, Address> loads = new HashMap<>();
  private final Map<Address, Expr> stores = new LinkedHashMap<>();
  private final List<Argument> arguments = new ArrayList<>();
  private final Map<Expr, String> parameterNames = new HashMap<>();
  private String stage;

  /** Starts a program. Its name must be fit for a Java class. */
  public Program(String name) {
    this.name = name;
    stage = "compute";
  }

  public String name() {
    return name;
  }

  /** Names the arithmetic that follows. A new name starts a new pass over the cells. */
  public void stage(String next) {
    stage = next;
  }

  /** Declares a row, which callers will bind by this name, unless it is declared already. */
  public Argument argument(String argumentName, RowLayout layout) {
    for (Argument declared : arguments) {
      if (declared.name().equals(argumentName) && declared.layout().equals(layout)) {
        return declared;
      }
    }
    arguments.add(new Argument(this, argumentName, layout, arguments.size()));
    return arguments.getLast();
  }

  public List<Argument> arguments() {
    return Collections.unmodifiableList(arguments);
  }

  /** The value at an index of the array of parameters. */
  public Expr parameter(int number, String parameterName) {
    Expr value =
        known.computeIfAbsent(
            List.of(number), _ -> new Expr(this, Op.PARAMETER, List.of(), number));
    parameterNames.put(value, parameterName);
    return value;
  }

  public String parameterName(Expr parameter) {
    return Objects.requireNonNull(parameterNames.get(parameter));
  }

  /** What the program has stored there is at hand, and needs no load. */
  Expr load(Address from) {
    Expr stored = stores.get(from);
    if (stored != null) {
      return stored;
    }
    Expr value = known.computeIfAbsent(List.of(from), _ -> new Expr(this, Op.LOAD, List.of(), 0));
    loads.put(value, from);
    return value;
  }

  void store(Address to, Expr value) {
    if (!to.equals(loads.get(value))) {
      stores.put(to, value);
    }
  }

  /** Where a {@link Op#LOAD} reads. */
  public Address source(Expr load) {
    return Objects.requireNonNull(loads.get(load));
  }

  public Map<Address, Expr> stores() {
    return Collections.unmodifiableMap(stores);
  }

  public String stageOf(Expr operation) {
    return Objects.requireNonNull(stages.get(operation));
  }

  /** The operations that some store depends on, in their written order. */
  public List<Expr> operations() {
    Set<Expr> live = live();
    List<Expr> operations = new ArrayList<>(stages.keySet());
    operations.retainAll(live);
    return operations;
  }

  /** The slots of an argument that some store depends on. */
  public Set<Integer> slotsRead(String argumentName) {
    Set<Integer> slots = new HashSet<>();
    for (Expr value : live()) {
      if (value.op() == Op.LOAD
          && arguments.get(source(value).argument()).name().equals(argumentName)) {
        slots.add(source(value).slot());
      }
    }
    return slots;
  }

  /** Whether it stores over values that it reads, so that no cell may go through it twice. */
  public boolean worksInPlace(Argument argument) {
    Set<Integer> read = slotsRead(argument.name());
    return stores.keySet().stream()
        .anyMatch(to -> to.argument() == argument.position() && read.contains(to.slot()));
  }

  Expr record(Op op, List<Expr> args) {
    List<Object> key = new ArrayList<>();
    key.add(op);
    for (Expr arg : args) {
      key.add(arg.isConstant() ? Double.valueOf(arg.value()) : arg);
    }
    Expr result = known.get(key);
    if (result == null) {
      result = new Expr(this, op, args, 0);
      known.put(key, result);
      stages.put(result, stage);
    }
    return result;
  }

  private Set<Expr> live() {
    Set<Expr> live = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(stores.values());
    while (!open.isEmpty()) {
      Expr value = open.pop();
      if (live.add(value)) {
        open.addAll(value.args());
      }
    }
    return live;
  }
}
