package ngk.internal.frontend.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.sampling.RowOrder;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.People;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Finds the columns that a fit cannot use, and prepares a raw table for the default method. */
public final class UnusableColumns {
  /**
   * A factor with more levels than this is replaced by its {@link LevelScores}, or refused where
   * that cannot be done.
   */
  private static final int MOST_LEVELS = 500;

  private UnusableColumns() {}

  /** Refuses all the columns that cannot be used, in one message. */
  static void refuse(Frame data, String advice) {
    List<String> problems =
        data.columns().stream()
            .flatMap(
                column ->
                    problem(column, data)
                        .map(text -> "Column '" + column.name() + "' " + text)
                        .stream())
            .toList();
    Checks.require(problems.isEmpty(), "%s%s", String.join(" ", problems), advice);
  }

  /**
   * What is wrong with a column and what to do, as the rest of a sentence that begins with its
   * name.
   */
  private static Optional<String> problem(Column column, Frame data) {
    if (data.types().unreadable().contains(column.name())
        && !data.types().dropped().containsKey(column.name())) {
      return Optional.of("holds neither numbers, labels nor dates. Convert it to one of those.");
    }
    if (column.missingCount() == column.values().length) {
      return Optional.of("has no values: every cell is missing. Drop it.");
    }
    if (column.isFactor()) {
      return labels(column, data.isText(column))
          .or(
              () ->
                  column.levels().size() > MOST_LEVELS
                      ? Optional.of(
                          "has %s levels, and the limit is %s for a covariate, a forced column, or any method but the default. Merge its rare levels, or drop it."
                              .formatted(column.levels().size(), MOST_LEVELS))
                      : Optional.empty());
    }
    double[] values = column.values();
    if (Vectors.max(values) == Double.POSITIVE_INFINITY
        || Vectors.min(values) == Double.NEGATIVE_INFINITY) {
      return Optional.of(
          "has infinite values, the first in row %s. Drop those rows, or make those cells missing."
              .formatted(Indices.where(values.length, i -> Double.isInfinite(values[i]))[0] + 1));
    }
    return DataChecks.isInRange(values)
        ? Optional.empty()
        : Optional.of("has values beyond 1e100, or a range below 1e-100. Rescale it.");
  }

  private static Optional<String> labels(Column column, boolean text) {
    List<String> levels = column.levels();
    int n = column.values().length;
    if (text && TextValues.lookNumeric(levels)) {
      return Optional.of(
          "is text that looks numeric (%s). Convert it to numbers, or to a factor or categorical if these are labels."
              .formatted(TextValues.examples(levels)));
    }
    if (text && TextValues.lookLikeDates(levels)) {
      return Optional.of(
          "is text that looks like dates. Convert it to dates, or to a factor or categorical if these are labels.");
    }
    return levels.size() < n && !(text && levels.size() > 10 && levels.size() > 0.8 * n)
        ? Optional.empty()
        : Optional.of(
            "has %s distinct labels in %s rows, so it looks like an ID. Drop it, or merge its labels into fewer levels."
                .formatted(levels.size(), n));
  }

  /**
   * The data as the default method takes them. Blank text is missing, an empty column is constant,
   * and a factor of very many levels is replaced by its scores. If {@code drop} is set, the columns
   * that cannot be used become constant too, and otherwise they are refused.
   *
   * @param fixed the covariates and forced columns, which are neither replaced nor dropped
   */
  public static Frame prepared(Frame given, Family family, int[] fixed, boolean drop) {
    Frame data = given.withBlanksMissing();
    DataChecks.requireRowsAndColumns(data);
    List<Column> columns = new ArrayList<>(data.columns());
    Map<String, LevelScores> scored = new HashMap<>();
    Map<String, String> dropped = new LinkedHashMap<>();
    for (int j : Indices.minus(Indices.range(0, columns.size()), fixed)) {
      Column column = columns.get(j);
      if (column.levels().size() > MOST_LEVELS && labels(column, data.isText(column)).isEmpty()) {
        LevelScores.Fitted found = scored(column, data, family);
        scored.put(column.name(), found.scores());
        columns.set(j, found.column());
        continue;
      }
      Optional<String> reason =
          drop
              ? problem(column, data)
                  .or(() -> Optional.of("is constant.").filter(text -> column.isConstant()))
              : Optional.empty();
      reason.ifPresent(
          text -> dropped.put(column.name(), text.split("[.]( |$)(?![^(]*[)])", -1)[0]));
      if (reason.isPresent() || column.missingCount() == data.rowCount()) {
        columns.set(j, Column.numeric(column.name(), new double[data.rowCount()]));
      }
    }
    Frame prepared = data.with(columns, data.types().prepared(scored, dropped));
    refuse(prepared, drop ? "" : " To leave such columns out, set unusable to \"drop\".");
    return prepared;
  }

  private static LevelScores.Fitted scored(Column factor, Frame data, Family family) {
    Dataset table =
        DataChecks.table(
            data.with(List.of(Column.numeric("", new double[data.rowCount()])), ColumnTypes.PLAIN),
            family);
    int[] units = new int[data.rowCount()];
    int[] order = RowOrder.of(table.withColumns(List.of(factor)), Workers.serial());
    // A subject's rows share a fold, or a level that only they have would seem to predict them.
    for (int at = 0; at < order.length; at++) {
      units[order[at]] =
          data.groupings().factors().isEmpty()
              ? at
              : (int) data.groupings().factors().get(0).values()[order[at]];
    }
    return LevelScores.of(
        factor,
        family.targets(table.response(), table.weights(), table.offset()),
        People.weights(table),
        units);
  }
}
