package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Reduces many rows to fewer marks, by sampling or binning them. */
final class Thinning {
  static final int MOST_POINTS = 1500;

  private Thinning() {}

  /**
   * A scatter of points. If they are very many, only a random sample and the outermost points are
   * drawn.
   */
  static Layer cloud(double[] x, double[] y) {
    int[] rows = sample(x, y);
    return Layer.points(Vectors.take(x, rows), Vectors.take(y, rows))
        .size(rows.length > 300 ? 0.4 : 0.6)
        .opacity(rows.length > 300 ? 0.35 : 0.6);
  }

  static int[] sample(double[]... coordinates) {
    int count = coordinates[0].length;
    int[] rows =
        Indices.first(RandomNumbers.permutation(count, RandomNumbers.stream(0)), MOST_POINTS);
    for (double[] values : count > MOST_POINTS ? coordinates : new double[0][]) {
      rows =
          Indices.union(
              rows, Indices.ofLargest(values), Indices.ofLargest(Vectors.scaled(values, -1)));
    }
    return Indices.union(rows);
  }

  /** The rows in at most {@code count} bins of about equal size, from the smallest value up. */
  static List<int[]> bins(double[] values, int count) {
    Ranks ranks = Ranks.of(values);
    // A bin ends only where a run of ties does, and few distinct values get a bin each.
    int[] runs = ranks.ends();
    int[] ends =
        runs.length <= count
            ? runs
            : IntStream.rangeClosed(1, count)
                .map(b -> runs[Indices.countBelow(runs, (int) ((long) b * values.length / count))])
                .distinct()
                .toArray();
    return IntStream.range(0, ends.length)
        .mapToObj(b -> Arrays.copyOfRange(ranks.order(), b == 0 ? 0 : ends[b - 1], ends[b]))
        .toList();
  }

  static double[] means(List<int[]> bins, double[] values) {
    return bins.stream().mapToDouble(rows -> Vectors.mean(Vectors.take(values, rows))).toArray();
  }

  /** Fixed offsets within ± {@code halfWidth}, which keep points at one level apart. */
  static double[] jitter(int count, double halfWidth) {
    return RandomNumbers.stream(1).doubles(count, -halfWidth, halfWidth).toArray();
  }
}
