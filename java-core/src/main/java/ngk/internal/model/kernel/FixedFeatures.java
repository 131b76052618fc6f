package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Matrices;

/** The matrix K = ΦᵀΦ of features that depend on no scale. */
record FixedFeatures(FixedTerm term, Inputs inputs) implements Gram.Features {
  @Override
  public double[][] features() {
    return term.features(inputs);
  }

  @Override
  public int width() {
    return term.features(inputs.range(0, 1)).length;
  }

  @Override
  public double[] byVariable(double[] byFeature) {
    return new double[0];
  }

  @Override
  public double[][] slopes(int[] variables, double[] vector) {
    return Matrices.zeros(variables.length, vector.length);
  }

  @Override
  public double[] bilinear(int[] variables, double[] left, double[] right) {
    return new double[variables.length];
  }
}
