package ngk.internal.model;

import java.util.function.UnaryOperator;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/** Standard errors and the ends of intervals, with one array for each predictor. */
public record Bands(double[][] errors, double[][] lower, double[][] upper) {
  private static final double STEP = 1e-5;

  /** Confidence intervals, carried from η to the scale of a rising function of it. */
  public static Bands confidence(
      Model model,
      double[][] link,
      double[][] variances,
      double level,
      UnaryOperator<double[][]> scale) {
    double critical = model.criticalValue(level);
    double[][] errors =
        Matrices.of(
            link.length,
            k -> Vectors.map(variances[k], variance -> model.sigma() * Math.sqrt(variance)));
    return new Bands(
        Matrices.of(
            link.length,
            k -> {
              double[] steps =
                  Vectors.map(
                      link[k],
                      value ->
                          Math.scalb(1.0, Math.getExponent(STEP * Math.max(1, Math.abs(value)))));
              double[] rise =
                  Vectors.plus(
                      moved(link, k, 1, steps, scale), -1, moved(link, k, -1, steps, scale));
              return Vectors.of(
                  rise.length, i -> errors[k][i] * Math.abs(rise[i]) / (2 * steps[i]));
            }),
        Matrices.of(link.length, k -> moved(link, k, -critical, errors[k], scale)),
        Matrices.of(link.length, k -> moved(link, k, critical, errors[k], scale)));
  }

  private static double[] moved(
      double[][] link, int predictor, double factor, double[] by, UnaryOperator<double[][]> scale) {
    return scale
        .apply(
            Matrices.of(
                link.length, k -> k == predictor ? Vectors.plus(link[k], factor, by) : link[k]))[
        predictor];
  }

  /**
   * The same errors, with intervals for a new response.
   *
   * @param precisions each row's, over that of the average training row
   */
  public Bands ofNewResponses(
      Model model, double[] link, double[] variances, double[] precisions, double level) {
    return new Bands(
        errors,
        new double[][] {quantiles(model, link, variances, precisions, (1 - level) / 2)},
        new double[][] {quantiles(model, link, variances, precisions, (1 + level) / 2)});
  }

  private static double[] quantiles(
      Model model, double[] link, double[] variances, double[] precisions, double share) {
    double sigma = model.sigma();
    if (!model.family().leastSquares()) {
      return Vectors.of(
          link.length,
          i ->
              model
                  .family()
                  .atPrecision(precisions[i])
                  .predictiveQuantile(link[i], sigma * sigma * variances[i], share));
    }
    ErrorDistribution noise = model.noise();
    double quantile = noise.quantile(share, model.residualDf());
    return noise
        .warp()
        .back(
            Vectors.of(
                link.length,
                i ->
                    link[i]
                        + quantile
                            * sigma
                            * noise.factor(link[i])
                            * Math.sqrt(1 / precisions[i] + variances[i])));
  }
}
