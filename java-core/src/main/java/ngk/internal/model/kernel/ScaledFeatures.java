package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** K = Σ ξ_j Φ_jᵀΦ_j. */
record ScaledFeatures(Inputs inputs, Component component) implements Gram.Features {
  @Override
  public double[][] features() {
    return inputs.scaledFeatures(component.variables(), component.scales());
  }

  @Override
  public int width() {
    return inputs.width(component.variables());
  }

  @Override
  public double[] byVariable(double[] byFeature) {
    return inputs.sumByVariable(component.variables(), byFeature);
  }

  @Override
  public double[] times(double[] vector) {
    return Matrices.combine(
        slopes(component.variables(), vector), component.scales(), vector.length);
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
}
