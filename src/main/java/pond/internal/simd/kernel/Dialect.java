package pond.internal.simd.kernel;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.function.IntConsumer;
import pond.internal.simd.algebra.Op;

/** How one twin spells the operations in bytecode. Each method leaves its result on the stack. */
interface Dialect {
  /** Goes into the names of classes, and so into profiles. */
  String name();

  /** The cells in one value. */
  int lanes();

  /** The JVM's type for a value. */
  TypeKind kind();

  /** The same double in every lane. */
  void broadcast(CodeBuilder code, Runnable pushDouble);

  void load(CodeBuilder code, Runnable pushArrayAndIndex);

  void store(CodeBuilder code, Runnable pushArrayAndIndex, Runnable pushValue);

  /** Applies an operation to arguments that can be pushed by number, in any order. */
  void apply(CodeBuilder code, Op op, IntConsumer pushArgument);
}
