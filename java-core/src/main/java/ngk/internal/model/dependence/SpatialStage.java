package ngk.internal.model.dependence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dependence;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Exponential;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.neighbours.KdTree;
import ngk.internal.numerics.parallel.Workers;

/**
 * Whitens spatial noise by Vecchia's approximation. After the rows of {@link RepeatedPlaces} are
 * pooled, each place is replaced by its standardised error of prediction from its {@link
 * EarlierNeighbours}, which is a sparse and lower triangular operator. This stage precedes those of
 * the groupings.
 */
final class SpatialStage implements Stage {
  private final double[][] points;
  private final double range;

  private final RepeatedPlaces repeated;

  /** The root of each place's precision, times the standard deviation of the spatial noise. */
  private final double[] loadings;

  /** The columns of each row's entries in W, apart from its diagonal. */
  private final int[][] columns;

  /** Those entries, and then the diagonal. */
  private final double[][] entries;

  SpatialStage(RowCovariance covariance, double[] rootPrecisions) {
    Dependence dependence = covariance.dependence();
    this.points = dependence.places().points();
    this.range = covariance.range();
    this.repeated =
        new RepeatedPlaces(
            dependence.places(),
            Vectors.scaled(rootPrecisions, Math.sqrt(covariance.correlatedVariance())));
    this.loadings = repeated.loadings();
    this.columns = EarlierNeighbours.of(dependence).clone();
    this.entries = new double[columns.length][];
    int size = Arrays.stream(columns).mapToInt(near -> near.length).max().orElse(0) + 1;
    double[][] scratch = Matrices.zeros(2, size * (size + 1) / 2);
    for (int i = 0; i < columns.length; i++) {
      entries[i] =
          columns[i].length == 0 ? new double[] {1} : fromNeighbours(i, scratch[0], scratch[1]);
    }
    EarlierNeighbours.byCluster(dependence)
        .forEach(rows -> whitenExactly(Indices.first(rows, EarlierNeighbours.EXACT_PLACES)));
  }

  private double scaledDistance(int first, int second) {
    return Math.sqrt(KdTree.squaredDistance(points, first, second)) / range;
  }

  /** Sets the entries of some rows to the inverse of their covariance's Cholesky factor. */
  private void whitenExactly(int[] rows) {
    double[] distances = new double[rows.length];
    Cholesky factor =
        Cholesky.of(
            rows.length,
            (a, out) -> {
              for (int b = 0; b <= a; b++) {
                distances[b] = scaledDistance(rows[a], rows[b]);
              }
              Exponential.decay(distances, a + 1, out);
              for (int b = 0; b <= a; b++) {
                out[b] *= loadings[rows[a]] * loadings[rows[b]];
              }
              out[a] += 1;
            },
            Workers.serial());
    double[][] inverse = Matrices.zeros(rows.length, rows.length);
    IntStream.range(0, rows.length).forEach(a -> inverse[a][a] = 1);
    double[][] byRow = Matrices.transpose(factor.whiten(inverse), rows.length, rows.length);
    for (int a = 0; a < rows.length; a++) {
      columns[rows[a]] = Arrays.copyOf(rows, a);
      entries[rows[a]] = Arrays.copyOf(byRow[a], a + 1);
    }
  }

  /**
   * The last row of L⁻¹, where L is the Cholesky factor of the covariance of a row's neighbours and
   * then the row itself. It is computed in a packed triangle, since this runs for every row at
   * every step of a fit.
   */
  private double[] fromNeighbours(int row, double[] distances, double[] lower) {
    int last = columns[row].length;
    int[] rows = Arrays.copyOf(columns[row], last + 1);
    rows[last] = row;
    for (int a = 0, at = 0; a <= last; a++) {
      for (int b = 0; b <= a; b++) {
        distances[at++] = scaledDistance(rows[a], rows[b]);
      }
    }
    Exponential.decay(distances, distances.length, lower);
    for (int a = 0, start = 0; a <= last; a++, start += a) {
      for (int b = 0, other = 0; b <= a; b++, other += b) {
        double rest = lower[start + b] * loadings[rows[a]] * loadings[rows[b]];
        for (int c = 0; c < b; c++) {
          rest -= lower[start + c] * lower[other + c];
        }
        // The diagonal is kept as its reciprocal.
        lower[start + b] = a == b ? 1 / Math.sqrt(1 + Math.max(rest, 0)) : rest * lower[other + b];
      }
    }
    double[] result = new double[last + 1];
    result[last] = 1;
    for (int a = last; a >= 0; a--) {
      int start = a * (a + 1) / 2;
      result[a] *= lower[start + a];
      for (int b = 0; b < a; b++) {
        result[b] -= result[a] * lower[start + b];
      }
    }
    return result;
  }

  private double diagonal(int row) {
    return entries[row][columns[row].length];
  }

  /** One row of W without its diagonal, times a vector that starts at row {@code from}. */
  private double ofEarlier(int row, double[] vector, int from) {
    int[] near = columns[row];
    double[] weights = entries[row];
    double sum = 0;
    for (int c = 0; c < near.length; c++) {
      sum += weights[c] * vector[near[c] - from];
    }
    return sum;
  }

  private void addToEarlier(int row, double multiplier, double[] vector, int from) {
    for (int c = 0; c < columns[row].length; c++) {
      vector[columns[row][c] - from] += multiplier * entries[row][c];
    }
  }

  @Override
  public void whiten(double[][] vectors, int from) {
    for (double[] vector : vectors) {
      repeated.reflect(vector, from);
      for (int i = vector.length - 1; i >= 0; i--) {
        vector[i] = diagonal(from + i) * vector[i] + ofEarlier(from + i, vector, from);
      }
    }
  }

  @Override
  public void whitenBack(double[][] vectors, int from) {
    for (double[] vector : vectors) {
      for (int i = 0; i < vector.length; i++) {
        addToEarlier(from + i, vector[i], vector, from);
        vector[i] *= diagonal(from + i);
      }
      repeated.reflect(vector, from);
    }
  }

  /** The covariance (WᵀW)⁻¹ that this stage stands for, times a vector. */
  double[] covarianceTimes(double[] vector) {
    double[] result = vector.clone();
    repeated.reflect(result, 0);
    for (int i = result.length - 1; i >= 0; i--) {
      result[i] /= diagonal(i);
      addToEarlier(i, -result[i], result, 0);
    }
    for (int i = 0; i < result.length; i++) {
      result[i] = (result[i] - ofEarlier(i, result, 0)) / diagonal(i);
    }
    repeated.reflect(result, 0);
    return result;
  }

  @Override
  public double logDeterminant() {
    return -2 * Vectors.sum(Vectors.of(entries.length, i -> Math.log(diagonal(i))));
  }

  @Override
  public void updateInverseDiagonal(double[] diagonal, List<Stage> earlier) {
    for (int i = 0; i < entries.length; i++) {
      diagonal[i] = diagonal(i) * diagonal(i);
      for (int c = 0; c < columns[i].length; c++) {
        diagonal[columns[i][c]] += entries[i][c] * entries[i][c];
      }
    }
    repeated.spread(diagonal);
  }
}
