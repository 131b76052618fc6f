package ngk.internal.fit.correction;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A number for each row by which a correction lets the moved variables' effect vary. The name
 * identifies its sums in an approximate model, and so is part of the model format.
 */
record Modifier(String name, double[] values) {
  static Modifier none(Rows rows) {
    return new Modifier("all", Vectors.filled(rows.count(), 1));
  }

  /** The indicator of each subgroup, given the values of the variable that splits the rows. */
  static List<Modifier> ofSubgroups(Subgroups groups, double[] values) {
    return IntStream.range(0, groups.count())
        .mapToObj(
            g ->
                new Modifier(
                    "subgroup " + (g + 1) + " of " + groups.by().name(),
                    groups.indicator(g, values)))
        .toList();
  }

  static Modifier ofMissing(Column column) {
    return new Modifier("missing " + column.name(), column.missingIndicator());
  }

  static Modifier ofSlope(RandomSlope slope) {
    return new Modifier("slope " + slope.name(), slope.values());
  }

  static List<RandomSlope> slopes(Rows rows) {
    return rows.dependence().groupings().stream()
        .flatMap(grouping -> grouping.slopes().stream())
        .toList();
  }

  /**
   * The name of this modifier's sums of the scores, for the equation of means or for the family's
   * own.
   */
  String sumName(boolean ofMeans) {
    return (ofMeans ? "means: " : "link: ") + name;
  }
}
