package pond.internal.simd.kernel;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import pond.internal.simd.kernel.Schedule.Pass;

/**
 * Makes a class of a schedule: one method for each pass, and one that takes chunks through them.
 */
final class KernelCompiler {
  private static final AtomicInteger SERIAL = new AtomicInteger();

  private final Schedule schedule;
  private final List<RowPlacement> placements;
  private final Dialect dialect;
  private final ClassDesc self;

  private KernelCompiler(Schedule schedule, List<RowPlacement> placements, Dialect dialect) {
    this.schedule = schedule;
    this.placements = placements;
    this.dialect = dialect;
    String name = dialect.name() + "_" + schedule.program().name() + "_" + SERIAL.incrementAndGet();
    self = ClassDesc.of(CompiledKernel.class.getPackageName(), name);
  }

  static CompiledKernel compile(Schedule schedule, List<RowPlacement> placements, Dialect dialect) {
    KernelCompiler compiler = new KernelCompiler(schedule, placements, dialect);
    byte[] bytes = ClassFile.of().build(compiler.self, compiler::writeClass);
    try {
      Class<?> type = MethodHandles.lookup().defineClass(bytes);
      return type.asSubclass(CompiledKernel.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + compiler.self.displayName(), e);
    }
  }

  private void writeClass(ClassBuilder type) {
    type.withFlags(ACC_PUBLIC | ACC_FINAL);
    ClassDesc parent = ClassDesc.of(CompiledKernel.class.getName());
    type.withSuperclass(parent);
    type.withMethodBody(
        INIT_NAME,
        MTD_void,
        ACC_PUBLIC,
        code -> code.aload(0).invokespecial(parent, INIT_NAME, MTD_void).return_());
    type.withMethodBody("run", PassWriter.TYPE, ACC_PUBLIC, this::writeRun);
    List<Pass> passes = schedule.passes();
    for (int p = 0; p < passes.size(); p++) {
      Pass pass = passes.get(p);
      type.withMethodBody(
          schedule.passName(p),
          PassWriter.TYPE,
          ACC_STATIC,
          code -> new PassWriter(schedule, placements, dialect, code).write(pass));
    }
  }

  private void writeRun(CodeBuilder code) {
    int from = code.parameterSlot(4);
    int to = code.parameterSlot(5);
    int length = to + 1;
    Label done = code.newLabel();
    Label top = code.newBoundLabel();
    code.iload(from).iload(to).if_icmpge(done);
    code.iload(to).iload(from).isub().loadConstant(schedule.chunk());
    code.invokestatic(
        ClassDesc.of(Math.class.getName()), "min", MethodTypeDesc.of(CD_int, CD_int, CD_int));
    code.istore(length);
    for (int p = 0; p < schedule.passes().size(); p++) {
      code.aload(1).aload(2).aload(3).aload(4).iload(from).iload(length);
      code.invokestatic(self, schedule.passName(p), PassWriter.TYPE);
    }
    code.iinc(from, schedule.chunk()).goto_(top).labelBinding(done).return_();
  }
}
