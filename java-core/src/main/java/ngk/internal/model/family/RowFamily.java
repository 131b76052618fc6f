package ngk.internal.model.family;

import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** A family of one predictor whose deviance is a sum over rows. Four formulas define it. */
public interface RowFamily extends Family {
  double deviance(double y, double eta);

  /** Returns minus half the derivative of one row's deviance in η. */
  double score(double y, double eta);

  /** The score's variance, over the dispersion. */
  double curvature(double eta);

  double mean(double eta);

  /** Returns a starting value of η for one response, given the mean of all responses. */
  double start(double y, double average);

  default double curvatureRate(double eta) {
    return 0;
  }

  /** What each row's deviance is multiplied by. */
  default double[] precisions(Response y, double[] weights) {
    return weights;
  }

  @Override
  default double[][] start(Response y, double[] weights, double[] offset) {
    double average = Vectors.weightedMean(y.values(), precisions(y, weights));
    return new double[][] {Vectors.map(y.values(), value -> start(value, average))};
  }

  @Override
  default double deviance(Response y, double[] weights, double[][] eta) {
    double[] precisions = precisions(y, weights);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += precisions[i] * deviance(y.values()[i], eta[0][i]);
    }
    return sum;
  }

  @Override
  default Slopes slopes(Response y, double[] weights, double[][] eta) {
    double[] precisions = precisions(y, weights);
    double[] score = new double[weights.length];
    double[] curvature = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      score[i] = precisions[i] * score(y.values()[i], eta[0][i]);
      curvature[i] = precisions[i] * Math.max(curvature(eta[0][i]), Links.SMALLEST_CURVATURE);
    }
    return new Slopes(new double[][] {score}, new double[][] {curvature});
  }

  @Override
  default double[][] means(double[][] eta) {
    return new double[][] {Vectors.map(eta[0], this::mean)};
  }

  @Override
  default double[][] curvatureRates(Response y, double[][] eta) {
    return new double[][] {Vectors.map(eta[0], this::curvatureRate)};
  }
}
