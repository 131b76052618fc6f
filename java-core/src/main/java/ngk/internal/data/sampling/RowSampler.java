package ngk.internal.data.sampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Takes a subset of the rows wherever all of them would cost too much. The rows must be in their
 * {@link RowOrder}, so that the first ones are a fair sample.
 *
 * <p>A {@link #fair} sample is just those first rows, and suits an estimate of an average. A {@link
 * #sample} is for fitting a model, which learns nothing about a value that it never sees. So it
 * also holds some rows of every rare class, level and value, and it takes the rows of a cluster
 * together.
 *
 * @param columns the columns whose rare values a sample keeps
 * @param clusters each row's cluster or matched set; empty if there are none
 * @param classes each row's class or kind of event, counted from 0; empty if there are none
 */
public record RowSampler(List<Column> columns, double[] classes, int[] clusters, int rows) {
  /** A sample takes at most this many rows of a cluster before it moves on to the next cluster. */
  private static final int CLUSTER_PIECE = 40;

  /** A sample holds one row of each rare value, and one more for every so many rows of its size. */
  private static final int ROWS_PER_RARE_ROW = 2000;

  /** The rows that are added for rare values make a sample larger by at most this share. */
  private static final double MOST_ADDED = 0.25;

  /** The sampler of a table's rows. */
  public static RowSampler of(Dataset table) {
    return of(table.columns(), table.response(), table.dependence());
  }

  /** The sampler of rows that have these columns, this response and this dependence. */
  public static RowSampler of(List<Column> columns, Response response, Dependence dependence) {
    double[] classes = response.isLabels() ? response.values() : response.events();
    int rows = response.values().length;
    int[] clusters = dependence.any() ? dependence.clusters() : RowOrder.matchedSets(response);
    return new RowSampler(columns, classes, clusters, rows);
  }

  /** The sampler of the rows of some columns, of which there must be at least one. */
  public static RowSampler of(List<Column> columns) {
    return new RowSampler(columns, new double[0], new int[0], columns.get(0).values().length);
  }

  /** A fair sample of at most {@code count} of so many rows. */
  public static int[] fair(int rows, int count) {
    return Indices.range(0, Math.min(rows, count));
  }

  /** The values of a fair sample of at most {@code count} rows. */
  public static double[] fair(double[] values, int count) {
    return Arrays.copyOf(values, Math.min(values.length, count));
  }

  /**
   * A fair sample of at most {@code count} observations, as the row of each. A row is listed about
   * as often as the number of observations that it holds calls for.
   */
  public static int[] fairObservations(double[] observationsInRow, int count) {
    double total = Vectors.sum(observationsInRow);
    int[] rows = new int[(int) Math.min(count, total)];
    double step = total / rows.length;
    double passed = 0;
    for (int row = 0, next = 0; next < rows.length; row++) {
      passed += observationsInRow[row];
      while (next < rows.length && (next + 0.5) * step < passed) {
        rows[next++] = row;
      }
    }
    return rows;
  }

  /** A fair sample of {@code count} rows, and the rows that it needs for rare values, ascending. */
  public int[] sample(int count) {
    if (count >= rows) {
      return Indices.range(0, rows);
    }
    int[] fair = Indices.first(order(), count);
    return Indices.union(fair, rareRows(fair));
  }

  /**
   * Disjoint blocks of about {@code size} rows, each ascending. If {@code most} blocks do not hold
   * all the rows, the rows for the rare values are dealt out among them.
   */
  public List<int[]> blocks(int size, int most) {
    int count = (int) Math.max(1, Math.round(rows / (double) size));
    int taken = Math.min(count, most);
    int[] order = order();
    IntUnaryOperator start = block -> (int) ((long) block * rows / count);
    int[] rare =
        taken == count ? new int[0] : rareRows(Arrays.copyOf(order, start.applyAsInt(taken)));
    return IntStream.range(0, taken)
        .mapToObj(
            block ->
                Indices.union(
                    Arrays.copyOfRange(order, start.applyAsInt(block), start.applyAsInt(block + 1)),
                    Indices.take(rare, Indices.where(rare.length, at -> at % taken == block))))
        .toList();
  }

  /** The rows in an order whose every start holds many clusters: a piece of each in turn. */
  private int[] order() {
    if (clusters.length == 0) {
      return Indices.range(0, rows);
    }
    double[] pieces = new double[rows];
    for (int i = 1, place = 0; i < rows; i++) {
      place = clusters[i] == clusters[i - 1] ? place + 1 : 0;
      pieces[i] = Math.floor(place / (double) CLUSTER_PIECE);
    }
    return Ranks.order(pieces);
  }

  /**
   * The rows that a fair sample lacks of the strata that are rare in it. If they are too many, the
   * classes come first, then the levels and rare values of each column in turn, and the extremes
   * last.
   */
  private int[] rareRows(int[] fair) {
    BitSet taken = new BitSet(rows);
    Arrays.stream(fair).forEach(taken::set);
    int wanted = 1 + fair.length / ROWS_PER_RARE_ROW;
    Stream<Strata> strata =
        Stream.of(
                Stream.of(classes).filter(values -> values.length > 0).map(Strata::ofLevels),
                columns.stream().map(column -> Strata.of(column, fair)),
                columns.stream().filter(column -> !column.isFactor()).map(Strata::ofExtremes))
            .flatMap(some -> some);
    IntStream.Builder added = IntStream.builder();
    int room = (int) (MOST_ADDED * fair.length);
    for (Strata each : strata.toList()) {
      for (int row : each.lacking(taken, wanted, room)) {
        taken.set(row);
        added.add(row);
        room--;
      }
    }
    return added.build().toArray();
  }
}
