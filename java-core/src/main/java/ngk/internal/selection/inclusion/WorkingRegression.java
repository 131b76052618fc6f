package ngk.internal.selection.inclusion;

import java.util.List;
import ngk.internal.data.table.Grouping;
import ngk.internal.model.dependence.VarianceGrid;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.numerics.linalg.Vectors;

/**
 * One weighted least squares problem that approximates the likelihood, or one class's or cause's
 * part of it. A Gaussian fit to independent rows has one, with a single grid point.
 *
 * @param gridPoints the rows' noise at each point of a {@link VarianceGrid}, the estimate first
 * @param logPriors the log prior probability of each grid point
 * @param response the working response, times the roots of the rows' precisions
 * @param dispersion the noise variance; NaN if it is integrated out
 * @param observations how many independent observations the rows count for
 * @param roundingSquares the sum of squares that a fit has even if it matches a rounded response
 *     exactly
 */
public record WorkingRegression(
    List<Whitener> gridPoints,
    double[] logPriors,
    double[] response,
    double dispersion,
    double observations,
    double roundingSquares) {
  public static WorkingRegression of(
      VarianceGrid grid,
      double[] roots,
      double[] response,
      double dispersion,
      double observations) {
    List<Whitener> points =
        grid.covariances().stream().map(covariance -> new Whitener(covariance, roots)).toList();
    // Unequal weights of clusters temper the evidence of the fit, and so must temper its
    // determinant too.
    double share =
        grid.covariances().get(0).dependence().groupings().stream()
            .mapToDouble(Grouping::effectiveShare)
            .min()
            .orElse(1);
    return new WorkingRegression(
        points,
        Vectors.of(
            points.size(),
            g ->
                grid.logPriors()[g]
                    + (share < 1 ? (1 - share) / 2 * points.get(g).logDeterminant() : 0)),
        response,
        dispersion,
        observations,
        0);
  }

  public WorkingRegression withRoundingSquares(double squares) {
    return new WorkingRegression(
        gridPoints, logPriors, response, dispersion, observations, squares);
  }

  public Whitener noise() {
    return gridPoints.get(0);
  }

  public double[] roots() {
    return noise().rootPrecisions();
  }
}
