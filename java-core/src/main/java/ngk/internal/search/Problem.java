package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.data.Repeats;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Groups;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * A table made ready for selection: distinct rows, and varying candidates numbered from 0.
 *
 * @param table the variables, then the covariates, on the distinct rows
 * @param columns each variable's position in the user's table
 * @param rowOf for each row given, its position among the distinct rows
 */
public record Problem(
    Settings settings,
    Dataset table,
    int[] columns,
    int unscreened,
    int[] rowOf,
    Sample sample,
    Groups groups,
    List<String> groupNames) {
  public static final int FEWEST_ROWS = 5;

  public static Problem of(Dataset table, Settings settings, Workers workers) {
    return of(
        table,
        Vectors.filled(table.rowCount(), 1),
        Candidates.of(table, settings, workers),
        settings);
  }

  /** {@code counts} says how often each row of the table is used. */
  public static Problem of(Dataset all, double[] counts, Candidates candidates, Settings settings) {
    int[] wanted = Indices.join(candidates.columns(), settings.covariates());
    Dataset given = new Dataset(all.columns(wanted), all.y(), all.weights()).counted(counts);
    int[] originals = Repeats.originals(given);
    double[] totals = new double[originals.length];
    for (int i = 0; i < originals.length; i++) {
      totals[originals[i]] += given.weights()[i];
    }
    int[] distinct = Indices.where(totals.length, i -> totals[i] > 0);
    int[] rowOf = Arrays.stream(originals).map(i -> Arrays.binarySearch(distinct, i)).toArray();

    Dataset rows =
        Dataset.of(given.columns(), given.y())
            .counted(Vectors.scaled(totals, distinct.length / Vectors.sum(totals)));
    int count = candidates.columns().length;
    int[] varying = Indices.where(count, j -> !rows.columns().get(j).isConstant());
    Dataset table =
        new Dataset(
            rows.columns(Indices.join(varying, Indices.range(count, wanted.length))),
            rows.y(),
            rows.weights());
    Sample sample = Sample.of(settings.family(), settings.kernel(), table, varying.length);
    requireEnough(sample);
    int[] columns = Indices.take(wanted, varying);
    List<String> names = new ArrayList<>();
    Groups groups = groups(settings, columns, table, names);
    return new Problem(
        settings, table, columns, candidates.unscreened(), rowOf, sample, groups, names);
  }

  private static void requireEnough(Sample sample) {
    int needed = FEWEST_ROWS + sample.design().length - 1;
    Checks.require(
        sample.count() >= needed,
        "Too few rows: there are %s, and a fit needs %s. Give more rows, or fewer covariates.",
        sample.count(),
        needed);
    Checks.require(
        !Column.isConstant(sample.y()),
        "The response y is constant in these rows, so no variable can explain it.");
  }

  /** The user's groups, and then a group of its own for each variable that is in none. */
  private static Groups groups(
      Settings settings, int[] columns, Dataset table, List<String> names) {
    if (settings.groups().isEmpty()) {
      return Groups.single(columns.length);
    }
    List<int[]> members = new ArrayList<>();
    settings
        .groups()
        .forEach(
            (name, own) -> {
              names.add(name);
              members.add(
                  Indices.union(
                      Arrays.stream(own)
                          .map(j -> Arrays.binarySearch(columns, j))
                          .filter(j -> j >= 0)
                          .toArray()));
            });
    for (int j : Indices.minus(Indices.range(0, columns.length), new Groups(members).variables())) {
      names.add(table.columns().get(j).name());
      members.add(new int[] {j});
    }
    return new Groups(members);
  }

  /** The same problem with another centred response. */
  public Problem withResponse(double[] y) {
    return new Problem(
        settings,
        table.withResponse(y),
        columns,
        unscreened,
        rowOf,
        sample.withResponse(y),
        groups,
        groupNames);
  }
}
