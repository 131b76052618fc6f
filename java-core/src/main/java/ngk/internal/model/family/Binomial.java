package ngk.internal.model.family;

import java.util.Arrays;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** Two classes, coded 0 and 1. The predictor is the log odds of the second. */
record Binomial(boolean plainNewton) implements RowFamily {
  @Override
  public String name() {
    return "binomial";
  }

  @Override
  public Response checked(Response given) {
    Response y = Responses.labels(given);
    Checks.require(
        y.classes().size() == 2 || given.isLabels() || !Responses.hasFractions(given),
        "The response y holds fractions. For shares of successes, give the number of trials as weights, or in R the response cbind(successes, failures).");
    Checks.require(
        y.classes().size() == 2,
        "Family \"binomial\" takes two classes, and the response y has %s classes: %s. Use family \"multinomial\".",
        y.classes().size(),
        Checks.quoted(y.classes()));
    return y;
  }

  /** Numbers that are not two classes are shares, and weights their trials, as in R's glm. */
  @Override
  public boolean readsWeightsAsSizes(Response y) {
    return y instanceof Response.Numbers
        && (Responses.hasFractions(y) || Arrays.stream(y.values()).distinct().count() > 2);
  }

  @Override
  public Family suited(Response y) {
    return y instanceof Response.Ratios ? new Trials(1) : this;
  }

  @Override
  public double deviance(double y, double eta) {
    return 2 * Links.softPlus(y > 0 ? -eta : eta);
  }

  @Override
  public double score(double y, double eta) {
    return y - mean(eta);
  }

  @Override
  public double curvature(double eta) {
    return mean(eta) * (1 - mean(eta));
  }

  @Override
  public double curvatureRate(double eta) {
    return 1 - 2 * mean(eta);
  }

  @Override
  public double mean(double eta) {
    return Links.logistic(eta);
  }

  @Override
  public double[][] averaged(double[][] eta, double[][] variances) {
    return new double[][] {
      Vectors.of(eta[0].length, i -> Links.moderated(eta[0][i], variances[0][i]))
    };
  }

  @Override
  public double start(double y, double average) {
    return plainNewton ? 0 : Math.log((average + 1e-6) / (1 - average + 1e-6));
  }

  @Override
  public Solver solver() {
    return plainNewton ? Solver.NEWTON : Solver.CONJUGATE_GRADIENTS;
  }

  @Override
  public double ridge() {
    return Links.LOG_ODDS_RIDGE;
  }

  @Override
  public double[] strata(Response y) {
    return y.values();
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return new double[][] {y.values()};
  }

  @Override
  public double predictiveQuantile(double eta, double variance, double share) {
    throw Checks.bad(
        "Two classes have no prediction interval. Use interval \"confidence\" for the probability.");
  }

  @Override
  public String describe(Response y) {
    return "Probability of '" + y.classes().get(1) + "' against '" + y.classes().get(0) + "'";
  }

  @Override
  public Family forPaper() {
    return new Binomial(true);
  }

  /**
   * Returns the parameters for a model file. An empty array means plain Newton steps, as in the
   * first format of model files.
   */
  @Override
  public double[] parameters() {
    return new double[plainNewton ? 0 : 1];
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Binomial(parameters.length == 0);
  }

  @Override
  public double varianceFunction(double mean) {
    return mean * (1 - mean);
  }
}
