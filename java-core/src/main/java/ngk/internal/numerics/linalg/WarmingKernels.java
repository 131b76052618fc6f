package ngk.internal.numerics.linalg;

import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;

/**
 * Uses the portable form of each hot loop until the JIT has compiled the vector form. Uncompiled,
 * Vector API code is a hundred times slower than plain loops. Both give the same bits, so the
 * moment of the switch changes no result.
 */
final class WarmingKernels implements HotKernels {
  /** A batch is this many tiles of this depth. A few batches give the compiler its profile. */
  private static final int BATCH = 8;

  private static final int DEPTH = 16;
  private static final int MOST_BATCHES = 4000;

  /** Running uncompiled code without a pause would take a core from the compiler. */
  private static final long PAUSE_NANOS = 3_000_000;

  /**
   * The vector form must be the faster in this many consecutive batches, since a pause can let it
   * win one by chance.
   */
  private static final int WINS = 3;

  /**
   * Whether the user has turned the vector form off. This must be read before the warming thread
   * starts. Java copies the process's environment when it is first asked for a variable, and fails
   * for good if R or Python removes a variable during that copy.
   */
  private final boolean turnedOff = "false".equalsIgnoreCase(System.getenv("NGK_VECTOR"));

  private final HotKernels portable = new PortableKernels();
  private volatile HotKernels current = portable;
  private volatile HotKernels currentDot = portable;

  private WarmingKernels() {}

  /** Begins to warm the vector form on a thread of its own. */
  static HotKernels started() {
    WarmingKernels kernels = new WarmingKernels();
    Thread thread = new Thread(kernels::warm, "ngk-warm-up");
    thread.setDaemon(true);
    thread.start();
    return kernels;
  }

  @Override
  public boolean vectorised() {
    return vector().vectorised();
  }

  private HotKernels vector() {
    try {
      boolean usable = !turnedOff && Platform.vectorAllowed() && VectorKernels.supported();
      return usable ? new VectorKernels() : portable;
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
    current.tile(a, row, from, to, panel, origin, c, column);
  }

  @Override
  public double dot(double[] a, double[] b, int length) {
    return currentDot.dot(a, b, length);
  }

  private void warm() {
    current = warmed(WarmingKernels::tileNanos);
    currentDot = warmed(WarmingKernels::dotNanos);
  }

  /**
   * Exercises one loop's vector form until it keeps up with the portable one, and returns the
   * faster. Under some JVM flags it never does.
   */
  private HotKernels warmed(ToLongFunction<HotKernels> nanos) {
    HotKernels vector = vector();
    int wins = 0;
    for (int batch = 0; vector.vectorised() && batch < MOST_BATCHES && wins < WINS; batch++) {
      wins = nanos.applyAsLong(vector) <= nanos.applyAsLong(portable) ? wins + 1 : 0;
      LockSupport.parkNanos(wins == 0 ? PAUSE_NANOS : 0);
    }
    return wins == WINS ? vector : portable;
  }

  private static long dotNanos(HotKernels kernels) {
    double[] a = new double[DEPTH * WIDTH];
    long start = System.nanoTime();
    for (int i = 1; i <= DEPTH; i++) {
      a[0] = kernels.dot(a, a, i * WIDTH);
    }
    return System.nanoTime() - start;
  }

  private static long tileNanos(HotKernels kernels) {
    double[][] a = Matrices.zeros(TILE_ROWS, DEPTH);
    double[][] c = Matrices.zeros(TILE_ROWS, WIDTH);
    double[] panel = new double[DEPTH * WIDTH];
    long start = System.nanoTime();
    for (int i = 0; i < BATCH; i++) {
      // Depths vary as they do in use, or the first short one would undo the compiled code.
      kernels.tile(a, 0, 0, i < 2 ? i : DEPTH, panel, 0, c, 0);
    }
    return System.nanoTime() - start;
  }
}
