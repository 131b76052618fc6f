package ngk.internal.numerics.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void theEnvironmentCapsTheDefaultThreadCount() {
    assertEquals(8, Workers.defaultThreads(8, Map.of("OMP_NUM_THREADS", "many")));
    assertEquals(3, Workers.defaultThreads(8, Map.of("OMP_NUM_THREADS", "3,1")));
    assertEquals(2, Workers.defaultThreads(8, Map.of("_R_CHECK_LIMIT_CORES_", "TRUE")));
  }

  @Test
  void nestedLoopsRunEveryItemOnce() {
    AtomicInteger total = new AtomicInteger();
    try (Workers workers = Workers.of(4, Watcher.NONE)) {
      workers.forEach(50, i -> workers.forEach(40, j -> total.addAndGet(i * 40 + j)));
    }
    assertEquals(1999 * 2000 / 2, total.get());
  }

  @Test
  void closedWorkersStillRunLoopsAndForgetTheirCancellation() {
    Workers workers =
        Workers.of(
            4,
            new Watcher() {
              @Override
              public boolean cancelled() {
                return true;
              }
            });
    workers.close();
    assertEquals(List.of(0, 1, 4, 9), workers.map(4, i -> i * i));
  }

  @Test
  void cancellingStopsALoop() {
    AtomicInteger started = new AtomicInteger();
    Watcher afterTen =
        new Watcher() {
          @Override
          public boolean cancelled() {
            return started.get() >= 10;
          }
        };
    try (Workers workers = Workers.of(2, afterTen)) {
      assertThrows(
          CancellationException.class, () -> workers.forEach(1000, i -> started.incrementAndGet()));
    }
    assertTrue(started.get() <= 11);
  }

  @Test
  void aLoopInsideALockFinishesWhileOtherThreadsWaitForIt() {
    AtomicInteger total = new AtomicInteger();
    try (Workers workers = Workers.of(4, Watcher.NONE)) {
      for (int round = 0; round < 20; round++) {
        workers.forEach(
            16,
            i -> {
              synchronized (total) {
                workers.forEach(
                    2,
                    j -> {
                      LockSupport.parkNanos(200_000L + 1_000_000L * j);
                      total.incrementAndGet();
                    });
              }
            });
      }
    }
    assertEquals(20 * 16 * 2, total.get());
  }
}
