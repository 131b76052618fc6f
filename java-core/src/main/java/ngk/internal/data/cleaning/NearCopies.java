package ngk.internal.data.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Finds rows that were entered again with rounding, or with one column changed, such as an ID.
 *
 * <p>The distance of two rows is their second largest difference, in standard deviations. Close
 * pairs are copies only if they are isolated (widening the bound threefold finds few more), are far
 * commoner than independent columns would make them, and nearly always agree in the response.
 */
final class NearCopies {
  private static final List<Double> BOUNDS = List.of(0.2, 0.06, 0.01, 1e-9);
  private static final int MOST_COLUMNS = 48;
  private static final int FEWEST_PAIRS = 4;
  private static final double PROBE_WORK = 2e6;
  private static final double MERGE_WORK = 2e8;

  private final int rows;
  private final double[][] x;
  private final double[] sds;
  private final double[] y;
  private final double sdOfY;
  private final double[] offset;
  private final double sdOfOffset;
  private final double[][] responseArrays;

  private NearCopies(Dataset table, List<Column> columns) {
    this.rows = table.rowCount();
    this.x = Matrices.of(columns.size(), j -> columns.get(j).values());
    this.sds =
        Vectors.of(
            x.length, j -> columns.get(j).isFactor() ? Double.MIN_NORMAL : standardDeviation(x[j]));
    this.y = table.y();
    this.sdOfY = table.response().isLabels() ? Double.MIN_NORMAL : standardDeviation(y);
    this.offset = table.offset();
    this.sdOfOffset = standardDeviation(offset);
    this.responseArrays = table.response().parts();
  }

  private static double[] finiteSample(double[] values) {
    return Arrays.stream(RowSampler.fair(values, 500)).filter(Double::isFinite).toArray();
  }

  private static double standardDeviation(double[] values) {
    double[] finiteSample = finiteSample(values);
    return finiteSample.length == 0
        ? 1
        : Moments.of(finiteSample).norm() / Math.sqrt(finiteSample.length) + Double.MIN_NORMAL;
  }

  private static int distinct(double[] values) {
    return (int) Arrays.stream(finiteSample(values)).distinct().count();
  }

  /** For each row, the first one that it copies, or itself. The rows must be in random order. */
  static int[] originals(Dataset table) {
    List<Column> all = table.columns();
    int stride = 1 + all.size() / (4 * MOST_COLUMNS);
    List<Column> some = table.columns(Indices.where(all.size(), j -> j % stride == 0));
    double[] distinctCounts =
        Vectors.of(some.size(), j -> some.get(j).isFactor() ? 0 : distinct(some.get(j).values()));
    double many = Math.min(20, table.rowCount() / 3.0);
    int continuous =
        Indices.where(distinctCounts.length, j -> distinctCounts[j] >= many).length
            + (distinct(table.y()) >= many ? 1 : 0);
    if (some.size() < 3 || continuous < 2) {
      return Indices.range(0, table.rowCount());
    }
    return new NearCopies(
            table,
            Arrays.stream(Indices.largest(distinctCounts, MOST_COLUMNS))
                .mapToObj(some::get)
                .toList())
        .originals();
  }

  private int[] originals() {
    int probes = (int) Math.min(rows, Vectors.clamp(PROBE_WORK / rows, 15, 400));
    List<double[]> pairs = new ArrayList<>();
    for (int i = 0; i < probes; i++) {
      for (int other = i + 1; other < rows; other++) {
        double distance = distance(i, other, 3 * BOUNDS.get(0));
        if (distance <= 3 * BOUNDS.get(0)) {
          pairs.add(new double[] {distance, Math.abs(y[i] - y[other]) / sdOfY});
        }
      }
      if (pairs.size() > 500 * probes) {
        return Indices.range(0, rows);
      }
    }
    double compared = probes * (rows - (probes + 1) / 2.0);
    return BOUNDS.stream()
        .filter(bound -> copied(pairs, bound, compared))
        .findFirst()
        .map(this::merged)
        .orElseGet(() -> Indices.range(0, rows));
  }

  private boolean copied(List<double[]> pairs, double bound, double compared) {
    long close = pairs.stream().filter(pair -> pair[0] <= bound).count();
    long copies = pairs.stream().filter(pair -> Math.max(pair[0], pair[1]) <= bound).count();
    long wider =
        pairs.stream()
            .filter(pair -> Math.max(pair[0], pair[1]) <= Math.max(3 * bound, 0.01))
            .count();
    return copies >= FEWEST_PAIRS
        && copies >= 0.8 * close
        && wider <= 1.3 * copies
        && copies > 30 * compared * chance(bound);
  }

  /** The share of pairs that independent columns would bring within a bound. */
  private double chance(double bound) {
    double[] shares = Vectors.of(x.length, j -> share(x[j], bound * sds[j]));
    double all = Arrays.stream(shares).reduce(share(y, bound * sdOfY), (a, b) -> a * b);
    return all * Vectors.sum(Vectors.map(shares, share -> 1 / share));
  }

  private static double share(double[] values, double gap) {
    double[] some = RowSampler.fair(values, 200);
    int count = some.length;
    double close = 1;
    for (int i = 0; i < count; i++) {
      for (int other = 0; other < i; other++) {
        close += Math.abs(some[i] - some[other]) > gap ? 0 : 1;
      }
    }
    return close / (1 + count * (count - 1) / 2.0);
  }

  /**
   * Returns the distance between two rows, or some value above the bound as soon as the distance is
   * known to exceed it.
   */
  private double distance(int a, int b, double bound) {
    double largest = 0;
    double second = 0;
    for (int j = 0; j < x.length && second <= bound; j++) {
      double gap =
          Double.isNaN(x[j][a]) != Double.isNaN(x[j][b])
              ? 1e3
              : Math.abs(x[j][a] - x[j][b]) / sds[j];
      if (gap > second) {
        second = Math.min(gap, largest);
        largest = Math.max(gap, largest);
      }
    }
    return second;
  }

  /** Whether two rows have the same response and offset, to within a bound. */
  private boolean agree(int a, int b, double bound) {
    return Math.abs(y[a] - y[b]) <= bound * sdOfY
        && Math.abs(offset[a] - offset[b]) <= bound * sdOfOffset
        && Arrays.stream(responseArrays).skip(1).allMatch(array -> array[a] == array[b]);
  }

  /**
   * Returns each row's original under a bound on the distance. Copies are sought among neighbours
   * in the sorted order of each of the two columns with the most distinct values.
   */
  private int[] merged(double bound) {
    int[] originals = Indices.range(0, rows);
    for (int key = 0; key < 2; key++) {
      double[] values =
          Vectors.map(x[key], value -> Double.isNaN(value) ? Double.MAX_VALUE : value);
      int[] order = Ranks.order(values);
      for (int at = 0; at < rows; at++) {
        int a = order[at];
        int end = (int) Math.min(rows, at + MERGE_WORK / rows);
        for (int next = at + 1;
            next < end && values[order[next]] - values[a] <= bound * sds[key];
            next++) {
          int b = order[next];
          if (agree(a, b, bound) && distance(a, b, bound) <= bound) {
            originals[Math.max(a, b)] = Math.min(originals[Math.max(a, b)], Math.min(a, b));
          }
        }
      }
    }
    Arrays.setAll(originals, i -> originals[originals[i]]);
    return originals;
  }
}
