package ngk.internal.fit.posterior;

import java.util.function.UnaryOperator;
import ngk.internal.model.noise.ErrorDistribution;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Standard errors and the ends of intervals, with one array for each predictor. */
public record Bands(double[][] errors, double[][] lower, double[][] upper) {
  private static final double STEP = 1e-5;

  /** Confidence intervals, carried from η to the scale of a rising function of it. */
  public static Bands confidence(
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
    return new Bands(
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

  /**
   * The same errors, with intervals for a new response.
   *
   * @param precisions each row's, over that of the average training row
   */
  public Bands ofNewResponses(
      Model model, double[] eta, double[] variances, double[] precisions, double level) {
    return new Bands(
        errors,
        new double[][] {quantiles(model, eta, variances, precisions, (1 - level) / 2)},
        new double[][] {quantiles(model, eta, variances, precisions, (1 + level) / 2)});
  }

  private static double[] quantiles(
      Model model, double[] eta, double[] variances, double[] precisions, double share) {
    double sigma = model.sigma();
    if (!model.family().leastSquares()) {
      return Vectors.of(
          eta.length,
          i ->
              model
                  .family()
                  .atPrecision(precisions[i])
                  .predictiveQuantile(eta[i], sigma * sigma * variances[i], share));
    }
    ErrorDistribution noise = model.noise();
    double quantile = noise.quantile(share, model.residualDf());
    return noise
        .transform()
        .back(
            Vectors.of(
                eta.length,
                i ->
                    eta[i]
                        + quantile
                            * sigma
                            * noise.factor(eta[i])
                            * Math.sqrt(1 / precisions[i] + variances[i])));
  }
}
