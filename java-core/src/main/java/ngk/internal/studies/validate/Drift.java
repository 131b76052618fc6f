package ngk.internal.studies.validate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Grouping;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * How far each of a model's columns has moved from the training rows to new ones, the largest
 * first.
 *
 * @param indices the population stability index, over the training deciles or the commonest levels,
 *     and missing cells
 * @param drifted whether that index is above 0.1, and more than chance would give
 */
public record Drift(List<String> columns, double[] indices, boolean[] drifted) {
  public static final Drift NONE = new Drift(List.of(), new double[0], new boolean[0]);

  private static final int BINS = 10;
  private static final double MATERIAL = 0.1;

  /** The probability that any column is flagged when none has moved. */
  private static final double FALSE_ALARM = 0.01;

  /** {@code given} holds the new rows' version of each of the training columns. */
  public static Drift of(List<Column> training, List<Column> given) {
    Set<String> seen = new HashSet<>();
    int[] distinct = Indices.where(training.size(), j -> seen.add(training.get(j).name()));
    double[][] found =
        Matrices.of(
            distinct.length, c -> compared(training.get(distinct[c]), given.get(distinct[c])));
    int[] order = Indices.largest(Vectors.of(found.length, c -> found[c][0]), found.length);
    boolean[] drifted = new boolean[order.length];
    for (int at = 0; at < order.length; at++) {
      drifted[at] =
          found[order[at]][0] > MATERIAL && found[order[at]][1] * order.length < FALSE_ALARM;
    }
    return new Drift(
        Arrays.stream(order).mapToObj(c -> training.get(distinct[c]).name()).toList(),
        Vectors.of(order.length, at -> found[order[at]][0]),
        drifted);
  }

  /**
   * The index, and the p-value of Pearson's test that the two sets of rows have one distribution.
   */
  private static double[] compared(Column before, Column after) {
    DoubleToIntFunction bin = bins(before);
    double[][] counts = Matrices.zeros(2, BINS + 2);
    for (int side = 0; side < 2; side++) {
      for (double value : (side == 0 ? before : after).values()) {
        counts[side][Double.isNaN(value) ? BINS + 1 : bin.applyAsInt(value)]++;
      }
    }
    int[] used = Indices.where(BINS + 2, b -> counts[0][b] + counts[1][b] > 0);
    double n = before.values().length;
    double m = after.values().length;
    double index = 0;
    double statistic = 0;
    for (int b : used) {
      // Half a row in each bin keeps the index finite.
      double earlier = (counts[0][b] + 0.5) / (n + used.length / 2.0);
      double later = (counts[1][b] + 0.5) / (m + used.length / 2.0);
      index += (later - earlier) * Math.log(later / earlier);
      statistic +=
          n * m * Math.pow(counts[0][b] / n - counts[1][b] / m, 2) / (counts[0][b] + counts[1][b]);
    }
    return new double[] {
      index, ChiSquaredDistribution.of(Math.max(1, used.length - 1)).survivalProbability(statistic)
    };
  }

  private static DoubleToIntFunction bins(Column training) {
    if (training.isFactor()) {
      int[] common =
          Indices.largest(
              Grouping.of(training).sums(Vectors.filled(training.values().length, 1)), BINS);
      return level -> 1 + Indices.find(common, (int) level);
    }
    double[] sorted = Vectors.sorted(Vectors.shifted(training.observed().values(), 0));
    double[] cuts =
        IntStream.range(1, sorted.length == 0 ? 0 : BINS)
            .mapToDouble(b -> sorted[b * sorted.length / BINS])
            .distinct()
            .toArray();
    // A value at a cut belongs to the bin below, so that a column that is mostly 0 has a bin for
    // its other values.
    return value -> (int) Arrays.stream(cuts).filter(cut -> cut < value).count();
  }
}
