package ngk.internal.model.kernel;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** K = ξ·ΦᵀΦ for a background of many features, whose products are computed only once. */
record ProductGram(double[][] products, double scale, Inputs inputs) implements Gram.Dense {
  @Override
  public double[] times(double[] vector) {
    return Vectors.scaled(Matrices.times(products, vector), scale);
  }

  @Override
  public double[][] slopes(int[] variables, double[] vector) {
    return new double[][] {Matrices.times(products, vector)};
  }

  @Override
  public double[] bilinear(int[] variables, double[] left, double[] right) {
    return Matrices.times(slopes(variables, right), left);
  }

  @Override
  public void build() {}

  @Override
  public void addRow(int row, double multiplier, double[] out) {
    Vectors.addScaled(out, multiplier * scale, products[row], row + 1);
  }

  @Override
  public double[] traces(double[][] lower) {
    double trace = 0;
    for (int k = 0; k < lower.length; k++) {
      trace += 2 * Vectors.dot(lower[k], products[k], 0, k) + lower[k][k] * products[k][k];
    }
    return new double[] {trace, scale * trace};
  }

  @Override
  public CrossRows cross(Inputs others) {
    double[][] ours = inputs.features(Background.VARIABLE);
    double[][] theirs = others.as(inputs.term()).features(Background.VARIABLE);
    return (i, out, spare) -> {
      Arrays.fill(out, 0);
      for (int f = 0; f < ours.length; f++) {
        Vectors.addScaled(out, scale * theirs[f][i], ours[f]);
      }
    };
  }
}
