package ngk.internal.model.family;

import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The common base of the families of successes in trials. The response holds the share of successes
 * and the number of trials, and the linear predictor is the log odds of a success.
 */
interface Successes extends RowFamily {
  /** How many independent trials a row's trials are worth. */
  double effective(double trials);

  @Override
  default String name() {
    return "binomial";
  }

  @Override
  default Response checked(Response y) {
    Checks.require(
        y instanceof Response.Ratios, "Shares of successes need their trials. Give the trials.");
    for (int i = 0; i < y.values().length; i++) {
      if (y.values()[i] < 0 || y.values()[i] > 1) {
        throw Checks.bad(
            "The response y has %s in row %s: its share of successes is %s. Give successes / trials, with the trials as weights, or in R cbind(successes, failures).",
            y.values()[i] < 0 ? "negative successes" : "more successes than trials",
            i + 1,
            y.values()[i]);
      }
    }
    return Responses.varying(y);
  }

  @Override
  default boolean readsWeightsAsSizes(Response y) {
    return Families.BINOMIAL.readsWeightsAsSizes(y);
  }

  @Override
  default double[] precisions(Response y, double[] weights) {
    return Vectors.times(weights, Vectors.map(((Response.Ratios) y).sizes(), this::effective));
  }

  @Override
  default double deviance(double y, double eta) {
    return 2 * (Links.softPlus(eta) - y * eta + Links.xLogX(y) + Links.xLogX(1 - y));
  }

  @Override
  default double score(double y, double eta) {
    return y - mean(eta);
  }

  @Override
  default double curvature(double eta) {
    return mean(eta) * mean(-eta);
  }

  @Override
  default double curvatureRate(double eta) {
    return 1 - 2 * mean(eta);
  }

  @Override
  default double mean(double eta) {
    return Links.logistic(eta);
  }

  @Override
  default double[][] averaged(double[][] eta, double[][] variances) {
    return Families.BINOMIAL.averaged(eta, variances);
  }

  @Override
  default double start(double y, double average) {
    return Math.log((average + 1e-6) / (1 - average + 1e-6));
  }

  @Override
  default double ridge() {
    return Links.LOG_ODDS_RIDGE;
  }

  @Override
  default double[][] targets(Response y, double[] weights, double[] offset) {
    return new double[][] {y.values()};
  }

  @Override
  default double predictiveQuantile(double eta, double variance, double share) {
    throw Checks.bad(
        "A share of successes has no prediction interval, which would depend on its trials. Use interval \"confidence\" for the probability.");
  }

  @Override
  default Family forPaper() {
    throw Checks.bad(
        "The paper's method has no form for successes in trials. Use the default method.");
  }

  @Override
  default double varianceFunction(double mean) {
    return Families.BINOMIAL.varianceFunction(mean);
  }
}
