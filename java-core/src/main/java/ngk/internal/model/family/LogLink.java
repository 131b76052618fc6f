package ngk.internal.model.family;

import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** A family of numbers that are never negative, whose predictor is the log of the mean. */
interface LogLink extends RowFamily {
  @Override
  default boolean logLink() {
    return true;
  }

  @Override
  default double mean(double eta) {
    return Links.exp(eta);
  }

  @Override
  default double balancingShift(Response y, double[] weights, double[][] eta) {
    double observed = Vectors.dot(weights, y.values());
    return observed > 0 ? Math.log(observed / Vectors.dot(weights, means(eta)[0])) : 0;
  }
}
