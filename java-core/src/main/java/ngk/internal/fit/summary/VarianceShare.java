package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A share of the fitted function's variance, estimated from four sets of rows that differ in some
 * variables. It is a ratio of two quadratic forms in the function at those four corners, summed
 * over rows and predictors.
 *
 * @param values for each corner, predictors by rows
 */
record VarianceShare(
    JointPosterior posterior,
    List<Rows> corners,
    List<double[][]> values,
    ToDoubleFunction<double[]> part,
    ToDoubleFunction<double[]> whole) {
  /** The Monte Carlo error is estimated from this many batches of the rows. */
  private static final int BATCHES = 8;

  private double sum(ToDoubleFunction<double[]> form, int from, int to) {
    double sum = 0;
    for (int k = 0; k < values.get(0).length; k++) {
      for (int i = from; i < to; i++) {
        sum += form.applyAsDouble(at(k, i));
      }
    }
    return sum;
  }

  private double[] at(int predictor, int row) {
    return Vectors.of(values.size(), c -> values.get(c)[predictor][row]);
  }

  private double share(int from, int to) {
    double total = sum(whole, from, to);
    return total > 0 ? sum(part, from, to) / total : 0;
  }

  double estimate() {
    return share(0, corners.get(0).count());
  }

  /**
   * The standard error of the share. It combines the posterior's error, by the delta method on the
   * first {@code rows} rows, with the Monte Carlo error.
   */
  double standardError(int rows) {
    int count = corners.get(0).count();
    double[] batches =
        Vectors.of(BATCHES, b -> share(b * count / BATCHES, (b + 1) * count / BATCHES));
    double sampling = Vectors.sumOfSquares(Vectors.centred(batches)) / (BATCHES * (BATCHES - 1));
    double total = sum(whole, 0, count) * rows / count;
    if (!(total > 0)) {
      return 0;
    }
    double share = estimate();
    Scale scale = Scale.reported(posterior);
    List<JointPosterior.Sum> sums = new ArrayList<>();
    for (Rows corner : corners) {
      int c = sums.size();
      Rows some = corner.rows(Indices.range(0, rows));
      double[][] slopes =
          Matrices.of(
              scale.width(),
              k ->
                  Vectors.of(
                      rows,
                      i -> (slope(part, at(k, i), c) - share * slope(whole, at(k, i), c)) / total));
      sums.add(
          new JointPosterior.Sum(some, scale.at(some).linearised(posterior.eta(some), slopes)));
    }
    return Math.sqrt(posterior.contrastVariance(sums) + sampling);
  }

  /** A central difference, which is exact for a quadratic form. */
  private static double slope(ToDoubleFunction<double[]> form, double[] point, int corner) {
    double step = Math.sqrt(Vectors.sumOfSquares(point)) + Double.MIN_NORMAL;
    point[corner] += step;
    double above = form.applyAsDouble(point);
    point[corner] -= 2 * step;
    return (above - form.applyAsDouble(point)) / (2 * step);
  }

  /**
   * Limits for a share that is a sum of squares. They are symmetric in its root, so that a share
   * near 0 still gets an upper limit that reflects its uncertainty.
   */
  static double[] limits(double share, double halfWidth) {
    double root = Math.sqrt(share);
    double half = share > 0 ? halfWidth / (2 * root) : 0;
    return new double[] {
      Math.pow(Math.max(0, root - half), 2), Math.max(share, Math.min(1, Math.pow(root + half, 2)))
    };
  }
}
