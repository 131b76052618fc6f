package ngk.internal.studies.resample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random sets of rows. Dependent rows are drawn in whole units. Otherwise each of the family's
 * strata, such as a class, is drawn on its own and keeps its share.
 *
 * @param strata the sampling units of each stratum
 * @param unitOf each row's unit
 */
record RowDraws(List<int[]> strata, int[] unitOf, int rows) {
  static RowDraws of(Family family, Dataset table) {
    int rows = table.rowCount();
    if (table.dependence().any()) {
      int[] units = units(table.dependence());
      return new RowDraws(List.of(Indices.union(units)), units, rows);
    }
    Ranks labels = Ranks.of(family.strata(table.response()));
    return new RowDraws(
        IntStream.range(0, labels.distinct()).mapToObj(labels::run).toList(),
        Indices.range(0, rows),
        rows);
  }

  /**
   * Returns each row's sampling unit. The units are the levels of the coarsest grouping if the
   * others nest in it, and otherwise the subjects. Without groupings they are about √n periods or
   * regions.
   */
  private static int[] units(Dependence dependence) {
    List<Grouping> all = dependence.groupings();
    if (all.isEmpty()) {
      return dependence.blocks();
    }
    return all.stream()
        .filter(coarse -> all.stream().allMatch(other -> other.nestedIn(coarse)))
        .findFirst()
        .orElse(all.get(0))
        .ids();
  }

  private double[] noUnits() {
    return new double[Arrays.stream(unitOf).max().orElseThrow() + 1];
  }

  private double[] byRow(double[] byUnit) {
    return Vectors.take(byUnit, unitOf);
  }

  /** How often each row occurs among draws with replacement, about {@code size} rows in all. */
  double[] bootstrap(int size, UniformRandomProvider random) {
    double[] counts = noUnits();
    int units = strata.stream().mapToInt(stratum -> stratum.length).sum();
    int total = (int) Math.max(1, Math.round((double) size * units / rows));
    int left = total;
    for (int s = 0; s < strata.size(); s++) {
      int[] stratum = strata.get(s);
      long share = Math.round((double) total * stratum.length / units);
      int draws = (int) Math.max(1, s == strata.size() - 1 ? left : Math.min(total - 1, share));
      for (int d = 0; d < draws; d++) {
        counts[stratum[random.nextInt(stratum.length)]]++;
      }
      left -= draws;
    }
    return byRow(counts);
  }

  /** Side 0 or 1 of a random split into disjoint halves, ascending. */
  int[] half(int side, UniformRandomProvider random) {
    double[] taken = noUnits();
    for (int[] stratum : strata) {
      int size = stratum.length / 2;
      int[] order = RandomNumbers.permutation(stratum.length, random);
      Arrays.stream(order, side * size, (side + 1) * size).forEach(at -> taken[stratum[at]] = 1);
    }
    double[] marks = byRow(taken);
    return Indices.where(rows, i -> marks[i] > 0);
  }
}
