package ngk.internal.data.table;

import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A column's empirical distribution, made continuous: mid-ranks in (0, 1) at the training values,
 * straight lines between them, and constant beyond them.
 */
public final class RankScale {
  /**
   * A column with more values than this is thinned, since more would cost time and add no accuracy.
   */
  private static final int MOST_VALUES = 8192;

  private final double[] knots;
  private final double[] shares;

  /**
   * For each of the equal buckets into which the knots' range is cut, the number of knots in
   * earlier buckets.
   */
  private final int[] before;

  private final double perUnit;

  /**
   * Estimates the distribution from values of which none is missing. Saved models rely on how the
   * values are thinned.
   */
  public RankScale(double[] values) {
    this(values, 1 + (values.length - 1) / MOST_VALUES);
  }

  /** Estimates the distribution from one in every {@code step} values. */
  public RankScale(double[] values, int step) {
    double[] sorted =
        Vectors.sorted(Vectors.of(1 + (values.length - 1) / step, i -> values[i * step] + 0.0));
    int n = sorted.length;
    int[] ends = Indices.where(n + 1, i -> i == n || (i > 0 && sorted[i] != sorted[i - 1]));
    this.knots = Vectors.of(ends.length, run -> sorted[ends[run] - 1]);
    this.shares =
        Vectors.of(ends.length, run -> ((run == 0 ? 0 : ends[run - 1]) + ends[run]) / (2.0 * n));
    this.perUnit =
        knots.length < 2
            ? 0
            : Math.min(Double.MAX_VALUE, knots.length / (knots[knots.length - 1] - knots[0]));
    this.before = new int[knots.length + 1];
    for (double knot : knots) {
      before[bucket(knot) + 1]++;
    }
    for (int b = 1; b < before.length; b++) {
      before[b] += before[b - 1];
    }
  }

  private int bucket(double value) {
    return Math.max(0, Math.min(knots.length - 1, (int) ((value - knots[0]) * perUnit)));
  }

  public int distinct() {
    return knots.length;
  }

  /** Returns each value's mid-rank in (0, 1), or one half for a missing value. */
  public double[] of(double[] values) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = Double.isNaN(values[i]) ? 0.5 : of(values[i]);
    }
    return result;
  }

  private double of(double value) {
    int bucket = bucket(value);
    int below = Math.max(0, before[bucket] - 1);
    for (int length = before[bucket + 1] - below; length > 1; length -= length / 2) {
      below = knots[below + length / 2] <= value ? below + length / 2 : below;
    }
    if (below == knots.length - 1 || value <= knots[below]) {
      return shares[below];
    }
    double along = (value - knots[below]) / (knots[below + 1] - knots[below]);
    return shares[below] + along * (shares[below + 1] - shares[below]);
  }
}
