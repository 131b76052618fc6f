package ngk.internal.model.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Several classes, each with a predictor; the probabilities are their softmax. */
record Multinomial() implements Family {

  @Override
  public String name() {
    return "multinomial";
  }

  @Override
  public Response checked(Response given) {
    return Responses.severalClasses(given, "classes", "rare");
  }

  @Override
  public int predictors(Response y) {
    return y.classes().size();
  }

  @Override
  public double[][] start(Response y, double[] weights, double[] offset) {
    double[][] indicators = targets(y, weights, offset);
    double[] logs =
        Vectors.centred(
            Vectors.map(Matrices.times(indicators, weights), total -> Math.log(total + 0.1)));
    return Matrices.of(logs.length, k -> Vectors.filled(weights.length, logs[k]));
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return Matrices.of(predictors(y), k -> Vectors.map(y.values(), label -> label == k ? 1 : 0));
  }

  @Override
  public double[][] means(double[][] eta) {
    double[][] probabilities = Matrices.zeros(eta.length, eta[0].length);
    for (int i = 0; i < eta[0].length; i++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (double[] ofClass : eta) {
        largest = Math.max(largest, ofClass[i]);
      }
      double total = 0;
      for (int k = 0; k < eta.length; k++) {
        probabilities[k][i] = Links.exp(eta[k][i] - largest);
        total += probabilities[k][i];
      }
      for (double[] ofClass : probabilities) {
        ofClass[i] /= total;
      }
    }
    return probabilities;
  }

  private double[] observedClassProbabilities(Response y, double[][] eta) {
    double[][] probabilities = means(eta);
    return Vectors.of(eta[0].length, i -> probabilities[(int) y.values()[i]][i]);
  }

  @Override
  public double deviance(Response y, double[] weights, double[][] eta) {
    return -2 * Vectors.dot(weights, Vectors.map(observedClassProbabilities(y, eta), Math::log));
  }

  @Override
  public Slopes slopes(Response y, double[] weights, double[][] eta) {
    double[][] probabilities = means(eta);
    double[][] score = Matrices.zeros(eta.length, weights.length);
    double[][] curvature = Matrices.zeros(eta.length, weights.length);
    for (int k = 0; k < eta.length; k++) {
      for (int i = 0; i < weights.length; i++) {
        score[k][i] = weights[i] * ((y.values()[i] == k ? 1 : 0) - probabilities[k][i]);
        curvature[k][i] =
            weights[i]
                * Math.max(
                    probabilities[k][i] * (1 - probabilities[k][i]), Links.SMALLEST_CURVATURE);
      }
    }
    return new Slopes(score, curvature);
  }

  @Override
  public double[][] curvatureRates(Response y, double[][] eta) {
    double[][] probabilities = means(eta);
    return Matrices.of(eta.length, k -> Vectors.map(probabilities[k], share -> 1 - 2 * share));
  }

  @Override
  public boolean couples() {
    return true;
  }

  @Override
  public UnaryOperator<double[][]> information(Response y, double[] weights, double[][] eta) {
    double[][] probabilities = means(eta);
    return direction -> {
      double[] along = new double[weights.length];
      for (int k = 0; k < eta.length; k++) {
        Vectors.addScaled(along, 1, Vectors.times(probabilities[k], direction[k]));
      }
      return Matrices.of(
          eta.length,
          k ->
              Vectors.of(
                  along.length,
                  i -> weights[i] * probabilities[k][i] * (direction[k][i] - along[i])));
    };
  }

  /**
   * Discounts one predictor's degrees of freedom, since adding the same function to every predictor
   * changes no probability.
   */
  @Override
  public double identified(double df, Response y) {
    return df * (predictors(y) - 1) / predictors(y);
  }

  /**
   * The variance of each class's log odds against the rest. The predictors have the variances v of
   * separate fits with curvature p(1 − p). Independent log rates would have curvature p, and so
   * variances (1 − p)v, which the delta method combines. The result is exact for two classes, and
   * for any number where the probabilities are constant.
   */
  @Override
  public Margins margins(Response y, double[] weights, double[][] eta, double[][] variances) {
    return new Margins(eta, againstTheRest(eta, variances), this::means);
  }

  /**
   * As in {@link #margins}, independent log rates have the variances (1 − p)v, here for each
   * class's typical p.
   */
  @Override
  public double[] drawScales(double[] weights, double[][] eta) {
    return Arrays.stream(means(eta))
        .mapToDouble(
            probabilities -> {
              double[] others = Vectors.map(probabilities, share -> 1 - share);
              double[] curvature = Vectors.times(weights, Vectors.times(probabilities, others));
              return Math.sqrt(
                  Vectors.dot(curvature, others) / (Vectors.sum(curvature) + Double.MIN_NORMAL));
            })
        .toArray();
  }

  private double[][] againstTheRest(double[][] eta, double[][] variances) {
    double[][] probabilities = means(eta);
    return Matrices.of(
        eta.length,
        k ->
            Vectors.of(
                eta[k].length,
                i -> {
                  double rest = 0;
                  for (int l = 0; l < eta.length; l++) {
                    rest += l == k ? 0 : probabilities[l][i];
                  }
                  double sum = 0;
                  for (int l = 0; l < eta.length; l++) {
                    double slope =
                        l == k ? 1 : probabilities[l][i] / Math.max(rest, Double.MIN_NORMAL);
                    sum += slope * slope * (1 - probabilities[l][i]) * variances[l][i];
                  }
                  return sum;
                }));
  }

  /**
   * Shrinks the log odds of each pair of classes by the probit approximation, with the variance
   * that the independent log rates of {@link #margins} give that pair. The mean of a row's
   * predictors stays as it was.
   */
  @Override
  public double[][] averaged(double[][] eta, double[][] variances) {
    double[][] probabilities = means(eta);
    double[][] averaged = Matrices.zeros(eta.length, eta[0].length);
    for (int i = 0; i < eta[0].length; i++) {
      double shift = 0;
      for (int k = 0; k < eta.length; k++) {
        double odds = 0;
        for (int l = 0; l < eta.length; l++) {
          double variance =
              (1 - probabilities[k][i]) * variances[k][i]
                  + (1 - probabilities[l][i]) * variances[l][i];
          odds += Links.exp(Links.moderated(eta[l][i] - eta[k][i], variance));
        }
        averaged[k][i] = -Math.log(odds);
        shift += (eta[k][i] - averaged[k][i]) / eta.length;
      }
      for (double[] ofClass : averaged) {
        ofClass[i] += shift;
      }
    }
    return averaged;
  }

  @Override
  public double ridge() {
    return Links.LOG_ODDS_RIDGE;
  }

  /**
   * Returns a binomial sub-likelihood for each class against the rarer ones, the commonest class
   * first. The multinomial likelihood is their product.
   */
  @Override
  public List<SubLikelihood> subLikelihoods(Response y) {
    double[] ones = Vectors.filled(y.values().length, 1);
    double[][] indicators = targets(y, ones, new double[0]);
    List<SubLikelihood> subLikelihoods = new ArrayList<>();
    double[] left = ones;
    for (int k : Indices.largest(Matrices.times(indicators, ones), indicators.length - 1)) {
      subLikelihoods.add(new SubLikelihood(Families.BINOMIAL, Response.of(indicators[k]), left));
      left = Vectors.plus(left, -1, indicators[k]);
    }
    return subLikelihoods;
  }

  @Override
  public double[] strata(Response y) {
    return y.values();
  }

  @Override
  public double[] residuals(Response y, double[][] eta) {
    return Responses.classResiduals(y, means(eta));
  }

  /** Returns the contrast of each class against the first. */
  @Override
  public Map<String, double[]> contrasts(Response y) {
    Map<String, double[]> contrasts = new LinkedHashMap<>();
    for (int k = 1; k < predictors(y); k++) {
      double[] contrast = new double[predictors(y)];
      contrast[0] = -1;
      contrast[k] = 1;
      contrasts.put(":" + y.classes().get(k), contrast);
    }
    return contrasts;
  }

  @Override
  public double predictiveQuantile(double eta, double variance, double share) {
    throw Checks.bad(
        "Classes have no prediction interval. Use interval \"confidence\" for the probabilities.");
  }

  @Override
  public String describe(Response y) {
    return "Probabilities of " + y.classes().size() + " classes";
  }

  @Override
  public double varianceFunction(double mean) {
    return Families.BINOMIAL.varianceFunction(mean);
  }
}
