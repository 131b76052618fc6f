package ngk.internal.model.kernel;

import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Exponential;

/**
 * The Matérn kernel of order 3/2, K = (1 + r)·exp(−r) with r = √(3d), on columns that are half
 * their value and half their rank. It follows kinks, steps and skewed columns better than the
 * Gaussian.
 */
record MaternTerm() implements DistanceTerm {
  @Override
  public String name() {
    return "matern";
  }

  @Override
  public Encoder encoder(Column training) {
    return Encoder.numeric(training, Encoder::halfRanks);
  }

  @Override
  public void values(double[] distances, int length, double[] out) {
    toRadii(distances, length);
    Exponential.decay(distances, length, out);
    for (int l = 0; l < length; l++) {
      out[l] *= 1 + distances[l];
    }
  }

  @Override
  public void rates(double[] distances, int length, double[] out) {
    toRadii(distances, length);
    Exponential.decay(distances, length, out);
    for (int l = 0; l < length; l++) {
      out[l] *= 1.5;
    }
  }

  /**
   * Returns a larger bound than the Gaussian kernel's, because the Matérn kernel's long tails leave
   * distant rows more correlated.
   */
  @Override
  public double largestBackgroundScale() {
    return 0.6;
  }

  private static void toRadii(double[] distances, int length) {
    for (int l = 0; l < length; l++) {
      distances[l] = Math.sqrt(3 * distances[l]);
    }
  }
}
