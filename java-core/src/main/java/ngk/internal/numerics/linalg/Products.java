package ngk.internal.numerics.linalg;

import static ngk.internal.numerics.linalg.HotKernels.TILE_ROWS;
import static ngk.internal.numerics.linalg.HotKernels.WIDTH;

import java.util.Arrays;
import ngk.internal.numerics.parallel.Workers;

/** Matrix products. A matrix is an array of rows, and every product pairs rows with rows. */
public final class Products {
  /** Columns packed at a time, which bounds the extra memory for very long rows. */
  private static final int CHUNK = 1024;

  private Products() {}

  /** A·Bᵀ: entry (i, j) is row i of {@code a} dotted with row j of {@code b}. */
  public static double[][] dots(double[][] a, double[][] b, Workers workers) {
    if (a.length == 0 || b.length == 0) {
      return new double[a.length][b.length];
    }
    if (a.length < b.length) {
      return Matrices.transpose(padded(b, a, false, workers), b.length, a.length);
    }
    return trim(padded(a, b, false, workers), a.length, b.length);
  }

  /** The lower triangle of a square A·Bᵀ; the other entries mean nothing. */
  public static double[][] lowerDots(double[][] a, double[][] b, Workers workers) {
    return a.length == 0 ? new double[0][0] : padded(a, b, true, workers);
  }

  /** A·Aᵀ, at half the work. */
  public static double[][] gram(double[][] a, Workers workers) {
    if (a.length == 0) {
      return new double[0][0];
    }
    double[][] product = trim(padded(a, a, true, workers), a.length, a.length);
    Matrices.mirrorLower(product, a.length, workers);
    return product;
  }

  /** vᵀMv for each vector v, given the lower triangle of a symmetric M. */
  public static double[] quadraticForms(double[][] lower, double[][] vectors, Workers workers) {
    if (vectors.length == 0) {
      return new double[0];
    }
    int n = vectors[0].length;
    int rows = Panels.roundUp(n, TILE_ROWS);
    double[][] left = Arrays.copyOf(lower, rows);
    Arrays.fill(left, n, rows, lower[n - 1]);
    double[] forms = new double[vectors.length];
    workers.forEach(
        Panels.roundUp(vectors.length, WIDTH) / WIDTH,
        (double) n * n * vectors.length,
        j -> {
          double[] panel = Panels.pack(vectors, j * WIDTH, 0, n, 1);
          double[][] below = Matrices.zeros(rows, WIDTH);
          for (int first = 0; first < rows; first += Panels.BAND) {
            Panels.multiplyBelow(left, first, Math.min(rows, first + Panels.BAND), panel, below);
          }
          for (int w = 0; w < WIDTH && j * WIDTH + w < vectors.length; w++) {
            double[] v = vectors[j * WIDTH + w];
            double sum = 0;
            for (int i = 0; i < n; i++) {
              double before = below[i][w] + Vectors.dot(lower[i], v, i - i % TILE_ROWS, i);
              sum += v[i] * (2 * before + lower[i][i] * v[i]);
            }
            forms[j * WIDTH + w] = sum;
          }
        });
    return forms;
  }

  private static double[][] padded(double[][] a, double[][] b, boolean lower, Workers workers) {
    int rows = Panels.roundUp(a.length, TILE_ROWS);
    int panelCount = Panels.roundUp(b.length, WIDTH) / WIDTH;
    int depth = a[0].length;
    double[][] left = Arrays.copyOf(a, rows);
    Arrays.fill(left, a.length, rows, a[0]);
    double[][] c = Matrices.zeros(rows, panelCount * WIDTH);
    int bands = Panels.bands(rows);
    for (int start = 0; start < depth; start += CHUNK) {
      int from = start;
      int to = Math.min(depth, start + CHUNK);
      double[][] panels = new double[panelCount][];
      workers.forEach(
          panelCount,
          20.0 * b.length * (to - from),
          j -> panels[j] = Panels.pack(b, j * WIDTH, from, to, 1));
      workers.forEach(
          bands,
          2.0 * rows * panelCount * WIDTH * (to - from),
          task -> {
            int first = (bands - 1 - task) * Panels.BAND;
            int last = Math.min(rows, first + Panels.BAND);
            for (int j = 0; j < panelCount && (!lower || j * WIDTH < last); j++) {
              int top = lower ? Math.max(first, j * WIDTH) : first;
              Panels.multiply(left, top, last, from, panels[j], from, c, j * WIDTH);
            }
          });
    }
    return c;
  }

  private static double[][] trim(double[][] matrix, int rows, int columns) {
    double[][] trimmed = Arrays.copyOf(matrix, rows);
    for (int i = 0; i < rows && trimmed[i].length != columns; i++) {
      trimmed[i] = Arrays.copyOf(trimmed[i], columns);
    }
    return trimmed;
  }
}
