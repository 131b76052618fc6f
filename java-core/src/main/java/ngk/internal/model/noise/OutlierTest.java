package ngk.internal.model.noise;

import java.util.Arrays;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Tests whether outliers carry part of an effect. If a treatment helps a few patients greatly,
 * those patients look like outliers, and a fit that weights them down no longer estimates the mean.
 * Outliers that are symmetric, or that are spread evenly over the rows, move only the intercept.
 */
final class OutlierTest {
  /** The probability of dropping the outliers' weights when they do no harm. */
  private static final double FALSE_ALARM = 0.05;

  /** The test reads a column's monotone and U-shaped scores, or a factor's levels. */
  private static final int SCORES = 3;

  private OutlierTest() {}

  /**
   * Whether what the weights take from the errors is associated with a column, or with the mean.
   */
  static boolean movesMean(
      NoiseWeights weights, HeldOutErrors errors, VarianceSelection.Suspects suspects) {
    if (!weights.hasOutliers()) {
      return false;
    }
    double[] removed =
        Vectors.of(
            errors.signs().length,
            i ->
                errors.signs()[i]
                    * (1 - weights.robustness()[i])
                    / Math.sqrt(weights.precisions()[i]));
    Inputs rows = errors.given().inputs().as(Terms.SCORE);
    int[] columns =
        Indices.union(
            suspects.of(VarianceSelection.standardised(removed)),
            Indices.range(rows.variableCount(), rows.columnCount()));
    Column mean = Column.numeric("mean", errors.means());
    double critical =
        NormalDistribution.of(0, 1)
            .inverseSurvivalProbability(FALSE_ALARM / (2 * SCORES * (rows.columnCount() + 1.0)));
    return Stream.concat(
            Arrays.stream(Terms.SCORE.encoder(mean).features(mean)).limit(SCORES),
            Arrays.stream(columns)
                .boxed()
                .flatMap(
                    j ->
                        Arrays.stream(rows.features(j))
                            .limit(rows.isFactor(j) ? Long.MAX_VALUE : SCORES)))
        .map(feature -> Vectors.times(Vectors.centred(feature), removed))
        .anyMatch(
            terms ->
                Math.abs(Vectors.sum(terms)) > critical * Math.sqrt(Vectors.sumOfSquares(terms)));
  }
}
