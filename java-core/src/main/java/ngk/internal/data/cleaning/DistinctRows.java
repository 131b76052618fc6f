package ngk.internal.data.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowOrder;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A table in which copied rows are one weighted row, and the weights add up to the observations. A
 * copy carries no new evidence, so counting it as a row would create false selections.
 *
 * @param rowOf for each row given, its position in the table, or −1 if its weight is 0
 * @param copies how many of the rows given were exact copies of others
 * @param nearCopies how many more were near copies
 */
public record DistinctRows(Dataset table, int[] rowOf, int copies, int nearCopies) {
  /**
   * The paper's method repeats rows by their weights, unless the number of rows would grow by more
   * than this ratio.
   */
  private static final int MOST_GROWTH = 20;

  /** Merges exact copies. */
  public static DistinctRows of(Dataset given, int fewestRows) {
    double[] weights = given.weights();
    return of(given, Indices.where(weights.length, i -> weights[i] > 0), weights, fewestRows);
  }

  /**
   * Merges exact copies for the paper's method, which reads a whole-number weight as that many
   * copies of a row.
   */
  public static DistinctRows ofRepeated(Dataset given, int fewestRows) {
    int n = given.rowCount();
    double[] weights = given.weights();
    if (Arrays.stream(weights).anyMatch(w -> w != Math.rint(w))
        || Vectors.sum(weights) > Math.min(2e6, MOST_GROWTH * Math.max(n, 500.0))) {
      return of(given, fewestRows);
    }
    int[] source =
        IntStream.range(0, n)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(copy -> i))
            .toArray();
    return of(given, source, Vectors.filled(n, 1), fewestRows);
  }

  /** Merges the copies among the rows that {@code source} lists, ascending. */
  private static DistinctRows of(Dataset given, int[] source, double[] weights, int fewestRows) {
    int n = given.rowCount();
    Dataset all = given.withWeights(weights);
    Dataset rows = Arrays.equals(source, Indices.range(0, n)) ? all : all.rows(source);
    int[] rowOf = new int[n];
    Arrays.fill(rowOf, -1);
    for (int i = 0; i < source.length; i++) {
      rowOf[source[i]] = i;
    }
    boolean keepAll = !canBeCopies(rows) || !Repeats.anyEqual(rows);
    DistinctRows merged =
        new DistinctRows(rows, rowOf, 0, 0)
            .merged(
                keepAll
                    ? Indices.range(0, source.length)
                    : Repeats.originals(withOffsetAndResponseColumns(rows), fewestRows));
    int positive = Indices.where(n, i -> rowOf[i] >= 0).length;
    return new DistinctRows(
        merged.table, merged.rowOf, Math.max(0, positive - merged.table.rowCount()), 0);
  }

  /**
   * Adds the offset and the response's further arrays as columns, because rows that differ in any
   * of them are not copies.
   */
  private static Dataset withOffsetAndResponseColumns(Dataset rows) {
    List<Column> columns = new ArrayList<>(rows.columns());
    columns.add(Column.numeric("offset", rows.offset()));
    Arrays.stream(rows.response().parts())
        .skip(1)
        .forEach(part -> columns.add(Column.numeric("response", part)));
    return rows.withColumns(columns);
  }

  /** Returns these rows in their {@link RowOrder}, with near copies merged too. */
  public DistinctRows shuffled(Workers workers) {
    int[] order = RowOrder.of(table, workers);
    int[] positions = new int[order.length];
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    DistinctRows ordered = new DistinctRows(table.rows(order), moved(i -> positions[i]), copies, 0);
    DistinctRows merged =
        canBeCopies(table) ? ordered.merged(NearCopies.originals(ordered.table)) : ordered;
    return new DistinctRows(
        merged.table, merged.rowOf, copies, order.length - merged.table.rowCount());
  }

  /**
   * Dependent rows repeat by their nature. So do the respondents of a survey, the members of a
   * matched set, and pieces of follow-up that were cut at common times.
   */
  private static boolean canBeCopies(Dataset rows) {
    return !rows.dependence().any()
        && !rows.dependence().survey().any()
        && !rows.response().isMatched()
        && !(rows.response() instanceof Times y && y.entries().length > 0);
  }

  private int[] moved(IntUnaryOperator position) {
    return Arrays.stream(rowOf).map(i -> i < 0 ? -1 : position.applyAsInt(i)).toArray();
  }

  /**
   * Merges each row into its original. A merged row has the total weight of its copies, and the
   * largest of their counts.
   */
  private DistinctRows merged(int[] originals) {
    double[] totals = new double[originals.length];
    double[] counts = new double[originals.length];
    for (int i = 0; i < originals.length; i++) {
      totals[originals[i]] += table.weights()[i];
      counts[originals[i]] = Math.max(counts[originals[i]], table.counts()[i]);
    }
    int[] kept = Indices.where(totals.length, i -> totals[i] > 0);
    return new DistinctRows(
        table
            .withCounts(counts)
            .weighted(Vectors.scaled(totals, Vectors.sum(counts) / Vectors.sum(totals))),
        kept.length == totals.length ? rowOf : moved(i -> Arrays.binarySearch(kept, originals[i])),
        copies,
        nearCopies);
  }
}
