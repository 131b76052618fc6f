package ngk.internal.frontend.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Response;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;

/** The checks that data pass before a fit sees them. Rows in messages count from 1. */
public final class DataChecks {

  /** Squares of values beyond this, or of ranges below its inverse, leave a double's range. */
  private static final double LARGEST = 1e100;

  private DataChecks() {}

  public static void shape(List<Column> columns, int rows, Column response) {
    Set<String> seen = new HashSet<>();
    for (Column column : columns) {
      Checks.require(
          seen.add(column.name()),
          "Duplicate column name '%s'. Give each column a name of its own.",
          column.name());
      Checks.require(
          column.values().length == rows,
          "Column '%s' has length %s, but the first column has %s rows. Give every column the same length.",
          column.name(),
          column.values().length,
          rows);
    }
    if (response != null) {
      Checks.require(
          response.values().length == rows,
          "The response y has length %s, but X has %s rows. Give one response for each row.",
          response.values().length,
          rows);
    }
  }

  static void requireRowsAndColumns(Frame data) {
    int n = data.rowCount();
    Checks.require(
        n >= Problem.FEWEST_ROWS,
        "Too few rows: there %s, and a fit needs at least %s rows.",
        n == 1 ? "is 1 sample" : "are " + n + " samples",
        Problem.FEWEST_ROWS);
    Checks.require(!data.columns().isEmpty(), "X has no columns. Give at least one predictor.");
  }

  /** The data as a table for a fit, with the response as the family codes it. */
  public static Dataset table(Frame data, Family family) {
    int n = data.rowCount();
    requireRowsAndColumns(data);
    UnusableColumns.refuse(data, "");
    Response y = response(data, family);
    double[] weights = RowChecks.weights(data);
    if (y instanceof Response.Ratios ratios) {
      // The trials or exposures count in full, and a row that has 0 of them is left out. Weights
      // that were read as trials or exposures are not used again as weights.
      double[] given = data.details().trials() == null ? Vectors.filled(n, 1) : weights;
      weights = Vectors.of(n, i -> ratios.sizes()[i] > 0 ? given[i] : 0);
      Checks.require(Vectors.max(weights) > 0, "No row has any trials. Give some rows trials.");
      y = new Response.Ratios(y.values(), Vectors.map(ratios.sizes(), s -> s > 0 ? s : 1));
    }
    return new Dataset(
        data.columns(),
        family.suited(y).checked(y),
        weights,
        RowChecks.offset(data),
        Dependence.NONE);
  }

  /** Refuses infinite cells, and lets missing ones pass. */
  public static void noInfinite(List<Column> columns) {
    for (Column column : columns) {
      double[] values = column.values();
      if (Vectors.max(values) == Double.POSITIVE_INFINITY
          || Vectors.min(values) == Double.NEGATIVE_INFINITY) {
        throw Checks.bad(
            "Column '%s' has infinite values, the first in row %s. Drop those rows, or make those cells missing.",
            column.name(), Indices.where(values.length, i -> Double.isInfinite(values[i]))[0] + 1);
      }
    }
  }

  /** Refuses missing and infinite cells. */
  public static void finite(List<Column> columns) {
    List<Column> bad = columns.stream().filter(column -> firstBad(column) >= 0).toList();
    if (!bad.isEmpty()) {
      boolean missing =
          bad.stream().anyMatch(c -> Arrays.stream(c.values()).anyMatch(Double::isNaN));
      boolean infinite =
          bad.stream().anyMatch(c -> Arrays.stream(c.values()).anyMatch(Double::isInfinite));
      throw Checks.bad(
          "%s %s %s %s values, the first in row %s. Drop those rows, or impute the values.",
          bad.size() == 1 ? "Column" : "Columns",
          Checks.quoted(bad.stream().map(Column::name).toList()),
          bad.size() == 1 ? "has" : "have",
          missing && infinite
              ? "missing (NaN) and infinite"
              : missing ? "missing (NaN)" : "infinite",
          bad.stream().mapToInt(DataChecks::firstBad).min().orElseThrow() + 1);
    }
  }

  private static int firstBad(Column column) {
    double[] values = column.values();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }

  static boolean isInRange(double[] values) {
    double high = Vectors.max(values);
    double low = Vectors.min(values);
    return high <= low || (Math.max(high, -low) <= LARGEST && high - low >= 1 / LARGEST);
  }

  /**
   * The response as it was given, with the weights if the family reads them as its trials or
   * exposures.
   */
  public static Response response(Frame data, Family family) {
    Response y = response(data);
    return data.weights() != null
            && !data.groupings().design().any()
            && family.readsWeightsAsSizes(y)
        ? new Response.Ratios(y.values(), RowChecks.weights(data))
        : y;
  }

  /** The response as it was given, before a family codes it. */
  public static Response response(Frame data) {
    Column y = data.y();
    int bad = firstBad(y);
    if (bad >= 0) {
      String what = Double.isNaN(y.values()[bad]) ? "missing (NaN)" : "infinite";
      throw Checks.bad(
          "The response y has %s values, the first in row %s. Drop those rows.", what, bad + 1);
    }
    if (y.isFactor()) {
      TextValues.refuseMissingClass(y);
    } else {
      Checks.require(
          isInRange(y.values()),
          "The response y has values beyond 1e100, or a range below 1e-100. Rescale it.");
    }
    return data.details().response(y.values(), y.levels());
  }
}
