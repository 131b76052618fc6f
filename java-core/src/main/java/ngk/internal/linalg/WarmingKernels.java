package ngk.internal.linalg;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * The vector form, with the portable one standing in until the JIT has compiled it. Uncompiled,
 * Vector API code is a hundred times slower than plain loops. Both give the same bits, so the
 * moment of the switch changes no result.
 */
final class WarmingKernels implements HotKernels {
  /**
   * A process with less work than this is done before the vector form would be ready. The unit is
   * about 1,000 multiplications.
   */
  private static final int WORK_BEFORE_WARMING = 400_000;

  private static final int DEPTH = 64;
  private static final int LENGTH = 256;

  /** The calls in a batch rise to this, from as few as suffice if the compiler is quick. */
  private static final int LARGEST_BATCH = 50;

  private static final int MOST_BATCHES = 4000;

  /** Running uncompiled code without a pause would take a core from the compiler. */
  private static final long PAUSE_NANOS = 5_000_000;

  /** The batches in a row that it must win, since a pause can hand it one. */
  private static final int WINS = 3;

  private final HotKernels portable = new PortableKernels();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile HotKernels current = portable;
  private int work;

  @Override
  public boolean vectorised() {
    return vector().vectorised();
  }

  private HotKernels vector() {
    try {
      return VectorKernels.supported() ? new VectorKernels() : portable;
    } catch (LinkageError incompatible) {
      return portable;
    }
  }

  @Override
  public void tile(
      double[][] a,
      int row,
      int from,
      int to,
      double[] panel,
      int origin,
      double[][] c,
      int column) {
    count(1 + (to - from) / 16);
    current.tile(a, row, from, to, panel, origin, c, column);
  }

  @Override
  public void distances(double[] point, double[][] features, int length, double[] out) {
    count(length / 32);
    current.distances(point, features, length, out);
  }

  @Override
  public void decay(double[] values, int length) {
    current.decay(values, length);
  }

  /** Threads may lose counts here, which only delays the start a little. */
  private void count(int units) {
    if (!started.get() && (work += units) > WORK_BEFORE_WARMING && !started.getAndSet(true)) {
      Thread thread = new Thread(this::warm, "ngk-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Exercises the vector form until it keeps up with the portable one. Under some JVM flags it
   * never does.
   */
  private void warm() {
    HotKernels vector = vector();
    int wins = 0;
    for (int batch = 0; batch < MOST_BATCHES && wins < WINS; batch++) {
      int calls = Math.min(LARGEST_BATCH, 2 + batch / 8);
      wins = nanos(vector, calls) <= nanos(portable, calls) ? wins + 1 : 0;
      LockSupport.parkNanos(wins == 0 ? PAUSE_NANOS : 0);
    }
    current = wins == WINS ? vector : portable;
  }

  private static long nanos(HotKernels kernels, int calls) {
    double[][] a = Matrices.zeros(TILE_ROWS + 1, LENGTH + 1);
    double[][] c = Matrices.zeros(TILE_ROWS, LENGTH + 1);
    double[] panel = new double[DEPTH * WIDTH];
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) {
      kernels.tile(a, 0, 0, DEPTH - i, panel, 0, c, 0);
      kernels.distances(panel, a, LENGTH + i % 2, c[0]);
      kernels.decay(c[0], LENGTH + i % 2);
    }
    return System.nanoTime() - start;
  }
}
