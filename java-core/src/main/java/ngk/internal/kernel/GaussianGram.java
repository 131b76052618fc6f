package ngk.internal.kernel;

import java.util.Arrays;
import ngk.internal.linalg.HotKernels;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * The Gaussian kernel matrix. Its derivatives D_j∘K are never formed: with x a feature of variable
 * j, K'_j v = −(x²∘Kv − 2x∘K(x∘v) + K(x²∘v)), so all of them come from one matrix product.
 */
final class GaussianGram implements Gram {
  private static final int BAND = 32;

  /** Features multiplied at a time, which bounds the memory when p is large. */
  private static final int BATCH = 256;

  private final Inputs inputs;
  private final Component component;
  private final Workers workers;
  private final double[][] scaled;
  private final int size;
  private volatile double[][] matrix;
  private boolean mirrored;

  GaussianGram(Inputs inputs, Component component, Workers workers) {
    this.inputs = inputs;
    this.component = component;
    this.workers = workers;
    this.scaled = inputs.scaledFeatures(component.variables(), component.scales());
    this.size = inputs.rowCount();
  }

  /** The matrix with at least its lower triangle filled. */
  private double[][] lower() {
    if (matrix == null) {
      synchronized (this) {
        if (matrix == null) {
          matrix = against(scaled, size, true);
        }
      }
    }
    return matrix;
  }

  private synchronized double[][] full() {
    if (!mirrored) {
      Matrices.mirrorLower(lower(), size, workers);
      mirrored = true;
    }
    return matrix;
  }

  private double[][] against(double[][] others, int count, boolean lowerOnly) {
    double[][] rows = new double[count][];
    int bands = (count + BAND - 1) / BAND;
    workers.forEach(
        bands,
        (double) count * size * (40 + 4 * scaled.length),
        task -> {
          int first = (bands - 1 - task) * BAND;
          for (int i = first; i < Math.min(count, first + BAND); i++) {
            rows[i] = row(others, i, lowerOnly ? Math.min(size, (i | 7) + 1) : size);
          }
        });
    return rows;
  }

  /** The kernel between point i of {@code others} and the first {@code length} rows. */
  private double[] row(double[][] others, int i, int length) {
    double[] point = new double[scaled.length];
    for (int f = 0; f < point.length; f++) {
      point[f] = others[f][i];
    }
    double[] row = new double[size];
    HotKernels.CHOSEN.gaussianRow(point, scaled, length, row);
    return row;
  }

  private double[][] timesEach(double[][] vectors) {
    if (scaled.length == 0) {
      return Matrices.of(vectors.length, i -> Vectors.filled(size, Vectors.sum(vectors[i])));
    }
    return Products.dots(vectors, full(), workers);
  }

  @Override
  public double[] times(double[] vector) {
    return scaled.length == 0
        ? Vectors.filled(size, Vectors.sum(vector))
        : Matrices.times(full(), vector, workers);
  }

  @Override
  public double[][] slopes(int[] variables, double[] vector) {
    double[][] features = inputs.features(variables);
    double[][] weighted = Matrices.eachTimes(features, vector);
    double[][] squared = Matrices.of(features.length, f -> Vectors.times(features[f], weighted[f]));
    double[][] products = timesEach(Matrices.stack(Matrices.stack(weighted, squared), vector));
    double[] plain = products[2 * features.length];
    double[][] slopes = Matrices.zeros(variables.length, size);
    int f = 0;
    for (int i = 0; i < variables.length; i++) {
      for (double[] x : inputs.features(variables[i])) {
        addSlope(slopes[i], x, plain, products[f], products[features.length + f]);
        f++;
      }
    }
    return slopes;
  }

  private static void addSlope(
      double[] slope, double[] x, double[] plain, double[] once, double[] twice) {
    for (int k = 0; k < slope.length; k++) {
      slope[k] += x[k] * (2 * once[k] - x[k] * plain[k]) - twice[k];
    }
  }

  @Override
  public double[] bilinear(int[] variables, double[] left, double[] right) {
    double[][] features = inputs.features(variables);
    double[] both =
        Vectors.plus(Vectors.times(left, times(right)), 1, Vectors.times(right, times(left)));
    double[] values = new double[features.length];
    for (int first = 0; first < features.length; first += BATCH) {
      double[][] batch =
          Arrays.copyOfRange(features, first, Math.min(features.length, first + BATCH));
      double[][] products = timesEach(Matrices.eachTimes(batch, right));
      for (int f = 0; f < batch.length; f++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += batch[f][k] * (2 * left[k] * products[f][k] - batch[f][k] * both[k]);
        }
        values[first + f] = sum;
      }
    }
    return inputs.sumByVariable(variables, values);
  }

  @Override
  public void build() {
    lower();
  }

  @Override
  public void addRow(int row, double factor, double[] out) {
    double[] values = matrix == null ? row(scaled, row, row + 1) : matrix[row];
    Vectors.addScaled(out, factor, values, row + 1);
  }

  @Override
  public double[] traces(double[][] weights) {
    double[][] kernel = lower();
    double[][] features = inputs.features(component.variables());
    double[][] sums = Matrices.zeros(features.length + 1, size);
    double[] product = new double[size];
    double diagonal = 0;
    for (int k = 0; k < size; k++) {
      Vectors.multiply(weights[k], kernel[k], k, product);
      for (int f = 0; f < features.length; f++) {
        addDistances(sums[f], product, features[f], k);
      }
      Vectors.addScaled(sums[features.length], 2, product, k);
      diagonal += weights[k][k];
    }
    double[] byFeature = Vectors.of(features.length, f -> -2 * Vectors.sum(sums[f]));
    return Vectors.append(
        inputs.sumByVariable(component.variables(), byFeature),
        diagonal + Vectors.sum(sums[features.length]));
  }

  /** Sums by column, not into one number, so that the compiler can vectorise the loop. */
  private static void addDistances(double[] sums, double[] weights, double[] x, int row) {
    double centre = x[row];
    for (int l = 0; l < row; l++) {
      double difference = x[l] - centre;
      sums[l] += weights[l] * difference * difference;
    }
  }

  @Override
  public double[][] cross(Inputs others) {
    double[][] points = others.scaledFeatures(component.variables(), component.scales());
    return against(points, others.rowCount(), false);
  }

  @Override
  public double[] diagonal() {
    return Vectors.filled(size, 1);
  }
}
