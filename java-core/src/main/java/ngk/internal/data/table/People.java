package ngk.internal.data.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Says whom the rows stand for when an effect is averaged. A frequency table, shares with their
 * trials, and one row for each person then give the same mean, and so does follow-up that is cut
 * into pieces.
 */
public final class People {
  /** Pieces are matched on at most this many columns. */
  private static final int MOST_COLUMNS = 20;

  /** A column identifies a person if two rows share a value by chance less often than this. */
  private static final double COINCIDENCE = 0.01;

  /**
   * The end of one piece of follow-up, or the start of another, with values that tell whose it is.
   */
  private record Joint(double time, int stratum, List<Double> values) {}

  private People() {}

  /**
   * How much each row counts in a mean: its weight, times its trials or its exposure. A person
   * whose follow-up is cut into pieces counts once, with the columns of the first piece.
   */
  public static double[] weights(Dataset table) {
    double[] weights =
        table.response() instanceof Response.Ratios ratios
            ? Vectors.times(table.weights(), ratios.sizes())
            : table.weights().clone();
    if (table.response() instanceof Times times && times.entries().length > 0) {
      int[] later =
          table.dependence().groupings().stream()
              .map(grouping -> laterPieces(times, grouping))
              .flatMap(Optional::stream)
              .findFirst()
              .orElseGet(() -> continuations(times, table.columns()));
      Vectors.put(weights, later, new double[later.length]);
    }
    return weights;
  }

  /**
   * The rows after each level's first, or empty if a level has rows that overlap in time and so is
   * no one person.
   */
  private static Optional<int[]> laterPieces(Times y, Grouping grouping) {
    double[] ends = Vectors.filled(grouping.labels().size(), Double.NEGATIVE_INFINITY);
    IntStream.Builder later = IntStream.builder();
    for (int row : Ranks.order(y.entries())) {
      int level = grouping.ids()[row];
      if (y.entry(row) < ends[level]) {
        return Optional.empty();
      }
      if (ends[level] > Double.NEGATIVE_INFINITY) {
        later.add(row);
      }
      ends[level] = y.values()[row];
    }
    return Optional.of(later.build().toArray());
  }

  /**
   * The rows that begin when another is censored, and that agree with it in every column or in one
   * that identifies a person. This serves when no grouping names the people.
   */
  private static int[] continuations(Times y, List<Column> all) {
    List<Column> columns = all.subList(0, Math.min(MOST_COLUMNS, all.size()));
    List<List<Column>> keys = new ArrayList<>(List.of(columns));
    columns.stream()
        .filter(People::identifies)
        .limit(3)
        .forEach(column -> keys.add(List.of(column)));
    int n = y.values().length;
    BitSet later = new BitSet(n);
    for (List<Column> key : keys) {
      Set<Joint> ends =
          IntStream.range(0, n)
              .filter(i -> y.events()[i] == 0)
              .mapToObj(i -> joint(y.values()[i], y, key, i))
              .collect(Collectors.toSet());
      IntStream.range(0, n)
          .filter(i -> ends.contains(joint(y.entry(i), y, key, i)))
          .forEach(later::set);
    }
    return later.stream().toArray();
  }

  private static Joint joint(double time, Times y, List<Column> key, int row) {
    return new Joint(
        time, y.stratum(row), key.stream().map(column -> column.values()[row]).toList());
  }

  private static boolean identifies(Column column) {
    Ranks ties = Ranks.of(column.values());
    double pairs = Vectors.sumOfSquares(Vectors.of(ties.distinct(), run -> ties.run(run).length));
    return column.missingCount() == 0 && pairs < COINCIDENCE * Math.pow(column.values().length, 2);
  }
}
