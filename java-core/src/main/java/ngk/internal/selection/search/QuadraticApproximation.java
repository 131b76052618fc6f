package ngk.internal.selection.search;

import java.util.Arrays;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.model.dependence.VarianceGrid;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.WorkingRegression;

/**
 * Turns one sub-likelihood into a {@link WorkingRegression}: the least squares problem with the
 * same scores at a linear predictor, and with curvatures that do not overstate the evidence away
 * from that predictor.
 */
final class QuadraticApproximation {
  /** The share of a row's curvature that comes from that row's squared score. */
  private static final double SQUARED_SCORE_SHARE = 0.3;

  /** A row's curvature is at least that of a fit this much of the way toward a constant. */
  private static final double TOWARD_NULL = 0.4;

  /** A score counts toward the dispersion up to this many times its expected square. */
  private static final double LARGEST_SQUARE = 25;

  /**
   * A few rows of whole numbers can be fitted exactly by chance. So an exact fit to a rounded
   * response counts as if this many rows were one step off.
   */
  private static final double ROUNDED_ROWS = 1.5;

  /** The number of rows on which the step between a response's values is measured. */
  private static final int STEP_ROWS = 1000;

  private QuadraticApproximation() {}

  /**
   * Returns the working regression of a least squares problem. Weights that are not true
   * precisions, such as counts of copies, make the scores vary more than the weights imply, so the
   * effective number of observations is reduced.
   */
  static WorkingRegression ofLeastSquares(
      Sample rows, double[] eta, VarianceGrid grid, double effectiveShare) {
    double[] roots = rows.rootWeights();
    Whitener noise = new Whitener(grid.covariances().get(0), roots);
    double[] squares =
        Vectors.map(
            noise.solve(Vectors.times(roots, Vectors.plus(rows.y(), -1, eta))),
            error -> error * error);
    double[] weightPerObservation =
        Vectors.of(squares.length, i -> rows.weights()[i] / rows.repeats(i));
    double effectiveSize =
        Vectors.sum(squares)
            * Vectors.sum(rows.weights())
            / Vectors.dot(weightPerObservation, squares);
    return WorkingRegression.of(
            grid,
            roots,
            Vectors.times(roots, Vectors.plus(rows.y(), -1, rows.offset())),
            Double.NaN,
            effectiveShare
                * (effectiveSize < rows.observations() ? effectiveSize : rows.observations()))
        .withRoundingSquares(
            ROUNDED_ROWS * Vectors.mean(weightPerObservation) * Math.pow(step(rows.y()), 2));
  }

  /** Returns the smallest difference between two values of a response that has ties, or else 0. */
  private static double step(double[] response) {
    double[] some = RowSampler.fair(response, STEP_ROWS);
    double[] values = Arrays.stream(some).map(value -> value + 0.0).distinct().sorted().toArray();
    return values.length == some.length || values.length == 1
        ? 0
        : Vectors.min(Vectors.of(values.length - 1, i -> values[i + 1] - values[i]));
  }

  /**
   * Returns the working regression of any other likelihood. Part of each row's curvature is its
   * squared score, since otherwise a few poorly fitted rows would seem to promise far more gain
   * than they can give. The dispersion is the family's, or the estimate from the scores if that is
   * larger.
   *
   * @param scoreMultipliers for each row, how many times faster than the family assumes its score
   *     changes with the linear predictor
   */
  static WorkingRegression of(
      Sample rows, double[] eta, double[] scoreMultipliers, VarianceGrid grid) {
    Family.Slopes slopes = rows.slopes(new double[][] {eta});
    double[] score = Vectors.times(slopes.score()[0], scoreMultipliers);
    double[] unfloored =
        Vectors.times(slopes.curvature()[0], Vectors.times(scoreMultipliers, scoreMultipliers));
    double[] floored =
        Vectors.times(
            flooredCurvature(rows, eta, slopes.curvature()[0]),
            Vectors.times(scoreMultipliers, scoreMultipliers));
    double[] squaredScores = Vectors.of(score.length, i -> score[i] * score[i] / rows.repeats(i));
    double familyDispersion = rows.family().dispersion();
    double squares =
        Vectors.sum(
            Vectors.of(
                eta.length,
                i ->
                    Math.min(
                        squaredScores[i],
                        LARGEST_SQUARE
                            * familyDispersion
                            * Math.max(
                                floored[i],
                                rows.weights()[i] * rows.weights()[i] / (4 * rows.repeats(i))))));
    double dispersion =
        Math.max(
            familyDispersion * Math.sqrt(Vectors.sum(unfloored) / Vectors.sum(floored)),
            squares / Vectors.sum(floored));
    double[] roots =
        Vectors.of(
            eta.length,
            i ->
                rows.weights()[i] == 0
                    ? 0
                    : Math.sqrt(
                        (1 - SQUARED_SCORE_SHARE) * floored[i]
                            + SQUARED_SCORE_SHARE * squaredScores[i] / dispersion));
    double[] response =
        Vectors.of(
            eta.length,
            i -> roots[i] == 0 ? 0 : roots[i] * (eta[i] - rows.offset()[i]) + score[i] / roots[i]);
    return WorkingRegression.of(grid, roots, response, dispersion, rows.observations());
  }

  /**
   * Returns each row's curvature, raised to at least its value at a fit that is shrunk toward a
   * constant. Where a term determines the response the curvature vanishes, and without this floor
   * dropping the term would seem to cost nothing.
   */
  private static double[] flooredCurvature(Sample rows, double[] eta, double[] curvature) {
    double[] withoutOffset = Vectors.plus(eta, -1, rows.offset());
    double[] shrunkEta =
        Vectors.plus(
            eta,
            -TOWARD_NULL,
            Vectors.shifted(withoutOffset, -Vectors.weightedMean(withoutOffset, curvature)));
    double[] shrunkCurvature = rows.slopes(new double[][] {shrunkEta}).curvature()[0];
    return Vectors.of(eta.length, i -> Math.max(curvature[i], shrunkCurvature[i]));
  }
}
