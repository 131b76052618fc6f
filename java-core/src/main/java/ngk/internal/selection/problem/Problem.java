package ngk.internal.selection.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.cleaning.DistinctRows;
import ngk.internal.data.cleaning.Repeats;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.model.noise.SearchScale;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A table made ready for selection: distinct rows, and varying candidates numbered from 0.
 *
 * @param rows the variables, then the covariates, on the distinct rows
 * @param columns each variable's position in the user's table
 * @param unscreened how many candidates there were before screening
 */
public record Problem(
    Settings settings,
    DistinctRows rows,
    int[] columns,
    int unscreened,
    Groups groups,
    List<String> groupNames) {
  /** The default method proposes terms on at most this many rows, and then judges them on all. */
  public static final int EXPLORED_ROWS = 20_000;

  public static final int FEWEST_ROWS = 5;

  /** Sampling weights must leave an effective size of this, beyond the covariates. */
  private static final int FEWEST_OBSERVATIONS = 2;

  /** The paper's method merges copies only if this many rows are left. */
  private static final int FEWEST_MERGED = 10;

  /** A wide table has at least this many columns, and one for every two rows. */
  private static final int WIDE_COLUMNS = 50;

  public static Problem of(Dataset table, Settings settings, Workers workers) {
    return of(table, true, Candidates.of(table, settings, workers), settings, workers);
  }

  /**
   * Prepares a table with given candidates. {@code usersWeights} is false if the weights come from
   * a bootstrap.
   */
  public static Problem of(
      Dataset all,
      boolean usersWeights,
      Candidates candidates,
      Settings settings,
      Workers workers) {
    int[] wanted = Indices.join(candidates.columns(), settings.roles().covariates());
    Dataset narrow = all.withColumns(all.columns(wanted));
    DistinctRows rows =
        settings.refined()
            ? DistinctRows.of(narrow, FEWEST_ROWS).shuffled(workers)
            : usersWeights
                ? DistinctRows.ofRepeated(narrow, FEWEST_MERGED)
                : DistinctRows.of(narrow, FEWEST_MERGED);
    int count = candidates.columns().length;
    int[] varying = Indices.where(count, j -> !rows.table().columns().get(j).isConstant());
    Dataset table =
        rows.table()
            .withColumns(
                rows.table().columns(Indices.join(varying, Indices.range(count, wanted.length))));
    requireEnough(table, varying.length);
    int[] columns = Indices.take(wanted, varying);
    List<String> names = new ArrayList<>();
    Groups groups = groups(settings, columns, table, names);
    return new Problem(
        settings,
        new DistinctRows(table, rows.rowOf(), rows.copies(), rows.nearCopies()),
        columns,
        candidates.unscreened(),
        groups,
        names);
  }

  private static void requireEnough(Dataset table, int variables) {
    int needed =
        FEWEST_ROWS
            + new Design(
                    table.columns().subList(variables, table.columns().size()), table.rowCount())
                .names()
                .size();
    Checks.require(
        table.rowCount() >= needed,
        "Too few rows: there are %s, and a fit needs %s. Give more rows, or fewer covariates.",
        table.rowCount(),
        needed);
    Checks.require(
        table.observations() >= needed - FEWEST_ROWS + FEWEST_OBSERVATIONS,
        "A few weights (sample_weight) outweigh all others, so the rows have an effective size of %s. Trim the largest weights.",
        Math.round(table.observations()));
    Checks.require(
        !Column.isConstant(table.y()) || table.response().isMatched(),
        "The response y is constant%s in these rows, so no variable can explain it.%s",
        table.response().isLabels() ? " (one class)" : "",
        table.response().isTimes()
            ? " For matched cases and controls, give each row's set as strata."
            : "");
  }

  /** The user's groups, and then a separate group for each variable that is in none. */
  private static Groups groups(
      Settings settings, int[] columns, Dataset table, List<String> names) {
    if (settings.roles().groups().isEmpty()) {
      return Groups.single(columns.length);
    }
    List<int[]> members = new ArrayList<>();
    settings
        .roles()
        .groups()
        .forEach(
            (name, groupColumns) -> {
              names.add(name);
              members.add(
                  Indices.union(
                      Arrays.stream(groupColumns)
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

  public Dataset table() {
    return rows.table();
  }

  /** The variables that are always selected, ascending. */
  public int[] forced() {
    return Indices.where(
        columns.length, j -> Indices.find(settings.roles().forced(), columns[j]) >= 0);
  }

  /** 1 if a variable's effect may only rise, −1 if it may only fall, and otherwise 0. */
  public int sign(int variable) {
    return settings.roles().monotone().getOrDefault(columns[variable], 0);
  }

  /** The variables whose effects are monotone, ascending. */
  public int[] monotone() {
    return settings.roles().monotone().isEmpty()
        ? new int[0]
        : Indices.where(columns.length, j -> sign(j) != 0);
  }

  public int rowCount() {
    return table().rowCount();
  }

  /** Whether there are so many columns that some of them will fit the noise well. */
  public boolean isWide() {
    return unscreened >= Math.max(WIDE_COLUMNS, rowCount() / 2)
        && !settings.approximates(rowCount());
  }

  /** All rows, standardised by their own means and spreads. */
  public Sample sample() {
    return Sample.of(settings.family(), settings.kernel().term(), table(), columns.length);
  }

  /**
   * Returns some rows with the weights that they have when a kernel's scales and variances are
   * estimated. Frequencies that look like copies would suggest that there is no noise, and a kernel
   * would then interpolate every row. For this purpose alone, each such row therefore counts as one
   * observation.
   */
  public Sample forKernels(Sample rows) {
    if (!Repeats.areCopies(table())) {
      return rows;
    }
    return rows.withWeights(Vectors.scaled(rows.weights(), rows.count() / rows.observations()))
        .withCounts(Vectors.filled(rows.count(), 1));
  }

  public Problem withResponse(double[] y) {
    return with(table().withResponse(y));
  }

  /** This problem on another table with the same columns. */
  public Problem with(Dataset other) {
    return new Problem(
        settings,
        new DistinctRows(other, rows.rowOf(), rows.copies(), rows.nearCopies()),
        columns,
        unscreened,
        groups,
        groupNames);
  }

  /**
   * The scales on which the response may be fitted. With covariates, an offset, a monotone effect
   * or dependent rows, the response is not transformed.
   */
  public List<SearchScale> searchScales() {
    boolean mayTransform =
        settings.kernel().adaptive()
            && settings.roles().covariates().length == 0
            && !table().hasOffset()
            && settings.roles().monotone().isEmpty()
            && !table().dependence().any();
    return NoiseModel.initial(searchFamily(), 0).searchScales(table(), mayTransform);
  }

  /** The family whose likelihood judges the variables. */
  public Family searchFamily() {
    return settings.kernel().adaptive() && !table().hasOffset()
        ? settings.family().forSelection(table().response())
        : settings.family();
  }
}
