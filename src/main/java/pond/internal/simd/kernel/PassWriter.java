package pond.internal.simd.kernel;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Op;
import pond.internal.simd.kernel.Schedule.Pass;

/** Writes one pass as a static method: a loop over a chunk, with a flat body. */
final class PassWriter {
  /** The rows, their places, the parameters, the scratch, the chunk's first cell and its length. */
  static final MethodTypeDesc TYPE =
      MethodTypeDesc.of(
          CD_void,
          CD_double.arrayType(2),
          CD_int.arrayType(),
          CD_double.arrayType(),
          CD_double.arrayType(),
          CD_int,
          CD_int);

  /** A value unused for more operations is read again, lest it be spilt to the unaligned stack. */
  static final int LONGEST_WAIT = 20;

  private static final int ROWS = 0;
  private static final int PLACES = 1;
  private static final int PARAMETERS = 2;
  private static final int SCRATCH = 3;
  private static final int FIRST = 4;
  private static final int LENGTH = 5;

  /**
   * The local variables of an argument: its array, the present cell's index there, and its stride
   * if that varies.
   */
  private record Cursor(int array, int index, int stride) {}

  private final Schedule schedule;
  private final List<RowPlacement> placements;
  private final Dialect dialect;
  private final CodeBuilder code;
  private final Map<Expr, Integer> locals = new HashMap<>();
  private final Map<Integer, Integer> arrays = new HashMap<>();
  private final Map<Integer, Cursor> cursors = new HashMap<>();
  private final Map<Expr, Integer> lastTouched = new HashMap<>();
  private final int inChunk;
  private final int inRow;
  private final int inFixedRow;
  private final int inScratch;
  private int position;

  PassWriter(Schedule schedule, List<RowPlacement> placements, Dialect dialect, CodeBuilder code) {
    this.schedule = schedule;
    this.placements = placements;
    this.dialect = dialect;
    this.code = code;
    inChunk = code.allocateLocal(TypeKind.INT);
    inRow = code.allocateLocal(TypeKind.INT);
    inFixedRow = code.allocateLocal(TypeKind.INT);
    inScratch = code.allocateLocal(TypeKind.INT);
  }

  void write(Pass pass) {
    code.iconst_0().istore(inChunk);
    // The JIT copies a loop's first block. With the test at the top, that is not the whole body.
    Label done = code.newLabel();
    Label top = code.newBoundLabel();
    code.iload(inChunk).iload(LENGTH).if_icmpge(done);
    // The masks change nothing, but prove to the JIT that no index overflows. It then folds each
    // constant offset into its instruction, instead of computing an address for every access.
    code.iload(inChunk).loadConstant(schedule.scratchSlots()).imul();
    code.loadConstant(0xFFFFF).iand().istore(inScratch);
    code.iload(FIRST).iload(inChunk).iadd().istore(inRow);
    code.iload(inRow).loadConstant(0xFFF).iand().istore(inFixedRow);
    for (Expr operation : pass.operations()) {
      operation.args().forEach(this::fetch);
      position++;
      dialect.apply(code, operation.op(), n -> push(operation.args().get(n)));
      keep(operation);
      storeResult(operation);
    }
    for (Expr value : pass.copies()) {
      fetch(value);
      storeResult(value);
    }
    code.iinc(inChunk, dialect.lanes()).goto_(top).labelBinding(done).return_();
  }

  /** Brings a value into a local variable, unless it is in one. */
  private void fetch(Expr value) {
    boolean isStale = position - lastTouched.getOrDefault(value, position) > LONGEST_WAIT;
    lastTouched.put(value, position);
    Optional<Address> stored = placeInFixedRow(value);
    boolean isInMemory =
        value.op() == Op.LOAD || schedule.isKeptInScratch(value) || stored.isPresent();
    if (locals.containsKey(value) && !(isStale && isInMemory)) {
      return;
    }
    switch (value.op()) {
      case CONSTANT -> dialect.broadcast(code, () -> code.loadConstant(value.value()));
      case PARAMETER ->
          dialect.broadcast(
              code, () -> code.aload(PARAMETERS).loadConstant((int) value.value()).daload());
      case LOAD -> dialect.load(code, () -> pushAddress(schedule.program().source(value)));
      default ->
          dialect.load(
              code, () -> stored.ifPresentOrElse(this::pushAddress, () -> pushScratch(value)));
    }
    keep(value);
  }

  /** Where a result has been stored, unless that is the mesh, whose stores are slow to arrive. */
  private Optional<Address> placeInFixedRow(Expr value) {
    return schedule.destinations(value).stream()
        .filter(to -> !value.op().isLeaf() && !schedule.isKeptInScratch(value))
        .filter(to -> !schedule.program().arguments().get(to.argument()).layout().anyStride())
        .findFirst();
  }

  private void keep(Expr value) {
    int local = code.allocateLocal(dialect.kind());
    code.storeLocal(dialect.kind(), local);
    locals.put(value, local);
    lastTouched.put(value, position);
  }

  private void push(Expr value) {
    code.loadLocal(dialect.kind(), locals.getOrDefault(value, -1));
  }

  private void storeResult(Expr value) {
    if (schedule.isKeptInScratch(value)) {
      dialect.store(code, () -> pushScratch(value), () -> push(value));
    }
    for (Address address : schedule.destinations(value)) {
      dialect.store(code, () -> pushAddress(address), () -> push(value));
    }
  }

  /** One turn of the loop has its slots side by side, so that few share their low address bits. */
  private void pushScratch(Expr value) {
    int offset = Row.ALIGNED + schedule.scratchSlot(value) * dialect.lanes();
    code.aload(SCRATCH).iload(inScratch).loadConstant(offset).iadd();
  }

  private void pushAddress(Address address) {
    Cursor cursor = cursors.computeIfAbsent(address.argument(), this::open);
    code.aload(cursor.array()).iload(cursor.index());
    if (cursor.stride() < 0) {
      int origin = Math.max(0, placements.get(address.argument()).origin());
      code.loadConstant(origin + address.slot() * Row.STRIDE).iadd();
    } else {
      code.iload(cursor.stride()).loadConstant(address.slot()).imul().iadd();
    }
  }

  private Cursor open(int argument) {
    int array = arrays.computeIfAbsent(placements.get(argument).array(), this::loadArray);
    if (placements.get(argument).origin() != RowPlacement.ANY_ORIGIN) {
      return new Cursor(array, inFixedRow, -1);
    }
    int index = code.allocateLocal(TypeKind.INT);
    code.aload(PLACES).loadConstant(2 * argument).iaload();
    if (!schedule.program().arguments().get(argument).layout().anyStride()) {
      code.loadConstant(0xFFFFFF).iand().iload(inFixedRow).iadd().istore(index);
      return new Cursor(array, index, -1);
    }
    code.iload(inRow).iadd().istore(index);
    int stride = code.allocateLocal(TypeKind.INT);
    code.aload(PLACES).loadConstant(2 * argument + 1).iaload().istore(stride);
    return new Cursor(array, index, stride);
  }

  private int loadArray(int argument) {
    int array = code.allocateLocal(TypeKind.REFERENCE);
    code.aload(ROWS).loadConstant(argument).aaload().astore(array);
    return array;
  }
}
