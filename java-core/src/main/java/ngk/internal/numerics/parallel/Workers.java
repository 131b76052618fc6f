package ngk.internal.numerics.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * The threads of one call into the library.
 *
 * <p>A loop runs on the calling thread and on whichever helpers are idle, so loops nest without
 * deadlock: replicates take all threads, and the matrix products inside them then run serially.
 *
 * <p>What a model keeps between calls, such as a Cholesky factor, may outlive the workers that made
 * it. Once closed, they run loops on the calling thread alone, and their call can no longer cancel
 * them.
 */
public final class Workers implements AutoCloseable {
  /** Below this many floating-point operations, waking a helper costs more than it saves. */
  private static final double WORTH_SHARING = 4e6;

  private static final int SPINS_BEFORE_SLEEP = 2000;

  private final Watcher watcher;
  private final Thread owner;

  /** Cores that a helper may take. Below 0 while a thread has taken back one that it lent. */
  private final AtomicInteger idle;

  private final ExecutorService pool;
  private final int threads;

  private Workers(
      Watcher watcher, Thread owner, AtomicInteger idle, ExecutorService pool, int threads) {
    this.threads = threads;
    this.watcher = watcher;
    this.owner = owner;
    this.idle = idle;
    this.pool = pool;
  }

  public static Workers of(int threads, Watcher watcher) {
    ExecutorService pool = Executors.newCachedThreadPool(Workers::daemon);
    return new Workers(
        watcher, Thread.currentThread(), new AtomicInteger(threads - 1), pool, threads);
  }

  public static Workers serial() {
    return of(1, Watcher.NONE);
  }

  /** All cores, capped by {@code OMP_NUM_THREADS} and {@code _R_CHECK_LIMIT_CORES_}. */
  public static int defaultThreads() {
    return defaultThreads(Runtime.getRuntime().availableProcessors(), System.getenv());
  }

  static int defaultThreads(int cores, Map<String, String> environment) {
    int threads = cores;
    String omp = environment.getOrDefault("OMP_NUM_THREADS", "").split(",", -1)[0].strip();
    if (omp.matches("[1-9][0-9]{0,5}")) {
      threads = Math.min(threads, Integer.parseInt(omp));
    }
    String limit = environment.getOrDefault("_R_CHECK_LIMIT_CORES_", "");
    return limit.isEmpty() || limit.equalsIgnoreCase("false") ? threads : Math.min(threads, 2);
  }

  /**
   * Returns workers that share these threads and their cancellation but report no progress, for
   * inner work.
   */
  public Workers quiet() {
    Watcher silent =
        new Watcher() {
          @Override
          public boolean cancelled() {
            return watcher.cancelled();
          }
        };
    return new Workers(silent, owner, idle, pool, threads);
  }

  /** The most threads that work at once. */
  public int threads() {
    return threads;
  }

  public void advanced(int done, int total) {
    watcher.advanced(done, total);
  }

  /** Throws {@link CancellationException} if the caller has cancelled or been interrupted. */
  public void checkCancelled() {
    if (!pool.isShutdown() && (watcher.cancelled() || owner.isInterrupted())) {
      throw new CancellationException("The computation was cancelled.");
    }
  }

  /** Like {@link #forEach(int, IntConsumer)}, but serial when {@code flops} is small. */
  public void forEach(int count, double flops, IntConsumer body) {
    if (flops >= WORTH_SHARING) {
      forEach(count, body);
      return;
    }
    checkCancelled();
    for (int i = 0; i < count; i++) {
      body.accept(i);
    }
  }

  /** Runs {@code body} for 0 to count − 1. Items start in order; the first failure is rethrown. */
  public void forEach(int count, IntConsumer body) {
    Loop loop = new Loop(count, body);
    loop.drain();
    loop.await();
  }

  /** Runs the tasks side by side, starting them in order. */
  public void together(Runnable... tasks) {
    forEach(tasks.length, i -> tasks[i].run());
  }

  public <T> List<T> map(int count, IntFunction<T> body) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, body.apply(i)));
    return results;
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "ngk-worker");
    thread.setDaemon(true);
    return thread;
  }

  private final class Loop {
    private final int count;
    private final IntConsumer body;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
      this.unfinished = new CountDownLatch(count);
    }

    void drain() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            checkCancelled();
            if (i + 1 < count && idle.get() > 0 && idle.getAndUpdate(k -> k > 0 ? k - 1 : k) > 0) {
              recruit();
            }
            body.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.countDown();
        }
      }
    }

    private void recruit() {
      try {
        pool.execute(this::help);
      } catch (RejectedExecutionException closed) {
        idle.incrementAndGet();
      }
    }

    private void help() {
      try {
        drain();
      } finally {
        idle.incrementAndGet();
      }
    }

    void await() {
      for (int spin = 0; spin < SPINS_BEFORE_SLEEP && unfinished.getCount() > 0; spin++) {
        Thread.onSpinWait();
      }
      if (unfinished.getCount() > 0) {
        sleepUntilFinished();
      }
      if (failure.get() instanceof RuntimeException e) {
        throw e;
      }
      if (failure.get() instanceof Error e) {
        throw e;
      }
    }

    /**
     * Lends this thread's core to the loops nested in the items that are still running. It is taken
     * back without waiting, since the borrower may be waiting for this thread.
     */
    private void sleepUntilFinished() {
      idle.incrementAndGet();
      try {
        unfinished.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        checkCancelled();
      } finally {
        idle.decrementAndGet();
      }
    }
  }
}
