package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Exponential;

/** K = exp(−d): any smooth function, with interactions of any order. */
record GaussianTerm() implements DistanceTerm {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public void values(double[] distances, int length, double[] out) {
    Exponential.decay(distances, length, out);
  }

  @Override
  public void rates(double[] distances, int length, double[] out) {
    values(distances, length, out);
  }

  @Override
  public boolean ratesEqualValues() {
    return true;
  }
}
