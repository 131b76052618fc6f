package ngk.internal.family;

import ngk.internal.data.Response;
import ngk.internal.linalg.Vectors;

/** A family of numbers that are never negative, whose predictor is the log of the mean. */
interface LogLink extends RowFamily {
  @Override
  default boolean logLink() {
    return true;
  }

  @Override
  default double mean(double link) {
    return Links.exp(link);
  }

  @Override
  default double balancingShift(Response y, double[] weights, double[][] link) {
    double observed = Vectors.dot(weights, y.values());
    return observed > 0 ? Math.log(observed / Vectors.dot(weights, means(link)[0])) : 0;
  }
}
