package ngk.internal.selection.inclusion;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The Cholesky factor L of the active features' cross-products plus their prior precisions, at one
 * grid point of a regression's noise covariance. The active features are those of the included
 * terms. Each feature keeps its last solve with L, and repeats only the rows that changed since, so
 * terms that stay in the model cost almost nothing.
 *
 * <p>This is the sampler's inner loop, and EJML cannot add columns to a Cholesky factor or remove
 * them.
 */
final class ActiveFactor {
  private final TermPool pool;
  private final int gridPoint;
  private final double[][] products;
  private final int[] features;
  private final double[][] rows;
  private final double[] priorVariances;
  private final long[] written;
  private final double[][] solved;
  private final long[] solvedAt;
  private int size;
  private long clock;

  ActiveFactor(TermPool pool, int gridPoint) {
    this.pool = pool;
    this.gridPoint = gridPoint;
    this.products = pool.products(gridPoint);
    int count = pool.response() + 1;
    this.features = new int[count];
    this.rows = new double[count][];
    this.priorVariances = new double[count];
    this.written = new long[count];
    this.solved = Matrices.zeros(count, 0);
    this.solvedAt = new long[count];
  }

  /**
   * Returns an array that starts with L⁻¹ times a feature's cross-products with the active
   * features.
   */
  private double[] solve(int feature) {
    if (solved[feature].length < size) {
      solved[feature] = Arrays.copyOf(solved[feature], size + 16);
    }
    double[] result = solved[feature];
    for (int i = valid(feature); i < size; i++) {
      result[i] =
          (products[feature][features[i]] - Vectors.leadingDot(rows[i], result, i)) / rows[i][i];
    }
    solvedAt[feature] = clock;
    return result;
  }

  /** Returns how many entries of a feature's last solve are still valid. */
  private int valid(int feature) {
    int valid = size;
    while (valid > 0 && written[valid - 1] > solvedAt[feature]) {
      valid--;
    }
    return valid;
  }

  /**
   * Returns the cross-product of two features, adjusted for the active features. Both must have
   * been solved.
   */
  private double remaining(int a, int b) {
    return products[a][b] - Vectors.leadingDot(solved[a], solved[b], size);
  }

  private double squares() {
    solve(pool.response());
    return remaining(pool.response(), pool.response());
  }

  double logEvidence() {
    double logDeterminant = 0;
    for (int i = 0; i < size; i++) {
      logDeterminant += Math.log(rows[i][i] * rows[i][i] * priorVariances[i]);
    }
    return pool.logFit(gridPoint, squares()) - logDeterminant / 2;
  }

  /**
   * Adds to {@code out[level]} the log Bayes factor for adding a candidate at that variance level.
   */
  void addGains(int candidate, double[] out) {
    int[] candidateFeatures = pool.features(candidate);
    int width = pool.width(candidate);
    double squares = squares();
    double before = pool.logFit(gridPoint, squares);
    double[][] block = new double[width + 1][];
    for (int a = 0; a <= width; a++) {
      int feature = a < width ? candidateFeatures[a] : pool.response();
      solve(feature);
      block[a] = new double[Math.min(a + 1, width)];
      for (int b = 0; b < block[a].length; b++) {
        block[a][b] = remaining(feature, candidateFeatures[b]);
      }
    }
    double[][] root = Matrices.zeros(width + 1, width);
    for (int s = 0; s < out.length; s++) {
      double logDeterminant =
          factor(block, pool.variance(candidate, s), pool.relativeVariances(candidate), root);
      out[s] +=
          pool.logFit(gridPoint, squares - Vectors.sumOfSquares(root[width]))
              - before
              - logDeterminant / 2;
    }
  }

  /**
   * Factors a candidate's cross-products plus its prior precisions, with the response as a last
   * row. Returns the log determinant of that sum minus the log determinant of the prior precisions.
   */
  private static double factor(
      double[][] block, double termVariance, double[] shares, double[][] root) {
    double logDeterminant = 0;
    double product = 1;
    for (int a = 0; a < block.length; a++) {
      double[] row = root[a];
      for (int b = 0; b < a; b++) {
        row[b] = (block[a][b] - Vectors.dot(row, root[b], 0, b)) / root[b][b];
      }
      if (a < row.length) {
        double variance = termVariance * shares[a];
        double pivot = Math.max(block[a][a] - Vectors.dot(row, row, 0, a), 0) + 1 / variance;
        row[a] = Math.sqrt(pivot);
        product *= pivot * variance;
        if (product > 1e100) {
          logDeterminant += Math.log(product);
          product = 1;
        }
      }
    }
    return logDeterminant + Math.log(product);
  }

  void add(int candidate, double termVariance) {
    for (int k = 0; k < pool.width(candidate); k++) {
      int feature = pool.features(candidate)[k];
      double variance = termVariance * pool.relativeVariances(candidate)[k];
      double[] row = Arrays.copyOf(solve(feature), size + 1);
      row[size] = Math.sqrt(Math.max(remaining(feature, feature), 0) + 1 / variance);
      rows[size] = row;
      features[size] = feature;
      priorVariances[size] = variance;
      written[size++] = ++clock;
    }
  }

  /**
   * Removes a candidate's rows from L, and restores the triangle below them by Givens rotations.
   */
  void remove(int candidate) {
    int width = pool.width(candidate);
    if (width == 0) {
      return;
    }
    int at = Indices.find(features, pool.features(candidate)[0]);
    size -= width;
    double[] cosines = new double[width * (size - at)];
    double[] sines = new double[cosines.length];
    for (int i = at; i < size; i++) {
      double[] row = rows[i + width];
      double[] leaving = Arrays.copyOfRange(row, at, at + width);
      System.arraycopy(row, at + width, row, at, i + 1 - at);
      rotate(row, at, i - at, leaving, cosines, sines);
      rows[i] = row;
      features[i] = features[i + width];
      priorVariances[i] = priorVariances[i + width];
      written[i] = ++clock;
    }
  }

  /**
   * Applies the rotations of the first {@code known} columns to a row, and finds the next at its
   * diagonal. Each column has one rotation for each entry that is leaving.
   */
  private static void rotate(
      double[] row, int from, int known, double[] leaving, double[] cosines, double[] sines) {
    int at = 0;
    for (int j = from; j < from + known; j++) {
      double entry = row[j];
      for (int c = 0; c < leaving.length; c++, at++) {
        double rest = leaving[c];
        leaving[c] = cosines[at] * rest - sines[at] * entry;
        entry = cosines[at] * entry + sines[at] * rest;
      }
      row[j] = entry;
    }
    for (double rest : leaving) {
      double diagonal = row[from + known];
      row[from + known] = Math.sqrt(diagonal * diagonal + rest * rest);
      cosines[at] = diagonal / row[from + known];
      sines[at++] = rest / row[from + known];
    }
  }
}
