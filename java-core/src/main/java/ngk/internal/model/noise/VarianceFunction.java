package ngk.internal.model.noise;

import java.util.Arrays;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How the standard deviation of the errors changes from row to row. It is the product of a function
 * of the mean, and of a function of some columns whose logarithm is linear in their normal scores
 * and cosines. Each of the two has a mean square of 1 over the training rows.
 *
 * @param knots values of the mean, ascending; none if the variance does not change with the mean
 * @param atKnots the first function at each knot; it is linear between knots, and level beyond them
 * @param columns the columns that change the variance, ascending
 * @param coefficients a constant, then one for each of those columns' features; none without
 *     columns
 * @param confidence how far the evidence for unequal variances passed what was needed, from 0 to 1
 */
public record VarianceFunction(
    double[] knots, double[] atKnots, int[] columns, double[] coefficients, double confidence) {
  public static final VarianceFunction CONSTANT =
      new VarianceFunction(new double[0], new double[0], new int[0], new double[0], 1);

  /** Whether the variance changes with the mean. */
  public boolean followsMean() {
    return knots.length > 0;
  }

  /** The relative standard deviation at a value of the mean. */
  double atMean(double mean) {
    if (knots.length == 0) {
      return 1;
    }
    int above = 0;
    while (above < knots.length && knots[above] < mean) {
      above++;
    }
    if (above == 0 || above == knots.length) {
      return atKnots[Math.max(0, above - 1)];
    }
    double along = (mean - knots[above - 1]) / (knots[above] - knots[above - 1]);
    return atKnots[above - 1] + along * (atKnots[above] - atKnots[above - 1]);
  }

  /** The relative variance that the columns give each row. */
  public double[] byColumns(Inputs rows) {
    if (columns.length == 0) {
      return Vectors.filled(rows.rowCount(), 1);
    }
    double[] slopes = Arrays.copyOfRange(coefficients, 1, coefficients.length);
    return Vectors.map(
        Matrices.combine(rows.as(Terms.SCORE).features(columns), slopes, rows.rowCount()),
        log -> Math.exp(2 * (coefficients[0] + log)));
  }

  /**
   * The relative standard deviation of each row, given its mean and its variance {@link
   * #byColumns}.
   */
  double[] sds(double[] byColumns, double[] means) {
    return Vectors.of(means.length, i -> Math.sqrt(byColumns[i]) * atMean(means[i]));
  }

  /** The relative variance of each row, given its mean. */
  double[] variances(Inputs rows, double[] means) {
    double[] byColumns = byColumns(rows);
    return Vectors.of(means.length, i -> byColumns[i] * Math.pow(atMean(means[i]), 2));
  }

  /** This function, scaled so that each of its two parts has a mean square of 1 over some rows. */
  VarianceFunction normalised(Inputs rows, double[] means) {
    double[] shifted = coefficients.clone();
    if (columns.length > 0) {
      shifted[0] -= Math.log(Vectors.mean(byColumns(rows))) / 2;
    }
    double meanSquare = Vectors.sumOfSquares(Vectors.map(means, this::atMean)) / means.length;
    return new VarianceFunction(
        knots, Vectors.scaled(atKnots, 1 / Math.sqrt(meanSquare)), columns, shifted, confidence);
  }
}
