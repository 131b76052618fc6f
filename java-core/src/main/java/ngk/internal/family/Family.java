package ngk.internal.family;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Response;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * The distribution of the response, given the predictor η. A predictor is an array of row values,
 * and a family may have several. A family is immutable: what it estimates makes a new one.
 */
public interface Family {
  /**
   * Minus half the deviance's derivative in each η, and a positive stand-in for its second one.
   * Where rows or predictors are coupled, the stand-in only steers the search for the mode.
   */
  record Slopes(double[][] score, double[][] curvature) {}

  /** A problem of one predictor, on the rows whose {@code share} is 1. */
  record Part(Family family, Response response, double[] share) {}

  String name();

  /** The response as this family codes it, or an error that says why it does not fit. */
  Response checked(Response given);

  /** A predictor near the data, from which to look for the mode. */
  double[][] start(Response y, double[] weights, double[] offset);

  /** −2 log likelihood times the dispersion, up to a constant. */
  double deviance(Response y, double[] weights, double[][] link);

  Slopes slopes(Response y, double[] weights, double[][] link);

  /** What {@code predict} gives for each predictor. */
  double[][] means(double[][] link);

  /** What a fit reports for its own rows. */
  default double[][] fitted(double[][] link) {
    return means(link);
  }

  default int predictors(Response y) {
    return 1;
  }

  /** The derivative of the log of the curvature in its own η. */
  default double[][] curvatureRates(double[][] link) {
    return Matrices.zeros(link.length, link[0].length);
  }

  /** The Fisher information of η times a direction. */
  default double[][] information(
      Response y, double[] weights, double[][] link, double[][] direction) {
    double[][] curvature = slopes(y, weights, link).curvature();
    return Matrices.of(link.length, k -> Vectors.times(curvature[k], direction[k]));
  }

  /**
   * Where the curvature holds only on average, and falls as the response's local spread grows: a
   * number for each row whose mean is in proportion to that spread.
   */
  default Optional<double[]> spreads(Response y, double[][] link) {
    return Optional.empty();
  }

  /** Whether the deviance is a sum of squares, whose dispersion is then profiled out. */
  default boolean leastSquares() {
    return false;
  }

  /** The unit of the deviance, where it is not profiled out. */
  default double dispersion() {
    return 1;
  }

  /** The search for the mode ends when a step would gain less than this. */
  default double modeTolerance() {
    return 1e-5;
  }

  /** The prior precision of the standardised covariates' coefficients, which keeps them finite. */
  default double ridge() {
    return 1e-3;
  }

  /** The largest prior variance of a kernel, in units of the dispersion. */
  default double largestAmplitude() {
    return 1e4;
  }

  /** What is taken off the response, so that a large mean costs no precision. */
  default double centre(Response y) {
    return 0;
  }

  /** This family with its dispersion or shape estimated around a predictor. */
  default Family tuned(Response y, double[] weights, double[][] link) {
    return this;
  }

  /** This family with all that prediction needs besides the final predictor. */
  default Family completed(Response y, double[] weights, double[][] link) {
    return this;
  }

  /** This family at a quantile that the user has named. */
  default Family atQuantile(double level) {
    throw Checks.bad(
        "quantile applies only to family \"quantile\". Set that family, or leave quantile unset.");
  }

  /** The numbers that a fit reports of this family, by the names of their fields. */
  default Map<String, Double> reported() {
    return Map.of();
  }

  /** What a model file keeps of this family. */
  default double[] parameters() {
    return new double[0];
  }

  default Family withParameters(double[] parameters) {
    return this;
  }

  /** The problems whose evidence, added up, chooses the variables. */
  default List<Part> parts(Response y) {
    return List.of(new Part(this, y, Vectors.filled(y.values().length, 1)));
  }

  /** A label for each row; resampling keeps each label's share. */
  default double[] strata(Response y) {
    return new double[y.values().length];
  }

  /** A number for each row that rises with the predictor, for screening and for dealing rows. */
  default double[][] targets(Response y, double[] weights, double[] offset) {
    return start(y, weights, offset);
  }

  /** Row by row, with one for each predictor. */
  default double[] residuals(Response y, double[][] link) {
    return Vectors.plus(y.values(), -1, means(link)[0]);
  }

  /** The coefficients to report, as weights on the predictors, each with a suffix for its name. */
  default Map<String, double[]> contrasts(Response y) {
    return Map.of("", new double[] {1});
  }

  /** A quantile of a new response, given its predictor and that predictor's variance. */
  default double predictiveQuantile(double link, double variance, double share) {
    throw Checks.bad("A %s fit has no prediction interval. Use interval \"confidence\".", name());
  }

  /** For each row, the probability of no event up to each time. */
  default double[][] survival(double[] link, double[] times) {
    throw Checks.bad(
        "A %s fit has no survival curves. Fit times to an event, with family \"cox\".", name());
  }

  /** The deviance as a full −2 log likelihood. */
  default double fullDeviance(Response y, double[] weights, double[][] link) {
    return deviance(y, weights, link);
  }

  /** The predictors' degrees of freedom, without those that the likelihood cannot see. */
  default double identified(double df, Response y) {
    return df;
  }

  /** The parameters of {@link #fullDeviance} besides the predictors. */
  default int ownParameters() {
    return leastSquares() ? 1 : 0;
  }

  /**
   * The variance that each predictor would need, with the others held still, to make its mean as
   * uncertain as all of them do.
   */
  default double[][] variancesBehindMeans(double[][] link, double[][] variances) {
    return variances;
  }

  /** The start of the summary's line on the fit. */
  String describe(Response y);

  /** This family as the paper's method fits it, or an error that says why it cannot. */
  default Family forPaper() {
    throw Checks.bad(
        "The paper's method has no form for family \"%s\". Use the default method.", name());
  }

  /** Whether every step to the mode has a factor of its own, which is slower and more precise. */
  default boolean plainNewton() {
    return false;
  }
}
