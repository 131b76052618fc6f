package ngk.internal.studies.validate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.cleaning.DistinctRows;
import ngk.internal.data.sampling.RowOrder;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;

/**
 * The folds of a cross-validation. Rows that depend on each other stay together, classes and events
 * are spread evenly, and a series is predicted only from its past.
 *
 * @param ofRows each row's fold; −1 for a row that is never held out
 * @param forward whether a fold is fitted only to the rows that come before it in time
 */
public record Folds(int count, int[] ofRows, boolean forward) {
  /** Places are cut into about this many regions for each fold. */
  private static final int REGIONS = 4;

  /** The sets of rows that are held out together, and what a message calls them. */
  public record Blocks(int[] ids, String name) {
    /** {@code wanted} is how many there should be, where that is free. */
    public static Blocks of(Dataset table, int wanted) {
      Dependence dependence = table.dependence();
      if (dependence.survey().any()) {
        return new Blocks(dependence.survey().clusters(), "clusters");
      }
      if (table.response() instanceof Times y && y.isMatched()) {
        return new Blocks(
            IntStream.range(0, table.rowCount()).map(y::stratum).toArray(), "matched sets");
      }
      if (!dependence.groupings().isEmpty()) {
        boolean enough =
            !dependence.spatial() && Indices.union(dependence.clusters()).length >= wanted;
        return new Blocks(
            enough ? dependence.clusters() : dependence.groupings().get(0).ids(), "subjects");
      }
      if (dependence.spatial()) {
        return new Blocks(
            dependence.places().regions(Math.max(1, table.rowCount() / (REGIONS * wanted))),
            "places");
      }
      return dependence.serial()
          ? new Blocks(dependence.blocks(), "periods")
          : new Blocks(DistinctRows.of(table, Problem.FEWEST_ROWS).rowOf(), "distinct rows");
    }
  }

  /** All rows must have a positive weight. */
  public static Folds of(Dataset table, Family family, int count, long seed, Workers workers) {
    if (table.dependence().serial() && table.dependence().groupings().isEmpty()) {
      // The first of count + 1 periods is only ever fitted.
      int[] periods =
          Arrays.stream(Ranks.of(table.dependence().times()).uniform())
              .mapToInt(share -> (int) (share * (count + 1)) - 1)
              .toArray();
      Checks.require(
          Arrays.stream(periods).distinct().count() == count + 1,
          "cv is %s, and serial has too few distinct times for that. Use fewer folds.",
          count);
      return new Folds(count, periods, true);
    }
    Blocks blocks = Blocks.of(table, count);
    int[] order = RowOrder.of(table.withDependence(Dependence.NONE), workers);
    List<int[]> members =
        Ranks.members(Indices.take(blocks.ids, order)).stream()
            .map(places -> Indices.take(order, places))
            .toList();
    Checks.require(
        members.size() >= count,
        "cv is %s, and there are only %s %s. Use at most that many folds.",
        count,
        members.size(),
        blocks.name);
    double[] strata = family.strata(table.response());
    int[] dealt =
        Ranks.sortedBy(
            RandomNumbers.permutation(members.size(), RandomNumbers.stream(seed)),
            b -> Vectors.mean(Vectors.take(strata, members.get(b))));
    int[] ofRows = new int[table.rowCount()];
    for (int at = 0; at < dealt.length; at++) {
      for (int row : members.get(dealt[at])) {
        ofRows[row] = at % count;
      }
    }
    return new Folds(count, ofRows, false);
  }

  public int[] heldOut(int fold) {
    return Indices.where(ofRows.length, i -> ofRows[i] == fold);
  }

  public int[] fitted(int fold) {
    return Indices.where(ofRows.length, i -> forward ? ofRows[i] < fold : ofRows[i] != fold);
  }
}
