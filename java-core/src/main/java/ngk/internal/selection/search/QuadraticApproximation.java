package ngk.internal.selection.search;

import ngk.internal.model.dependence.VarianceGrid;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.WorkingRegression;

/**
 * Turns one part of a likelihood into a {@link WorkingRegression}: the least squares problem with
 * the same scores at a predictor, and curvatures that keep its evidence honest away from there.
 */
final class QuadraticApproximation {
  /** The share of a row's curvature that is its own squared score. */
  private static final double OWN_SQUARE = 0.3;

  /** A row's curvature is at least that of a fit this much of the way toward a constant. */
  private static final double TOWARD_NULL = 0.4;

  /** A score counts toward the dispersion up to this many times its expected square. */
  private static final double LARGEST_SQUARE = 25;

  private QuadraticApproximation() {}

  /**
   * Weights that are no true precisions, such as counts of copies, make the scores vary more than
   * they claim, and the rows then count for fewer.
   */
  static WorkingRegression ofLeastSquares(
      Sample rows, double[] eta, VarianceGrid grid, double effectiveShare) {
    double[] roots = rows.rootWeights();
    Whitener noise = new Whitener(grid.covariances().get(0), roots);
    double[] squares =
        Vectors.map(
            noise.solve(Vectors.times(roots, Vectors.plus(rows.y(), -1, eta))),
            error -> error * error);
    double[] each = Vectors.of(squares.length, i -> rows.weights()[i] / rows.repeats(i));
    double shown = Vectors.sum(squares) * Vectors.sum(rows.weights()) / Vectors.dot(each, squares);
    return WorkingRegression.of(
        grid,
        roots,
        Vectors.times(roots, Vectors.plus(rows.y(), -1, rows.offset())),
        Double.NaN,
        effectiveShare * (shown < rows.observations() ? shown : rows.observations()));
  }

  /**
   * Part of each curvature is the row's own squared score, or a few surprising rows would seem to
   * offer far more than they do. The dispersion is the family's, or the scores' own if larger.
   *
   * @param sharpness how much more than the family assumes each score changes with its predictor
   */
  static WorkingRegression of(Sample rows, double[] eta, double[] sharpness, VarianceGrid grid) {
    Family.Slopes slopes = rows.slopes(new double[][] {eta});
    double[] score = Vectors.times(slopes.score()[0], sharpness);
    double[] plain = Vectors.times(slopes.curvature()[0], Vectors.times(sharpness, sharpness));
    double[] steady =
        Vectors.times(
            steadied(rows, eta, slopes.curvature()[0]), Vectors.times(sharpness, sharpness));
    double[] own = Vectors.of(score.length, i -> score[i] * score[i] / rows.repeats(i));
    double unit = rows.family().dispersion();
    double squares =
        Vectors.sum(
            Vectors.of(
                eta.length,
                i ->
                    Math.min(
                        own[i],
                        LARGEST_SQUARE
                            * unit
                            * Math.max(
                                steady[i],
                                rows.weights()[i] * rows.weights()[i] / (4 * rows.repeats(i))))));
    double dispersion =
        Math.max(
            unit * Math.sqrt(Vectors.sum(plain) / Vectors.sum(steady)),
            squares / Vectors.sum(steady));
    double[] roots =
        Vectors.of(
            eta.length,
            i ->
                rows.weights()[i] == 0
                    ? 0
                    : Math.sqrt((1 - OWN_SQUARE) * steady[i] + OWN_SQUARE * own[i] / dispersion));
    double[] response =
        Vectors.of(
            eta.length,
            i -> roots[i] == 0 ? 0 : roots[i] * (eta[i] - rows.offset()[i]) + score[i] / roots[i]);
    return WorkingRegression.of(grid, roots, response, dispersion, rows.observations());
  }

  /** Where a term decides the response the curvature vanishes, and dropping it would seem free. */
  private static double[] steadied(Sample rows, double[] eta, double[] curvature) {
    double[] own = Vectors.plus(eta, -1, rows.offset());
    double[] nearer =
        Vectors.plus(
            eta, -TOWARD_NULL, Vectors.shifted(own, -Vectors.weightedMean(own, curvature)));
    double[] there = rows.slopes(new double[][] {nearer}).curvature()[0];
    return Vectors.of(eta.length, i -> Math.max(curvature[i], there[i]));
  }
}
