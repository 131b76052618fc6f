package ngk.internal.data.table;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The quantiles of values that each stand for several people. With whole numbers of people they are
 * those of the list that has one value for each person, interpolated as by R's {@code quantile}.
 *
 * @param values ascending
 * @param cumulative the number of people up to and including each value
 */
public record WeightedQuantiles(double[] values, double[] cumulative) {
  /** Sums of weights that should be whole numbers are off by less than this. */
  private static final double ROUNDING = 1e-6;

  /** The weights are scaled to the total of the headcounts. Missing values are left out. */
  public static WeightedQuantiles of(double[] values, double[] weights, double[] headcounts) {
    int[] order =
        Arrays.stream(Ranks.order(values)).filter(i -> !Double.isNaN(values[i])).toArray();
    double[] kept = Vectors.take(weights, order);
    double[] cumulative =
        Vectors.scaled(kept, Vectors.sum(Vectors.take(headcounts, order)) / Vectors.sum(kept));
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    return new WeightedQuantiles(Vectors.take(values, order), cumulative);
  }

  /** The quantile, interpolated between two people. */
  public double at(double share) {
    double place = Math.max(0, total() - 1) * share;
    double below = Math.floor(place + ROUNDING);
    return ofPerson(below) + Math.max(0, place - below) * (ofPerson(below + 1) - ofPerson(below));
  }

  /** The quantile as one of the values. */
  public double observedAt(double share) {
    return ofPerson(Math.floor(share * total() + ROUNDING));
  }

  /** The distribution of the values that pass a test. */
  public WeightedQuantiles where(DoublePredicate test) {
    int[] kept = Indices.where(values.length, i -> test.test(values[i]));
    double[] people =
        Vectors.of(
            kept.length, i -> cumulative[kept[i]] - (kept[i] == 0 ? 0 : cumulative[kept[i] - 1]));
    return of(Vectors.take(values, kept), people, people);
  }

  public double[] distinct() {
    return Arrays.stream(values).distinct().toArray();
  }

  private double total() {
    return Math.rint(cumulative[cumulative.length - 1]);
  }

  /** The value of one person, counted from 0. */
  private double ofPerson(double person) {
    int found = Arrays.binarySearch(cumulative, person + ROUNDING);
    return values[Math.min(values.length - 1, found < 0 ? -found - 1 : found + 1)];
  }
}
