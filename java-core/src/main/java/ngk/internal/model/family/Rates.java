package ngk.internal.model.family;

import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Counts that are given as rates with their exposures. The likelihood is that of the counts, with
 * the log of the exposure as an offset, while the predictor and the mean are those of the rate.
 */
record Rates(Family counts) implements Family {
  private static double[] exposures(Response y) {
    return ((Response.Ratios) y).sizes();
  }

  private static Response counted(Response y) {
    return Response.of(Vectors.times(y.values(), exposures(y)));
  }

  /**
   * Converts a linear predictor of the rate to one of the count, or the reverse if the sign is −1.
   */
  private static double[][] exposed(Response y, double[] eta, int sign) {
    return new double[][] {Vectors.plus(eta, sign, Vectors.map(exposures(y), Math::log))};
  }

  private static double[][] exposed(Response y, double[][] eta) {
    return exposed(y, eta[0], 1);
  }

  @Override
  public String name() {
    return counts.name();
  }

  @Override
  public Response checked(Response given) {
    return given instanceof Response.Ratios
        ? Responses.notNegative(Responses.varying(given), "rates")
        : counts.checked(given);
  }

  @Override
  public boolean logLink() {
    return true;
  }

  @Override
  public boolean readsWeightsAsSizes(Response y) {
    return counts.readsWeightsAsSizes(y);
  }

  @Override
  public double[][] start(Response y, double[] weights, double[] offset) {
    return exposed(y, counts.start(counted(y), weights, exposed(y, offset, 1)[0])[0], -1);
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return counts.targets(counted(y), weights, exposed(y, offset, 1)[0]);
  }

  @Override
  public double deviance(Response y, double[] weights, double[][] eta) {
    return counts.deviance(counted(y), weights, exposed(y, eta));
  }

  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    return counts.fullDeviance(counted(y), weights, exposed(y, eta));
  }

  @Override
  public Slopes slopes(Response y, double[] weights, double[][] eta) {
    return counts.slopes(counted(y), weights, exposed(y, eta));
  }

  @Override
  public double[][] curvatureRates(Response y, double[][] eta) {
    return counts.curvatureRates(counted(y), exposed(y, eta));
  }

  @Override
  public double balancingShift(Response y, double[] weights, double[][] eta) {
    return counts.balancingShift(counted(y), weights, exposed(y, eta));
  }

  @Override
  public Family tuned(Response y, double[] weights, double[][] eta) {
    return new Rates(counts.tuned(counted(y), weights, exposed(y, eta)));
  }

  @Override
  public List<SubLikelihood> subLikelihoods(Response y) {
    return counts.subLikelihoods(counted(y)).stream()
        .map(
            subLikelihood ->
                new SubLikelihood(
                    new Rates(subLikelihood.family()), y, subLikelihood.rowIndicator()))
        .toList();
  }

  @Override
  public double[][] means(double[][] eta) {
    return counts.means(eta);
  }

  @Override
  public double dispersion() {
    return counts.dispersion();
  }

  /** Returns a quantile of the count in one unit of exposure. */
  @Override
  public double predictiveQuantile(double eta, double variance, double share) {
    return counts.predictiveQuantile(eta, variance, share);
  }

  @Override
  public int ownParameters() {
    return counts.ownParameters();
  }

  @Override
  public Map<String, Double> reported() {
    return counts.reported();
  }

  @Override
  public double[] parameters() {
    return counts.parameters();
  }

  @Override
  public Family withParameters(double[] parameters) {
    return new Rates(counts.withParameters(parameters));
  }

  @Override
  public String describe(Response y) {
    return counts.describe(y) + ", given as rates with their exposures as weights";
  }

  @Override
  public double varianceFunction(double mean) {
    return counts.varianceFunction(mean);
  }
}
