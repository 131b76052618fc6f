package ngk.internal.resample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.Dataset;
import ngk.internal.data.Draws;
import ngk.internal.data.Ranks;
import ngk.internal.data.Subjects;
import ngk.internal.family.Family;
import ngk.internal.linalg.Indices;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random sets of rows. Subjects are drawn whole. Otherwise each of the family's strata, such as a
 * class, is drawn on its own and keeps its share.
 *
 * @param strata each holds units: subjects, or rows if there are none
 */
record RowDraws(List<int[]> strata, Subjects subjects, int rows) {
  static RowDraws of(Family family, Dataset table) {
    Subjects subjects = table.subjects();
    if (subjects.any()) {
      return new RowDraws(List.of(Indices.union(subjects.ids())), subjects, table.rowCount());
    }
    Ranks labels = Ranks.of(family.strata(table.response()));
    return new RowDraws(
        IntStream.range(0, labels.distinct()).mapToObj(labels::run).toList(),
        subjects,
        table.rowCount());
  }

  private double[] noUnits() {
    return new double[subjects.any() ? subjects.labels().size() : rows];
  }

  private double[] byRow(double[] byUnit) {
    return subjects.any() ? subjects.spread(byUnit) : byUnit;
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
      int[] order = Draws.permutation(stratum.length, random);
      Arrays.stream(order, side * size, (side + 1) * size).forEach(at -> taken[stratum[at]] = 1);
    }
    double[] marks = byRow(taken);
    return Indices.where(rows, i -> marks[i] > 0);
  }
}
