package ngk.internal.model.kernel;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.RankScale;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The effect of a column that may only rise or only fall: a sum of ramps, each of which climbs from
 * 0 to 1 between two of the column's quantiles. It is monotone if no ramp has a negative weight,
 * and it is constant beyond the training range.
 *
 * <p>The features are the ramps' sum that follows the column's ranks, the sum that follows its
 * values, then each ramp alone, and last any indicator of missing cells. So the prior is a line
 * plus a random walk.
 *
 * @param sign 1 if the effect rises, and −1 if it falls
 */
public record RampTerm(int column, int sign) implements FixedTerm {
  /** The number of features that are sums of the ramps. */
  public static final int SUMS = 2;

  private static final List<Double> KNOTS =
      List.of(0.0, 0.02, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.88, 0.94, 0.98, 1.0);

  /** The height of a sum over the whole range, which gives it a variance of about one half. */
  private static final double HEIGHT = 2.5;

  private static final Term RAMPS = new Ramps();

  /** The ramps of any column, whose levels count as numbers in their order. */
  private record Ramps() implements Term {
    @Override
    public String name() {
      return "ramps";
    }

    @Override
    public Encoder encoder(Column training) {
      return Encoder.allowingMissing(
          training,
          observed -> {
            double[] knots = knots(observed);
            Encoder raw =
                rows ->
                    Matrices.of(
                        knots.length - 1,
                        k ->
                            Vectors.map(
                                rows.values(),
                                value ->
                                    Vectors.clamp(
                                        (value - knots[k]) / (knots[k + 1] - knots[k]), 0, 1)));
            double[] means =
                Arrays.stream(raw.features(observed)).mapToDouble(Vectors::mean).toArray();
            return rows -> {
              double[][] ramps = raw.features(rows);
              return Matrices.of(ramps.length, k -> Vectors.shifted(ramps[k], -means[k]));
            };
          });
    }
  }

  private static double[] knots(Column observed) {
    double[] sorted = Vectors.sorted(Vectors.shifted(observed.values(), 0));
    return KNOTS.stream()
        .mapToDouble(share -> sorted[(int) Math.round(share * (sorted.length - 1))])
        .distinct()
        .toArray();
  }

  @Override
  public String name() {
    return "monotone";
  }

  /** The weight of each ramp in each feature but the indicator, as features by ramps. */
  public double[][] loadings(Inputs rows) {
    return rows.learned(this, column, RampTerm::loadings);
  }

  private static double[][] loadings(Column training) {
    Column observed = training.observed();
    if (observed.isConstant()) {
      return new double[SUMS][0];
    }
    double[] knots = knots(observed);
    Column numbers = Column.numeric("", observed.values());
    double[] byRank = rises(new RankScale(observed.values()).of(knots));
    double[] byValue = rises(Terms.TREND.encoder(numbers).features(numbers.withValues(knots))[0]);
    return Matrices.stack(
        new double[][] {Vectors.scaled(byRank, HEIGHT), Vectors.scaled(byValue, HEIGHT)},
        Matrices.of(
            byRank.length,
            k ->
                Vectors.of(
                    byRank.length, other -> other == k ? Math.sqrt(byRank[k] + byValue[k]) : 0)));
  }

  /** The rise from each knot to the next, as a share of the whole. */
  private static double[] rises(double[] heights) {
    return Vectors.of(
        heights.length - 1,
        k -> (heights[k + 1] - heights[k]) / (heights[heights.length - 1] - heights[0]) + 1e-6);
  }

  /** The ramps in some rows, each times the sign. */
  public double[][] ramps(Inputs rows) {
    double[][] all = rows.as(RAMPS).features(column);
    return Matrices.of(
        all.length - (rows.hasMissing(column) ? 1 : 0), k -> Vectors.scaled(all[k], sign));
  }

  @Override
  public double[][] features(Inputs rows) {
    double[][] ramps = ramps(rows);
    double[][] loadings = loadings(rows);
    double[][] features =
        Matrices.of(
            loadings.length,
            f ->
                f < SUMS
                    ? Matrices.combine(ramps, loadings[f], rows.rowCount())
                    : Vectors.scaled(ramps[f - SUMS], loadings[f][f - SUMS]));
    return rows.hasMissing(column)
        ? Matrices.stack(
            features,
            Vectors.scaled(
                rows.as(RAMPS).features(column)[ramps.length], Math.sqrt(rows.scalingRows())))
        : features;
  }

  @Override
  public double[] settings() {
    return new double[] {column, sign};
  }

  @Override
  public Term withSettings(double[] settings) {
    return new RampTerm((int) settings[0], (int) settings[1]);
  }
}
