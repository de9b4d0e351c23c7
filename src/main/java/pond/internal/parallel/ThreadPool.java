package pond.internal.parallel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share out numbered tasks, the caller among them. A library's pool would allocate in
 * every step, and sleep through the short gaps between a step's phases.
 */
public final class ThreadPool implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;

  /** Work that can be done in any order. */
  @FunctionalInterface
  public interface Job {
    /** Does one task on the thread with this number. */
    void run(int thread, int task);
  }

  private final Thread[] others;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicInteger round = new AtomicInteger();
  private Job job = (_, _) -> {};
  private int tasks;
  private Thread caller = Thread.currentThread();
  private volatile boolean closed;
  private int failedTask;
  private @Nullable Throwable failure;

  public ThreadPool(int size) {
    others = new Thread[size - 1];
    for (int n = 0; n < others.length; n++) {
      int thread = n + 1;
      others[n] = Thread.ofPlatform().daemon().name("pond-" + thread).start(() -> serve(thread));
    }
  }

  public int size() {
    return others.length + 1;
  }

  /** Does every task, then throws what the lowest failed task threw, if any failed. */
  public void run(int count, Job work) {
    job = work;
    tasks = count;
    next.set(0);
    if (count > 1 && others.length > 0) {
      caller = Thread.currentThread();
      busy.set(others.length);
      round.incrementAndGet();
      wakeOthers();
    }
    work(0);
    for (long start = System.nanoTime(); busy.get() > 0; ) {
      pause(start);
    }
    Throwable thrown = failure;
    failure = null;
    switch (thrown) {
      case null -> {}
      case RuntimeException exception -> throw exception;
      case Error error -> throw error;
      default -> throw new IllegalStateException(thrown);
    }
  }

  @Override
  public void close() {
    closed = true;
    wakeOthers();
  }

  private void serve(int thread) {
    for (int done = 0; ; done++) {
      for (long start = System.nanoTime(); round.get() == done; pause(start)) {
        if (closed) {
          return;
        }
      }
      work(thread);
      if (busy.decrementAndGet() == 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  private void work(int thread) {
    for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
      try {
        job.run(thread, task);
      } catch (Throwable thrown) {
        // A user's field can throw a checked exception too, which must not end this thread.
        fail(task, thrown);
      }
    }
  }

  private synchronized void fail(int task, Throwable thrown) {
    next.set(tasks);
    if (failure == null || task < failedTask) {
      failure = thrown;
      failedTask = task;
    }
  }

  private void wakeOthers() {
    for (Thread other : others) {
      LockSupport.unpark(other);
    }
  }

  private static void pause(long waitingSince) {
    if (System.nanoTime() - waitingSince < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }
}
