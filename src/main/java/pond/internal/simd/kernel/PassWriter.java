package pond.internal.simd.kernel;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.Map;
import pond.internal.simd.algebra.Address;
import pond.internal.simd.algebra.Expr;
import pond.internal.simd.algebra.Op;
import pond.internal.simd.kernel.Schedule.Pass;

/** Writes one pass as a static method: a loop over a chunk, with a flat body. */
final class PassWriter {
  /** The ports, the parameters, the scratch, the chunk's first cell and its length. */
  static final MethodTypeDesc TYPE =
      MethodTypeDesc.of(
          CD_void,
          CD_double.arrayType(2),
          CD_double.arrayType(),
          CD_double.arrayType(),
          CD_int,
          CD_int);

  /** A value unused for more operations is read again, lest it be spilt to the unaligned stack. */
  static final int LONGEST_WAIT = 20;

  private static final int PORTS = 0;
  private static final int PARAMETERS = 1;
  private static final int SCRATCH = 2;
  private static final int FIRST = 3;
  private static final int LENGTH = 4;

  private final Schedule schedule;
  private final Dialect dialect;
  private final CodeBuilder code;
  private final Map<Expr, Integer> locals = new HashMap<>();
  private final Map<Integer, Integer> portLocals = new HashMap<>();
  private final Map<Expr, Integer> lastTouched = new HashMap<>();
  private final int inChunk;
  private final int inRow;
  private final int inScratch;
  private int position;

  PassWriter(Schedule schedule, Dialect dialect, CodeBuilder code) {
    this.schedule = schedule;
    this.dialect = dialect;
    this.code = code;
    inChunk = code.allocateLocal(TypeKind.INT);
    inRow = code.allocateLocal(TypeKind.INT);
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
    code.iload(FIRST).iload(inChunk).iadd().loadConstant(0xFFF).iand().istore(inRow);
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
    boolean isInMemory = value.op() == Op.LOAD || schedule.isKeptInScratch(value);
    if (locals.containsKey(value) && !(isStale && isInMemory)) {
      return;
    }
    switch (value.op()) {
      case CONSTANT -> dialect.broadcast(code, () -> code.loadConstant(value.value()));
      case PARAMETER ->
          dialect.broadcast(
              code, () -> code.aload(PARAMETERS).loadConstant((int) value.value()).daload());
      case LOAD -> dialect.load(code, () -> pushAddress(schedule.program().source(value)));
      default -> dialect.load(code, () -> pushScratch(value));
    }
    keep(value);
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
    int offset = Rows.ALIGNED + schedule.scratchSlot(value) * dialect.lanes();
    code.aload(SCRATCH).iload(inScratch).loadConstant(offset).iadd();
  }

  private void pushAddress(Address address) {
    code.aload(portLocals.computeIfAbsent(address.port(), this::openPort));
    code.iload(inRow).loadConstant(Rows.at(address.slot(), address.shift())).iadd();
  }

  private int openPort(int port) {
    int local = code.allocateLocal(TypeKind.REFERENCE);
    code.aload(PORTS).loadConstant(port).aaload().astore(local);
    return local;
  }
}
