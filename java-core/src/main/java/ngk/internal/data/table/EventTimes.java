package ngk.internal.data.table;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The distinct event times, stratum after stratum, and the range of them at which each row is at
 * risk. A row that ends in an event has it at the last time of its range.
 *
 * @param starts where each stratum's times begin, and then where the last one's end
 * @param from each row's first position in {@code times}
 * @param to the position after each row's last time
 */
public record EventTimes(double[] times, int[] starts, int[] from, int[] to) {
  static EventTimes of(Times y) {
    int n = y.values().length;
    int[] ended = Indices.where(n, i -> y.events()[i] > 0);
    double[][] byStratum = new double[y.stratumCount()][0];
    Ranks strata = Ranks.of(Vectors.of(ended.length, e -> y.stratum(ended[e])));
    for (int run = 0; run < strata.distinct(); run++) {
      int[] rows = Indices.take(ended, strata.run(run));
      double[] sorted = Vectors.sorted(Vectors.shifted(Vectors.take(y.values(), rows), 0));
      byStratum[y.stratum(rows[0])] =
          Vectors.take(
              sorted, Indices.where(sorted.length, e -> e == 0 || sorted[e] > sorted[e - 1]));
    }

    return at(byStratum, y);
  }

  /** The ranges at which some rows are at risk, among any ascending times of each stratum. */
  public static EventTimes at(double[][] byStratum, Times y) {
    int n = y.values().length;
    int[] starts = new int[byStratum.length + 1];
    for (int s = 0; s < byStratum.length; s++) {
      starts[s + 1] = starts[s] + byStratum[s].length;
    }
    int[] from = new int[n];
    int[] to = new int[n];
    for (int i = 0; i < n; i++) {
      int s = y.stratum(i);
      from[i] = starts[s] + countUpTo(byStratum[s], y.entry(i));
      to[i] = starts[s] + countUpTo(byStratum[s], y.values()[i]);
    }
    return new EventTimes(Matrices.flatten(byStratum), starts, from, to);
  }

  /** How many of some distinct ascending times are no later than a time. */
  public static int countUpTo(double[] ascending, double time) {
    int found = Arrays.binarySearch(ascending, time + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /**
   * Returns, for each event time, the total of a value over the rows at risk. The sums run over a
   * binary tree of the times, since subtracting late entrants from a running total would lose small
   * risks to rounding.
   */
  public double[] overRowsAtRisk(double[] byRow) {
    int size = times.length;
    double[] tree = new double[2 * size];
    for (int i = 0; i < byRow.length; i++) {
      for (int low = from[i] + size, high = to[i] + size; low < high; low /= 2, high /= 2) {
        if (low % 2 == 1) {
          tree[low++] += byRow[i];
        }
        if (high % 2 == 1) {
          tree[--high] += byRow[i];
        }
      }
    }
    for (int node = 2; node < tree.length; node++) {
      tree[node] += tree[node / 2];
    }
    return Arrays.copyOfRange(tree, size, 2 * size);
  }

  /** For each row, the total of a value over the times at which it is at risk. */
  public double[] overTimesAtRisk(double[] byTime) {
    int size = times.length;
    double[] tree = new double[2 * size];
    System.arraycopy(byTime, 0, tree, size, size);
    for (int node = size - 1; node > 0; node--) {
      tree[node] = tree[2 * node] + tree[2 * node + 1];
    }
    double[] sums = new double[from.length];
    for (int i = 0; i < sums.length; i++) {
      for (int low = from[i] + size, high = to[i] + size; low < high; low /= 2, high /= 2) {
        if (low % 2 == 1) {
          sums[i] += tree[low++];
        }
        if (high % 2 == 1) {
          sums[i] += tree[--high];
        }
      }
    }
    return sums;
  }
}
