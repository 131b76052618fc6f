package ngk.internal.fit.posterior;

import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import ngk.internal.model.family.Predictive;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Standard errors and interval limits at some rows, with one array for each predictor. */
public record Intervals(double[][] errors, double[][] lower, double[][] upper) {
  /** The relative step of the central differences that give the delta method its slopes. */
  private static final double STEP = 1e-5;

  /** The intervals for the reported predictor, and for the mean or a new response. */
  public record OnBothScales(Intervals ofPredictor, Intervals ofResponse) {}

  /**
   * The intervals at some rows, around the given estimate of η.
   *
   * @param variances the posterior's relative variances of η
   * @param weights each row's weight, relative to that of the average training row
   * @param individual true for a new response, and false for its mean
   */
  public static OnBothScales of(
      JointPosterior posterior,
      Rows rows,
      double[][] eta,
      double[][] variances,
      double[] weights,
      boolean individual,
      double level) {
    Model model = posterior.model();
    UnaryOperator<double[][]> reporting = posterior.reporting(rows);
    Intervals ofPredictor = confidence(model, eta, variances, level, reporting);
    Predictive.Margins margins =
        model
            .family()
            .margins(model.training().response(), model.represented().weights(), eta, variances);
    Intervals ofMean =
        confidence(
            model,
            margins.eta(),
            margins.variances(),
            level,
            at -> margins.means().apply(reporting.apply(at)));
    // For a noiseless response, the residuals are the model's approximation error, which belongs in
    // every interval.
    if (!individual && !model.noise().errors().noiseless()) {
      return new OnBothScales(ofPredictor, ofMean);
    }
    double[] precisions = posterior.precisions(rows, weights);
    DoubleFunction<double[][]> end =
        share ->
            new double[][] {
              model.noise().quantiles(eta[0], variances[0], precisions, share, model.residualDf())
            };
    Intervals ofNew =
        new Intervals(ofMean.errors, end.apply((1 - level) / 2), end.apply((1 + level) / 2));
    return new OnBothScales(model.hasIdentityLink() ? ofNew : ofPredictor, ofNew);
  }

  /** Confidence intervals for η, transformed by an increasing function. */
  private static Intervals confidence(
      Model model,
      double[][] eta,
      double[][] variances,
      double level,
      UnaryOperator<double[][]> scale) {
    double critical = model.criticalValue(level);
    double[][] errors =
        Matrices.of(
            eta.length,
            k -> Vectors.map(variances[k], variance -> model.sigma() * Math.sqrt(variance)));
    return new Intervals(
        Matrices.of(
            eta.length,
            k -> {
              double[] steps =
                  Vectors.map(
                      eta[k],
                      value ->
                          Math.scalb(1.0, Math.getExponent(STEP * Math.max(1, Math.abs(value)))));
              double[] rise =
                  Vectors.plus(moved(eta, k, 1, steps, scale), -1, moved(eta, k, -1, steps, scale));
              return Vectors.of(
                  rise.length, i -> errors[k][i] * Math.abs(rise[i]) / (2 * steps[i]));
            }),
        Matrices.of(eta.length, k -> moved(eta, k, -critical, errors[k], scale)),
        Matrices.of(eta.length, k -> moved(eta, k, critical, errors[k], scale)));
  }

  private static double[] moved(
      double[][] eta, int predictor, double factor, double[] by, UnaryOperator<double[][]> scale) {
    return scale
        .apply(
            Matrices.of(
                eta.length, k -> k == predictor ? Vectors.plus(eta[k], factor, by) : eta[k]))[
        predictor];
  }
}
