package ngk.internal.data.table;

import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A column whose slope varies between the levels of a grouping.
 *
 * @param column its position in the user's table
 * @param level for a factor, the level whose indicator has the slope; otherwise −1
 * @param scaling the mean and standard deviation of the training rows
 * @param values each row's standardised value
 */
public record RandomSlope(String name, int column, int level, Moments scaling, double[] values) {
  /**
   * Returns one slope for a numeric column, or one for each of a factor's levels after the first.
   */
  public static List<RandomSlope> of(Column given, int position) {
    int[] levels = given.isFactor() ? Indices.range(1, given.levels().size()) : new int[] {-1};
    return Arrays.stream(levels)
        .mapToObj(
            level -> {
              Moments moments = Moments.of(level < 0 ? given.values() : given.indicator(level));
              return new RandomSlope(
                      given.name() + (level < 0 ? "" : "[" + given.levels().get(level) + "]"),
                      position,
                      level,
                      new Moments(
                          moments.mean(), moments.norm() / Math.sqrt(given.values().length)),
                      new double[0])
                  .at(given);
            })
        .toList();
  }

  /** Returns this slope on other rows of its column. A missing cell is set to the mean. */
  public RandomSlope at(Column rows) {
    double[] standardised = scaling.unitLength(level < 0 ? rows.values() : rows.indicator(level));
    return with(
        Vectors.of(standardised.length, i -> Double.isNaN(rows.values()[i]) ? 0 : standardised[i]));
  }

  RandomSlope rows(int[] rows) {
    return with(Vectors.take(values, rows));
  }

  public boolean isOf(Column candidate) {
    return level < 0 ? name.equals(candidate.name()) : name.startsWith(candidate.name() + "[");
  }

  RandomSlope with(double[] others) {
    return new RandomSlope(name, column, level, scaling, others);
  }
}
