package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Flat;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Predictions for new rows, as the predictor η and as the mean. Means are rows by {@code width},
 * and so are predictors, except that ordered classes have only one.
 */
public record PredictionRecord(
    double[] link,
    double[] mean,
    @Flat Optional<Intervals> intervals,
    List<String> warnings,
    int width,
    @Flat Optional<Curves> curves) {
  public PredictionRecord(
      double[] link, double[] mean, Optional<Intervals> intervals, List<String> warnings) {
    this(link, mean, intervals, warnings, 1, Optional.empty());
  }

  /**
   * The probabilities of no event, rows by times, and of each cause, rows by times by causes. The
   * limits are empty unless an interval was asked for.
   */
  public record Curves(
      double[] survival,
      double[] incidence,
      double[] survivalLower,
      double[] survivalUpper,
      double[] incidenceLower,
      double[] incidenceUpper) {}

  /** Standard errors and intervals on both scales. */
  public record Intervals(
      double[] linkStandardErrors,
      double[] linkLower,
      double[] linkUpper,
      double[] standardErrors,
      double[] lower,
      double[] upper) {
    /**
     * These intervals, widened to contain the predictions, since a skewed posterior's mean can lie
     * beyond its quantile.
     */
    public Intervals holding(double[] link, double[] mean) {
      return new Intervals(
          linkStandardErrors,
          Vectors.of(link.length, i -> Math.min(linkLower[i], link[i])),
          Vectors.of(link.length, i -> Math.max(linkUpper[i], link[i])),
          standardErrors,
          Vectors.of(mean.length, i -> Math.min(lower[i], mean[i])),
          Vectors.of(mean.length, i -> Math.max(upper[i], mean[i])));
    }
  }

  /** Refuses predictions that overflow. */
  public static double[] finite(double[] predictions) {
    int[] bad = Indices.where(predictions.length, i -> !Double.isFinite(predictions[i]));
    if (bad.length > 0) {
      throw Checks.bad(
          "The prediction for row %s overflows. Check that row for extreme values.", bad[0] + 1);
    }
    return predictions;
  }
}
