package ngk.internal.fit.estimand;

import java.util.Arrays;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.WeightedQuantiles;
import ngk.internal.fit.posterior.Model;

/**
 * The values that a contrast compares by default: the upper quartile of the people with the lower,
 * and each level with the first. Where the quartiles coincide, that common value is compared with
 * the median of the values above it, or else below it.
 */
public final class Quartiles {
  private Quartiles() {}

  /** A column of two values is compared with the one that {@code at} does not name. */
  public static double reference(Model model, Column column, double[] at) {
    double[] ends = column.isFactor() ? levels(column) : ends(model, column);
    boolean taken = at.length == 1 && at[0] == ends[0] && Grids.twoValued(column);
    return ends[taken ? ends.length - 1 : 0];
  }

  /** A column that varies only in being missing has NaN to compare. */
  public static double[] compared(Model model, Column column, double reference) {
    if (column.observed().isConstant()) {
      return new double[] {Double.NaN};
    }
    if (column.isFactor()) {
      return Arrays.stream(levels(column)).filter(level -> level != reference).toArray();
    }
    double[] ends = ends(model, column);
    return new double[] {ends[1] == reference ? ends[0] : ends[1]};
  }

  private static double[] levels(Column factor) {
    return Arrays.stream(factor.levelsPresent()).asDoubleStream().toArray();
  }

  private static double[] ends(Model model, Column column) {
    WeightedQuantiles all = distribution(model, column);
    double[] distinct = all.distinct();
    if (distinct.length < 3) {
      return new double[] {distinct[0], distinct[distinct.length - 1]};
    }
    double low = all.at(0.25);
    double high = all.at(0.75);
    if (low < high) {
      return new double[] {low, high};
    }
    return high < distinct[distinct.length - 1]
        ? new double[] {low, all.where(value -> value > high).at(0.5)}
        : new double[] {all.where(value -> value < low).at(0.5), high};
  }

  /**
   * A column's distribution over the people. A column that varies only after everyone's first piece
   * of follow-up has that of the rows.
   */
  public static WeightedQuantiles distribution(Model model, Column column) {
    WeightedQuantiles ofPeople = Population.of(model).distribution(column);
    return ofPeople.distinct().length > 1
        ? ofPeople
        : Population.everyRow(model).distribution(column);
  }
}
