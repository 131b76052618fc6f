package ngk.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * Who each row belongs to. Rows of one subject share a random intercept.
 *
 * @param ids each row's position in {@code labels}, or −1 for a subject that is not known
 */
public record Subjects(int[] ids, List<String> labels) {
  /** Independent rows. */
  public static final Subjects NONE = new Subjects(new int[0], List.of());

  /** The subjects that a factor names. */
  public static Subjects of(Column factor) {
    return new Subjects(
        Arrays.stream(factor.values())
            .mapToInt(code -> Double.isNaN(code) ? -1 : (int) code)
            .toArray(),
        factor.levels());
  }

  public boolean any() {
    return ids.length > 0;
  }

  public Subjects rows(int[] rows) {
    return any() ? new Subjects(Indices.take(ids, rows), labels) : this;
  }

  /** Each subject's total of a value that is given for each row. */
  public double[] sums(double[] values) {
    double[] sums = new double[labels.size()];
    for (int i = 0; i < ids.length; i++) {
      if (ids[i] >= 0) {
        sums[ids[i]] += values[i];
      }
    }
    return sums;
  }

  /** Each row's value of one that is given for each subject; 0 for a subject that is not known. */
  public double[] spread(double[] bySubject) {
    return Vectors.of(ids.length, i -> ids[i] < 0 ? 0 : bySubject[ids[i]]);
  }

  /** Whether a row and a row of other data belong to one known subject. */
  public boolean same(int row, Subjects others, int other) {
    return others.any() && ids[row] >= 0 && ids[row] == others.ids[other];
  }

  /** The end of the run of one subject's rows in which a row stands. */
  public int endOfRun(int row) {
    int end = row + 1;
    while (end < ids.length && ids[end] == ids[row]) {
      end++;
    }
    return end;
  }

  /** The rows of each subject that has any. */
  public List<int[]> members() {
    Ranks ranks = Ranks.of(Arrays.stream(ids).asDoubleStream().toArray());
    return IntStream.range(0, ranks.distinct()).mapToObj(ranks::run).toList();
  }

  /**
   * The rows in an order whose every start holds many subjects: a piece of each in turn. The rows
   * of one subject must lie together.
   */
  public int[] interleaved(int rows, int piece) {
    if (!any()) {
      return Indices.range(0, rows);
    }
    double[] turns = new double[rows];
    for (int i = 1; i < rows; i++) {
      turns[i] = ids[i] == ids[i - 1] ? turns[i - 1] + 1 : 0;
    }
    return Ranks.of(Vectors.map(turns, place -> Math.floor(place / piece))).order();
  }
}
