package ngk.internal.numerics.linalg;

import static ngk.internal.numerics.linalg.HotKernels.TILE_ROWS;
import static ngk.internal.numerics.linalg.HotKernels.WIDTH;

import java.util.Arrays;
import java.util.function.IntConsumer;
import ngk.internal.numerics.parallel.Workers;

/**
 * The factor L of a positive definite matrix V = L·Lᵀ.
 *
 * <p>Factoring, solving and inverting are one operation, X ← X·L⁻ᵀ on a band of rows, so L is kept
 * as the packed panels that this needs. Bands are factored in a pipeline: each waits only for the
 * panels above it.
 *
 * <p>This class does not use EJML because most of a fit's time goes into large factorisations,
 * which need the Vector API, the fit's threads and its cancellation. {@link SmallCholesky} uses
 * EJML.
 */
public final class Cholesky {
  /** Writes entries 0 to {@code row} of that row of the matrix. */
  @FunctionalInterface
  public interface LowerRows {
    void fill(int row, double[] out);
  }

  /** The matrix is not positive definite in floating point. */
  public static final class NotPositiveDefinite extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    NotPositiveDefinite() {
      super("A matrix is numerically singular. Use a larger lambda0, or drop redundant columns.");
    }
  }

  private final int size;
  private final int padded;
  private final Workers workers;

  /** For each group of WIDTH rows: minus its part of L left of the diagonal block. */
  private final double[][] left;

  /** For each group of WIDTH rows: the inverse of its diagonal block. */
  private final double[][] blockInverse;

  private final double[] logPivots;
  private volatile int ready;
  private volatile boolean abandoned;

  private Cholesky(int size, Workers workers) {
    this.size = size;
    this.padded = Panels.roundUp(size, WIDTH);
    this.workers = workers;
    this.left = new double[padded / WIDTH][];
    this.blockInverse = new double[padded / WIDTH][];
    this.logPivots = new double[padded / WIDTH];
  }

  private Cholesky(Cholesky factor, Workers workers) {
    this.size = factor.size;
    this.padded = factor.padded;
    this.workers = workers;
    this.left = factor.left;
    this.blockInverse = factor.blockInverse;
    this.logPivots = factor.logPivots;
  }

  /**
   * Returns this factor bound to other threads, for a factor that outlives the call that made it.
   */
  public Cholesky on(Workers others) {
    return new Cholesky(this, others);
  }

  /** Factors a matrix, reading its lower triangle only. */
  public static Cholesky of(double[][] matrix, Workers workers) {
    return of(matrix.length, (i, out) -> System.arraycopy(matrix[i], 0, out, 0, i + 1), workers);
  }

  public static Cholesky of(int size, LowerRows rows, Workers workers) {
    Cholesky factor = new Cholesky(size, workers);
    workers.forEach(
        Panels.bands(factor.padded),
        Math.pow(size, 3) / 3,
        band -> {
          try {
            factor.factorBand(band * Panels.BAND, rows);
          } catch (RuntimeException | Error e) {
            factor.abandoned = true;
            throw e;
          }
        });
    return factor;
  }

  // Yields because a panel is awaited for microseconds, far less than sleeping would take.
  @SuppressWarnings("ThreadPriorityCheck")
  private void factorBand(int first, LowerRows source) {
    int count = Math.min(Panels.BAND, padded - first);
    double[][] band = Matrices.zeros(count, first + count);
    for (int r = 0; r < count; r++) {
      if (first + r < size) {
        source.fill(first + r, band[r]);
      } else {
        band[r][first + r] = 1;
      }
    }
    double[][] scratch = Matrices.zeros(count, WIDTH);
    for (int panel = 0; panel * WIDTH < first; panel++) {
      while (ready <= panel) {
        if (abandoned) {
          return;
        }
        workers.checkCancelled();
        Thread.yield();
      }
      eliminate(band, 0, 0, panel, scratch);
    }
    for (int r = 0; r < count; r += WIDTH) {
      int column = first + r;
      int panel = column / WIDTH;
      left[panel] = Panels.pack(band, r, 0, column, -1);
      Panels.multiply(band, r, r + WIDTH, 0, left[panel], 0, band, column);
      factorBlock(band, r, column);
      ready = panel + 1;
      eliminate(band, r + WIDTH, 0, panel, scratch);
    }
  }

  private void factorBlock(double[][] band, int top, int column) {
    double[] inverse = new double[WIDTH * WIDTH];
    double logPivot = 0;
    for (int i = 0; i < WIDTH; i++) {
      double[] row = band[top + i];
      for (int j = 0; j <= i; j++) {
        double[] above = band[top + j];
        double sum = row[column + j];
        for (int k = column; k < column + j; k++) {
          sum -= row[k] * above[k];
        }
        if (j < i) {
          row[column + j] = sum * inverse[j * WIDTH + j];
        } else if (sum > 0 && sum < Double.POSITIVE_INFINITY) {
          inverse[i * WIDTH + i] = 1 / Math.sqrt(sum);
          logPivot += Math.log(sum);
        } else {
          throw new NotPositiveDefinite();
        }
      }
      for (int j = 0; j < i; j++) {
        double sum = 0;
        for (int k = j; k < i; k++) {
          sum -= row[column + k] * inverse[j * WIDTH + k];
        }
        inverse[j * WIDTH + i] = sum * inverse[i * WIDTH + i];
      }
    }
    blockInverse[column / WIDTH] = inverse;
    logPivots[column / WIDTH] = logPivot;
  }

  /**
   * One panel's step of X ← X·L⁻ᵀ, for rows from {@code top} that are zero left of {@code from}.
   */
  private void eliminate(double[][] band, int top, int from, int panel, double[][] scratch) {
    int column = panel * WIDTH;
    Panels.multiply(band, top, band.length, from, left[panel], 0, band, column);
    for (int r = top; r < band.length; r++) {
      System.arraycopy(band[r], column, scratch[r], 0, WIDTH);
      Arrays.fill(band[r], column, column + WIDTH, 0);
    }
    Panels.multiply(scratch, top, band.length, 0, blockInverse[panel], 0, band, column);
  }

  private void solveBand(double[][] band, int from) {
    double[][] scratch = Matrices.zeros(band.length, WIDTH);
    for (int panel = from / WIDTH; panel < left.length; panel++) {
      eliminate(band, 0, from, panel, scratch);
    }
  }

  public double logDeterminant() {
    return Vectors.sum(logPivots);
  }

  /** L⁻¹v for each row v, so that the dot product of two results is vᵀV⁻¹w. */
  public double[][] whiten(double[][] rows) {
    double[][] result = new double[rows.length][];
    workers.forEach(
        Panels.bands(rows.length),
        (double) size * size * rows.length,
        task -> {
          int first = task * Panels.BAND;
          int count = Math.min(Panels.BAND, rows.length - first);
          double[][] band = new double[Panels.roundUp(count, TILE_ROWS)][];
          for (int r = 0; r < band.length; r++) {
            band[r] = r < count ? Arrays.copyOf(rows[first + r], padded) : new double[padded];
          }
          solveBand(band, 0);
          for (int r = 0; r < count; r++) {
            result[first + r] = padded == size ? band[r] : Arrays.copyOf(band[r], size);
          }
        });
    return result;
  }

  /** L⁻ᵀv, which completes a solve that {@link #whiten} began. */
  public double[] backSolve(double[] vector) {
    double[] x = Arrays.copyOf(vector, padded);
    for (int panel = left.length - 1; panel >= 0; panel--) {
      int column = panel * WIDTH;
      for (int i = 0; i < WIDTH; i++) {
        x[column + i] = panelDot(blockInverse[panel], i, x, column);
      }
      for (int k = 0; k < column; k++) {
        x[k] += panelDot(left[panel], k, x, column);
      }
    }
    return Arrays.copyOf(x, size);
  }

  private static double panelDot(double[] panel, int k, double[] x, int column) {
    double even = 0;
    double odd = 0;
    for (int w = 0; w < WIDTH; w += 2) {
      even += panel[k * WIDTH + w] * x[column + w];
      odd += panel[k * WIDTH + w + 1] * x[column + w + 1];
    }
    return even + odd;
  }

  /** V⁻¹v. */
  public double[] solve(double[] vector) {
    return backSolve(whiten(new double[][] {vector})[0]);
  }

  /** The rows of the upper triangle L⁻ᵀ from {@code first}, a band of them. */
  private double[][] inverseBand(int first) {
    double[][] band = Matrices.zeros(Math.min(Panels.BAND, padded - first), padded);
    for (int r = 0; r < band.length; r++) {
      band[r][first + r] = 1;
    }
    solveBand(band, first);
    return band;
  }

  /** The diagonal of V⁻¹, at half the work of the inverse and without its memory. */
  public double[] inverseDiagonal() {
    double[] diagonal = new double[size];
    forEachBand(
        first -> {
          double[][] band = inverseBand(first);
          for (int r = 0; r < band.length && first + r < size; r++) {
            diagonal[first + r] = Vectors.dot(band[r], band[r], first, size);
          }
        });
    return diagonal;
  }

  /** The lower triangle of V⁻¹ = L⁻ᵀL⁻¹. Row i holds entries 0 to i, then some padding. */
  public double[][] inverseLower() {
    double[][][] bands = new double[Panels.bands(padded)][][];
    double[][] panels = new double[left.length][];
    forEachBand(
        first -> {
          double[][] band = inverseBand(first);
          bands[first / Panels.BAND] = band;
          for (int r = 0; r < band.length; r += WIDTH) {
            panels[(first + r) / WIDTH] = Panels.pack(band, r, first + r, padded, 1);
          }
        });
    double[][] inverse = new double[size][];
    forEachBand(
        first -> {
          double[][] band = bands[first / Panels.BAND];
          double[][] product = Matrices.zeros(band.length, first + band.length);
          for (int column = 0; column < first + band.length; column += WIDTH) {
            int top = Math.max(0, column - first);
            double[] panel = panels[column / WIDTH];
            Panels.multiply(band, top, band.length, first + top, panel, column, product, column);
          }
          System.arraycopy(product, 0, inverse, first, Math.min(band.length, size - first));
        });
    return inverse;
  }

  private void forEachBand(IntConsumer action) {
    workers.forEach(
        Panels.bands(padded), Math.pow(size, 3) / 3, b -> action.accept(b * Panels.BAND));
  }
}
