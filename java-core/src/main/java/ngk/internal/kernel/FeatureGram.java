package ngk.internal.kernel;

import java.util.Arrays;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** K = Σ ξ_j Φ_jᵀΦ_j. The n × n matrix is formed only if its rows are asked for. */
final class FeatureGram implements Gram {
  private final Inputs inputs;
  private final Component component;
  private final Workers workers;
  private double[][] matrix;

  FeatureGram(Inputs inputs, Component component, Workers workers) {
    this.inputs = inputs;
    this.component = component;
    this.workers = workers;
  }

  @Override
  public double[] times(double[] vector) {
    double[] result = new double[vector.length];
    for (int i = 0; i < component.variables().length; i++) {
      for (double[] feature : inputs.features(component.variables()[i])) {
        Vectors.addScaled(result, component.scales()[i] * Vectors.dot(feature, vector), feature);
      }
    }
    return result;
  }

  @Override
  public double[][] slopes(int[] variables, double[] vector) {
    return Matrices.of(
        variables.length,
        i -> {
          double[][] features = inputs.features(variables[i]);
          return Matrices.combine(features, Matrices.times(features, vector), vector.length);
        });
  }

  @Override
  public double[] bilinear(int[] variables, double[] left, double[] right) {
    double[][] features = inputs.features(variables);
    return inputs.sumByVariable(
        variables, Vectors.times(Matrices.times(features, left), Matrices.times(features, right)));
  }

  @Override
  public void build() {
    matrix();
  }

  @Override
  public void addRow(int row, double factor, double[] out) {
    Vectors.addScaled(out, factor, matrix()[row], row + 1);
  }

  private synchronized double[][] matrix() {
    if (matrix == null) {
      matrix = Products.gram(points(inputs), workers);
    }
    return matrix;
  }

  @Override
  public double[] traces(double[][] lower) {
    int n = inputs.rowCount();
    double[][] full = Matrices.of(n, i -> Arrays.copyOf(lower[i], n));
    Matrices.mirrorLower(full, n, workers);
    double[][] features = inputs.features(component.variables());
    double[][] products = Products.dots(features, full, workers);
    double[] traces =
        inputs.sumByVariable(
            component.variables(),
            Vectors.of(features.length, f -> Vectors.dot(features[f], products[f])));
    return Vectors.append(traces, Vectors.dot(traces, component.scales()));
  }

  @Override
  public double[][] cross(Inputs others) {
    return Products.dots(points(others), points(inputs), workers);
  }

  @Override
  public double[] diagonal() {
    return Matrices.rowSquares(points(inputs));
  }

  private double[][] points(Inputs rows) {
    double[][] scaled = rows.scaledFeatures(component.variables(), component.scales());
    return Matrices.transpose(scaled, scaled.length, rows.rowCount());
  }
}
