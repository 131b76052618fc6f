package ngk.internal.fit.estimand;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** The values of a column at which an effect is shown. A factor's are positions in its levels. */
public final class Grids {
  /** The share of the rows in each tail, outside the bulk. */
  private static final double TAIL = 0.025;

  /** A plot leaves out what lies further from the bulk than this share of its width. */
  private static final double MARGIN = 0.35;

  private static final int MOST_CURVES = 6;

  private Grids() {}

  public static boolean twoValued(Column column) {
    return Arrays.stream(column.observed().values()).distinct().limit(3).count() < 3;
  }

  /** Evenly spaced values over the whole range, or every level. */
  public static double[] whole(Column column, int points) {
    return column.isFactor()
        ? Arrays.stream(column.levelsPresent()).asDoubleStream().toArray()
        : between(Vectors.min(column.values()), Vectors.max(column.values()), points);
  }

  private static double[] between(double low, double high, int points) {
    int count = low < high ? points : 1;
    return Vectors.of(count, i -> i == count - 1 ? high : low + (high - low) * i / (points - 1));
  }

  /**
   * Evenly spaced values over the range without the extreme values of a long tail, which would
   * squeeze the rest of a plot. A factor gives every level.
   */
  public static double[] bulk(Column column, int points) {
    double[] sorted = Vectors.sorted(column.observed().values());
    double low = Vectors.quantile(sorted, TAIL);
    double high = Vectors.quantile(sorted, 1 - TAIL);
    double margin = MARGIN * (high - low);
    double[] near =
        Arrays.stream(sorted).filter(v -> v >= low - margin && v <= high + margin).toArray();
    return column.isFactor() || margin == 0
        ? whole(column, points)
        : between(near[0], near[near.length - 1], points);
  }

  /**
   * The commonest levels; both of two values; or else the 10th, 50th and 90th percentiles of the
   * people.
   */
  public static double[] few(Model model, Column column) {
    if (column.isFactor()) {
      double[] levels = whole(column, 0);
      double[] counts =
          Vectors.map(
              levels,
              level -> Vectors.dot(model.representation().people(), column.indicator((int) level)));
      return Vectors.take(levels, Indices.union(Indices.largest(counts, MOST_CURVES)));
    }
    double[] values =
        DoubleStream.of(0.1, 0.5, 0.9)
            .map(Quartiles.distribution(model, column)::observedAt)
            .distinct()
            .toArray();
    return values.length > 1 ? values : whole(column, 2);
  }
}
