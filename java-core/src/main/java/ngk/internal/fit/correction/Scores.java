package ngk.internal.fit.correction;

import java.util.function.UnaryOperator;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.People;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.family.Family;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The estimating equation of a correction, linearised at one η. It has the user's weights, and none
 * of those that the fit gave to noisy or outlying rows. Arrays are predictors by rows.
 *
 * <p>For a difference of means, each row's score is its weight times its residual on the response's
 * own scale. The equation then holds at the true mean, whatever the noise is like. On the scale of
 * the link, and for dependent rows, it is the family's own score.
 *
 * @param curvature minus the score's derivative in the row's own η
 * @param variance the score's variance under the model, divided by the dispersion
 * @param information multiplies a direction by minus the scores' derivative in all η
 * @param coupled whether that derivative is more than the curvature on its diagonal
 */
record Scores(
    double[][] score,
    double[][] curvature,
    double[][] variance,
    UnaryOperator<double[][]> information,
    boolean coupled) {
  /**
   * On a log scale the mean can fall as η rises, where the noise shrinks quickly with η. The
   * equation needs a rising mean, so its slope is at least this share of the slope without noise.
   */
  private static final double LEAST_SLOPE = 0.25;

  /** Whether the equation of means differs from the family's own. */
  static boolean differsForMeans(Model model) {
    return model.family().logLink() && !model.training().dependence().any();
  }

  /**
   * The scores of some rows.
   *
   * @param reported the reported predictors of the rows, which average over the posterior if the
   *     model's do
   */
  static Scores of(Model model, Dataset rows, Outputs reported, double[][] eta, boolean ofMeans) {
    double[][] at = reported.of(eta);
    double[] slopes = new double[rows.rowCount()];
    for (int k = 0; k < eta.length; k++) {
      Vectors.addScaled(slopes, 1.0 / eta.length, reported.slopes(eta, k)[k]);
    }
    ResponseTransform transform = model.noise().transform();
    for (int i = 0; i < slopes.length && transform.any(); i++) {
      slopes[i] = Math.max(slopes[i], LEAST_SLOPE / transform.slope(at[0][i]));
    }
    Family family = model.family();
    Family.Slopes own = family.slopes(rows.response(), rows.weights(), at);
    double[] multipliers =
        ofMeans
            ? canonical(rows, family.means(at)[0], own.curvature()[0])
            : Vectors.filled(slopes.length, 1);
    double[] steepness = Vectors.times(multipliers, slopes);
    // On the response's own scale, noise from a log scale is in proportion to the mean's slope in
    // η.
    double[] spread = transform.any() ? slopes : multipliers;
    return new Scores(
        Matrices.weighted(own.score(), multipliers),
        Matrices.weighted(own.curvature(), steepness),
        Matrices.weighted(own.curvature(), Vectors.times(spread, spread)),
        family.information(rows.response(), Vectors.times(rows.weights(), steepness), at),
        family.couples());
  }

  /** What turns the score of a family with a log link into the weighted residual. */
  private static double[] canonical(Dataset rows, double[] means, double[] curvature) {
    double[] people = People.weights(rows);
    return Vectors.of(means.length, i -> people[i] * means[i] / curvature[i]);
  }
}
