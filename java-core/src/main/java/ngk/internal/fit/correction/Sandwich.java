package ngk.internal.fit.correction;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.SurveyDesign;
import ngk.internal.fit.estimation.FinalMachine;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The variance that the noise gives a combination of a correction's coefficients. It is the
 * sandwich estimate, from the squared scores of rows or of clusters, and so holds under unequal
 * noise. Where few rows or clusters carry the estimate, it is shrunk toward the classical variance.
 *
 * @param weightedResiduals the working residuals that the correction leaves, times their precision
 *     matrix
 * @param sumOfSquares the product of the weighted residuals with the residuals
 */
record Sandwich(
    JointPosterior posterior,
    Dataset rows,
    double[][] features,
    NormalEquations equations,
    double[][] weightedResiduals,
    double sumOfSquares) {
  /** The classical variance counts as this many degrees of freedom. */
  private static final double PRIOR_DF = 4;

  /**
   * The total of a survey's cluster is divided by at least this share, however large its leverage.
   */
  private static final double LEAST_LEFT = 0.4;

  /** The mean fourth power of a standard normal variable. */
  private static final double NORMAL_KURTOSIS = 3;

  private Model model() {
    return posterior.model();
  }

  /**
   * {@code ofRows} is each row's influence as one of the people who are averaged, which counts in a
   * survey.
   */
  Variance variance(double[] direction, double[] ofRows) {
    double[][] within = equations.fittedWithin(direction);
    double[][] squares = Matrices.of(within.length, k -> Vectors.times(within[k], within[k]));
    double underCurvature = Matrices.dot(squares, equations.scores().curvature());
    if (!(underCurvature > 0)) {
      return Variance.known(0);
    }
    if (model().survey().any()) {
      return byDesign(direction, ofRows);
    }
    double form = equations.form(direction);
    double classical =
        dispersion() * form * Matrices.dot(squares, equations.scores().variance()) / underCurvature;
    if (!isRobust()) {
      return Variance.known(classical);
    }
    double[] fitted = equations.fitted(direction)[0];
    double[] weights = Vectors.times(within[0], equations.scores().curvature()[0]);
    List<int[]> clusters = clusters();
    // The observations of one row are independent, and share its score equally.
    double[] sizes =
        Vectors.of(
            clusters.size(),
            c -> rows.dependence().any() ? 1 : Math.max(1, rows.counts()[clusters.get(c)[0]]));
    double[] observed = totals(clusters, Vectors.times(fitted, weightedResiduals[0]));
    double[] expected = totals(clusters, Vectors.times(fitted, weights));
    double[] terms = Vectors.of(sizes.length, c -> observed[c] * observed[c] / sizes[c]);
    double[] absorbed = absorbed(clusters, weights);
    double left = 1 - Vectors.sum(Vectors.of(sizes.length, c -> absorbed[c] / sizes[c])) / form;
    double df =
        Math.min(NORMAL_KURTOSIS * effectiveCount(terms, sizes), effectiveCount(expected, sizes))
            * left;
    if (!(df > 1)) {
      return new Variance(classical, Double.POSITIVE_INFINITY);
    }
    double sandwich = inflation() * Vectors.sum(terms) / left;
    return new Variance((df * sandwich + PRIOR_DF * classical) / (df + PRIOR_DF), df + PRIOR_DF);
  }

  /**
   * How much of each cluster's squared score the regression itself takes up. A baseline hazard or
   * cutpoints take the place of the intercept, so the features are then centred.
   */
  private double[] absorbed(List<int[]> clusters, double[] weights) {
    Scores scores = equations.scores();
    if (clusters.size() == weights.length && !scores.coupled()) {
      double[] ofRows = equations.rowForms();
      return clusters.stream()
          .mapToDouble(row -> weights[row[0]] * weights[row[0]] * ofRows[row[0]])
          .toArray();
    }
    double[] shares = Vectors.scaled(scores.curvature()[0], 1 / Vectors.sum(scores.curvature()[0]));
    double[][] sums =
        Matrices.of(
            features.length,
            f -> {
              double centre = scores.coupled() ? Vectors.dot(shares, features[f]) : 0;
              return totals(
                  clusters, Vectors.times(Vectors.shifted(features[f], -centre), weights));
            });
    return equations.inverseForms(Matrices.transpose(sums, features.length, clusters.size()));
  }

  /**
   * The variance under a survey's design. For a model of covariates alone it is the usual one. In
   * other models each cluster's total is divided by 1 less its leverage, as in the jackknife, and
   * the degrees of freedom allow for clusters of unequal influence.
   */
  private Variance byDesign(double[] direction, double[] ofRows) {
    SurveyDesign survey = model().survey();
    double[][] fitted = equations.fitted(direction);
    double[] influence =
        model()
            .family()
            .sharedInfluence(rows.response(), rows.weights(), posterior.storedEta(), fitted);
    for (int k = 0; k < fitted.length; k++) {
      Vectors.addScaled(influence, 1, Vectors.times(fitted[k], weightedResiduals[k]));
    }
    double df = survey.degreesOfFreedom();
    if (!model().isClassical() && fitted.length == 1) {
      List<int[]> clusters = Ranks.members(survey.clusters());
      double[] weights = Vectors.times(fitted[0], equations.scores().curvature()[0]);
      double[] expected = totals(clusters, Vectors.times(fitted[0], weights));
      double[] absorbed = absorbed(clusters, weights);
      for (int c = 0; c < expected.length; c++) {
        double left = expected[c] > 0 ? Math.max(LEAST_LEFT, 1 - absorbed[c] / expected[c]) : 1;
        Vectors.put(
            influence,
            clusters.get(c),
            Vectors.scaled(
                Vectors.take(influence, clusters.get(c)), Math.sqrt(inflation()) / left));
      }
      df = Math.max(PRIOR_DF, effectiveCount(expected, Vectors.filled(expected.length, 1)));
    }
    return new Variance(
        survey.variance(
            Vectors.plus(influence, 1, ofRows),
            model().training().observations() / rows.observations()),
        df);
  }

  /**
   * Whether the residuals can say more about the variance than the model does. The variance of
   * independent classes follows from their probabilities. The scores of survival times are not
   * independent between rows, and an approximate model does not hold whole clusters.
   */
  private boolean isRobust() {
    if (rows.response().isTimes() || weightedResiduals.length > 1) {
      return false;
    }
    if (rows.dependence().any()) {
      return model().coverage() == 1 && !rows.dependence().spatial();
    }
    boolean surveyed = model().coverage() == 1 && Vectors.min(rows.counts()) < 1;
    return surveyed || model().family().measured() || model().family().logLink();
  }

  private List<int[]> clusters() {
    return rows.dependence().any()
        ? Ranks.members(rows.dependence().clusters())
        : IntStream.range(0, rows.rowCount()).mapToObj(row -> new int[] {row}).toList();
  }

  private static double[] totals(List<int[]> clusters, double[] values) {
    double[] totals = new double[clusters.size()];
    for (int c = 0; c < totals.length; c++) {
      for (int row : clusters.get(c)) {
        totals[c] += values[row];
      }
    }
    return totals;
  }

  /**
   * The number of equal terms whose sum is as steady as that of these. A stored row of a large fit
   * is one term.
   */
  private double effectiveCount(double[] terms, double[] sizes) {
    double squares =
        Vectors.sum(
            Vectors.of(
                terms.length,
                c -> terms[c] * terms[c] / Math.max(1, sizes[c] * model().coverage())));
    return squares > 0 ? Math.pow(Vectors.sum(terms), 2) / squares : 0;
  }

  /**
   * The family's dispersion, or for a numeric response the residuals' variance under the user's
   * weights alone.
   */
  private double dispersion() {
    double fitted = model().sigma() * model().sigma();
    if (!Double.isNaN(model().family().dispersionRule().known(model().family()))) {
      return fitted;
    }
    double df = Math.max(rows.observations() - features.length, rows.observations() / 2);
    if (rows.dependence().any()) {
      return model().coverage() < 1 ? fitted : Math.max(fitted, sumOfSquares / df);
    }
    double[] variances = equations.scores().variance()[0];
    return inflation()
        * Vectors.sum(
            Vectors.of(
                variances.length,
                i -> weightedResiduals[0][i] * weightedResiduals[0][i] / variances[i]))
        / df;
  }

  /**
   * How much the model's own curves and interactions have shrunk the squared residuals of
   * independent rows.
   */
  private double inflation() {
    if (rows.dependence().any() || model().coverage() < 1) {
      return 1;
    }
    double scales =
        model().kernel().interacting() ? FinalMachine.DF_PER_VARIABLE * model().variableCount() : 0;
    double df = Math.max(model().residualDf() - scales, model().residualDf() / 2);
    return Math.max(1, (rows.observations() - 1 - model().requiredCount()) / df);
  }
}
