package ngk.internal.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Rows that share random effects: an intercept for each level, and perhaps slopes.
 *
 * @param ids each row's position in {@code labels}, or −1 for a level that is not known
 * @param spreads what each level's intercept is multiplied by; empty if all are 1
 */
public record Grouping(
    String name, int[] ids, List<String> labels, List<RandomSlope> slopes, double[] spreads) {
  /** A grouping whose intercepts all have one variance. */
  public Grouping(String name, int[] ids, List<String> labels, List<RandomSlope> slopes) {
    this(name, ids, labels, slopes, new double[0]);
  }

  /** The intercepts of a factor's levels. */
  public static Grouping of(Column factor) {
    int[] ids =
        Arrays.stream(factor.values())
            .mapToInt(code -> Double.isNaN(code) ? -1 : (int) code)
            .toArray();
    return new Grouping(factor.name(), ids, factor.levels(), List.of());
  }

  public Grouping withSlopes(List<RandomSlope> others) {
    return new Grouping(name, ids, labels, others, spreads);
  }

  public Grouping rows(int[] rows) {
    return new Grouping(
        name,
        Indices.take(ids, rows),
        labels,
        slopes.stream().map(slope -> slope.rows(rows)).toList(),
        spreads);
  }

  /** The rows of several versions of one grouping, end to end. */
  public static Grouping stacked(List<Grouping> parts) {
    Grouping first = parts.get(0);
    return new Grouping(
        first.name,
        parts.stream().flatMapToInt(part -> Arrays.stream(part.ids)).toArray(),
        first.labels,
        IntStream.range(0, first.slopes.size())
            .mapToObj(
                s ->
                    first
                        .slopes
                        .get(s)
                        .with(
                            Matrices.flatten(
                                Matrices.of(
                                    parts.size(), p -> parts.get(p).slopes.get(s).values()))))
            .toList());
  }

  /**
   * This grouping with other values in one column, which changes the rows' slopes if it has any.
   */
  public Grouping with(Column column) {
    return withSlopes(
        slopes.stream().map(slope -> slope.isOf(column) ? slope.at(column) : slope).toList());
  }

  /** The number of effects that each level has. */
  public int width() {
    return 1 + slopes.size();
  }

  /**
   * Returns the design of a level's random effects: what each effect is multiplied by in each row.
   */
  public double[][] design() {
    return Matrices.of(width(), e -> e == 0 ? intercept() : slopes.get(e - 1).values());
  }

  /**
   * Kish's effective share of the levels, if their intercepts have unequal variances because the
   * levels have unequal weights.
   */
  public double effectiveShare() {
    double[] weights = Vectors.map(spreads, spread -> 1 / (spread * spread));
    return spreads.length == 0
        ? 1
        : Vectors.mean(weights) * Vectors.sum(weights) / Vectors.sumOfSquares(weights);
  }

  private double[] intercept() {
    return spreads.length == 0 ? Vectors.filled(ids.length, 1) : spread(spreads);
  }

  /** The number of levels that have rows. */
  public int levelsPresent() {
    return (int)
        Arrays.stream(sums(Vectors.filled(ids.length, 1))).filter(rows -> rows > 0).count();
  }

  /** Each level's total of a value that is given for each row. */
  public double[] sums(double[] values) {
    double[] sums = new double[labels.size()];
    for (int i = 0; i < ids.length; i++) {
      if (ids[i] >= 0) {
        sums[ids[i]] += values[i];
      }
    }
    return sums;
  }

  /** Expands values that are given by level to the rows. A row whose level is not known gets 0. */
  public double[] spread(double[] byLevel) {
    return Vectors.of(ids.length, i -> ids[i] < 0 ? 0 : byLevel[ids[i]]);
  }

  /**
   * Returns the random effects' contribution to each row's linear predictor, given the effects by
   * levels.
   */
  public double[] predictor(double[][] effects) {
    double[] total = spread(spreads.length == 0 ? effects[0] : Vectors.times(effects[0], spreads));
    for (int s = 0; s < slopes.size(); s++) {
      Vectors.addScaled(total, 1, Vectors.times(spread(effects[s + 1]), slopes.get(s).values()));
    }
    return total;
  }

  /** The matrix that takes a level's effects from standardised slopes to the user's units. */
  public double[][] toUserUnits() {
    double[][] matrix = Matrices.zeros(width(), width());
    matrix[0][0] = 1;
    for (int s = 1; s < width(); s++) {
      Moments scaling = slopes.get(s - 1).scaling();
      matrix[0][s] = -scaling.mean() / scaling.norm();
      matrix[s][s] = 1 / scaling.norm();
    }
    return matrix;
  }

  /** Whether the rows of each level have one level of another grouping. */
  public boolean nestedIn(Grouping coarser) {
    int[] parents = new int[labels.size()];
    for (int i = 0; i < ids.length; i++) {
      parents[ids[i]] = coarser.ids[i];
    }
    return IntStream.range(0, ids.length).allMatch(i -> parents[ids[i]] == coarser.ids[i]);
  }

  /** Whether a column never changes within a level. */
  public boolean isDescribedBy(Column column) {
    double[] byLevel = new double[labels.size()];
    Vectors.put(byLevel, ids, column.values());
    return Arrays.equals(spread(byLevel), column.values());
  }

  public boolean hasSlope(Column column) {
    return slopes.stream().anyMatch(slope -> slope.isOf(column));
  }
}
