package ngk.internal.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Chooses the grouping within whose levels serial noise runs. */
final class SeriesChoice {
  private SeriesChoice() {}

  /**
   * Returns the position of the grouping whose levels look most like time series. It is the one in
   * which the fewest rows repeat a time of their level. Of several such groupings it is the finest,
   * and if they are crossed, the one in which successive responses are most alike. There is none if
   * time changes within the levels of no grouping.
   *
   * @param bySize the positions of the groupings, in descending order of their numbers of levels
   */
  static OptionalInt of(List<Grouping> groupings, int[] bySize, double[] times, double[] y) {
    double[] distinct = Vectors.of(groupings.size(), g -> distinctTimes(groupings.get(g), times));
    if (Arrays.stream(bySize).allMatch(g -> distinct[g] == groupings.get(g).levelsPresent())) {
      return OptionalInt.empty();
    }
    List<Integer> finest = new ArrayList<>();
    for (int g : bySize) {
      if (distinct[g] == Vectors.max(distinct)
          && finest.stream().noneMatch(f -> groupings.get(f).nestedIn(groupings.get(g)))) {
        finest.add(g);
      }
    }
    if (finest.size() == 1) {
      return OptionalInt.of(finest.get(0));
    }
    double[] residuals = withoutTrend(y, times);
    double[] evidence =
        Vectors.of(finest.size(), f -> evidence(groupings.get(finest.get(f)), times, residuals));
    return OptionalInt.of(finest.get(Indices.ofLargest(evidence)));
  }

  /** The number of distinct pairs of a level and a time. */
  private static long distinctTimes(Grouping grouping, double[] times) {
    return IntStream.range(0, times.length)
        .mapToObj(i -> Map.entry(grouping.ids()[i], times[i]))
        .distinct()
        .count();
  }

  /**
   * The ranks of the responses, less their mean in each period. A common trend suits any grouping.
   */
  private static double[] withoutTrend(double[] y, double[] times) {
    double[] ranks = Ranks.of(y).uniform();
    for (int[] rows : Ranks.members(Dependence.periods(times))) {
      Vectors.put(ranks, rows, Vectors.centred(Vectors.take(ranks, rows)));
    }
    return ranks;
  }

  /**
   * About the z statistic of von Neumann's test within the levels. Without serial correlation, half
   * the mean square of the successive differences equals the variance, whatever the levels' means.
   */
  private static double evidence(Grouping grouping, double[] times, double[] residuals) {
    double successive = 0;
    double squares = 0;
    int pairs = 0;
    for (int[] rows : Ranks.members(grouping.ids())) {
      double[] series =
          Vectors.take(residuals, Indices.take(rows, Ranks.order(Vectors.take(times, rows))));
      squares += Vectors.sumOfSquares(Vectors.centred(series));
      for (int at = 1; at < series.length; at++, pairs++) {
        successive += Math.pow(series[at] - series[at - 1], 2) / 2;
      }
    }
    return squares > 0 ? (1 - successive / squares) * Math.sqrt(pairs) : 0;
  }
}
