package ngk.internal.numerics.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import ngk.internal.numerics.parallel.Workers;

/** Operations on a matrix held as an array of rows. */
public final class Matrices {
  private static final int BLOCK = 32;

  /** A pass over a large matrix waits on memory: an entry takes as long as this much arithmetic. */
  private static final double FLOPS_PER_READ = 16;

  private Matrices() {}

  /** Allocates row by row, which is several times faster than {@code new double[rows][columns]}. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double[][] of(int rows, IntFunction<double[]> row) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, row);
    return matrix;
  }

  /** The transpose of the top left {@code rows} × {@code columns} entries. */
  public static double[][] transpose(double[][] matrix, int rows, int columns) {
    double[][] result = zeros(columns, rows);
    for (int first = 0; first < rows; first += BLOCK) {
      int last = Math.min(rows, first + BLOCK);
      for (int j = 0; j < columns; j++) {
        double[] target = result[j];
        for (int i = first; i < last; i++) {
          target[i] = matrix[i][j];
        }
      }
    }
    return result;
  }

  /** Copies the lower triangle onto the upper one. */
  public static void mirrorLower(double[][] matrix, int size, Workers workers) {
    workers.forEach(
        (size + BLOCK - 1) / BLOCK,
        FLOPS_PER_READ * size * size,
        block -> {
          int first = block * BLOCK;
          int last = Math.min(size, first + BLOCK);
          for (int j = 0; j < last; j++) {
            double[] target = matrix[j];
            for (int i = Math.max(first, j + 1); i < last; i++) {
              target[i] = matrix[i][j];
            }
          }
        });
  }

  /** Each row dotted with a vector, on several threads. */
  public static double[] times(double[][] rows, double[] vector, Workers workers) {
    double[] result = new double[rows.length];
    workers.forEach(
        (rows.length + BLOCK - 1) / BLOCK,
        FLOPS_PER_READ * rows.length * vector.length,
        block -> {
          for (int i = block * BLOCK; i < Math.min(rows.length, (block + 1) * BLOCK); i++) {
            result[i] = Vectors.dot(vector, rows[i]);
          }
        });
    return result;
  }

  /** Each row dotted with a vector. */
  public static double[] times(double[][] rows, double[] vector) {
    double[] result = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      result[i] = Vectors.dot(vector, rows[i]);
    }
    return result;
  }

  /** Σ weights[i] · rows[i], a vector of the given length. */
  public static double[] combine(double[][] rows, double[] weights, int length) {
    double[] result = new double[length];
    for (int i = 0; i < rows.length; i++) {
      Vectors.addScaled(result, weights[i], rows[i]);
    }
    return result;
  }

  /** Each row multiplied element-wise by a vector. */
  public static double[][] eachTimes(double[][] rows, double[] vector) {
    return of(rows.length, i -> Vectors.times(rows[i], vector));
  }

  /** The rows of both matrices, shared rather than copied. */
  public static double[][] stack(double[][] top, double[]... bottom) {
    double[][] result = Arrays.copyOf(top, top.length + bottom.length);
    System.arraycopy(bottom, 0, result, top.length, bottom.length);
    return result;
  }

  public static double[][] submatrix(double[][] square, int[] indices) {
    return of(indices.length, i -> Vectors.take(square[indices[i]], indices));
  }

  /** The rows end to end. */
  public static double[] flatten(double[][] rows) {
    int length = 0;
    for (double[] row : rows) {
      length += row.length;
    }
    double[] flat = new double[length];
    int at = 0;
    for (double[] row : rows) {
      System.arraycopy(row, 0, flat, at, row.length);
      at += row.length;
    }
    return flat;
  }

  /** Cuts a flat array into {@code rows} rows of equal length. */
  public static double[][] split(double[] flat, int rows) {
    int length = rows == 0 ? 0 : flat.length / rows;
    return of(rows, i -> Arrays.copyOfRange(flat, i * length, (i + 1) * length));
  }

  /** Like {@link #eachTimes}, but returns the rows themselves when every weight is 1. */
  public static double[][] weighted(double[][] rows, double[] weights) {
    return Vectors.allOne(weights) ? rows : eachTimes(rows, weights);
  }

  /** Each row's sum of squares. */
  public static double[] rowSquares(double[][] rows) {
    return Vectors.of(rows.length, i -> Vectors.sumOfSquares(rows[i]));
  }

  /** a + multiplier · b. */
  public static double[][] plus(double[][] a, double multiplier, double[][] b) {
    return of(a.length, i -> Vectors.plus(a[i], multiplier, b[i]));
  }

  /** The sum of the products of matching entries. */
  public static double dot(double[][] a, double[][] b) {
    return Vectors.sum(Vectors.of(a.length, i -> Vectors.dot(a[i], b[i])));
  }

  /** Some entries of each row. */
  public static double[][] columns(double[][] rows, int[] indices) {
    return of(rows.length, i -> Vectors.take(rows[i], indices));
  }

  /** The first entry of every row, then the second of every row, and so on. */
  public static double[] interleaved(double[][] rows) {
    return rows.length == 1
        ? rows[0]
        : Vectors.of(rows.length * rows[0].length, i -> rows[i % rows.length][i / rows.length]);
  }
}
