package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dependence;
import ngk.internal.numerics.linalg.Indices;

/** Fair samples of a problem's rows, which are in random order but for their subjects. */
public final class Blocks {
  /** A block takes at most this many rows of one subject, so that it holds several. */
  private static final int PIECE = 40;

  private Blocks() {}

  /** At most {@code count} rows, ascending. */
  public static int[] first(Dependence dependence, int rows, int count) {
    return dependence.any() && rows > count
        ? Indices.union(Indices.first(dependence.interleaved(rows, PIECE), count))
        : Indices.range(0, Math.min(rows, count));
  }

  /**
   * At most {@code most} disjoint blocks of about {@code size} rows, whose deviances are summed.
   */
  public static List<Sample> of(Sample sample, int size, int most) {
    int n = sample.count();
    // Each unpenalised term uses a row up.
    int rows = Math.max(size, 5 * sample.design().length);
    int count = (int) Math.max(1, Math.round(n / (double) rows));
    int[] order = sample.inputs().dependence().interleaved(n, PIECE);
    return IntStream.range(0, Math.min(count, most))
        .mapToObj(
            b ->
                sample.rows(
                    Indices.union(
                        Arrays.copyOfRange(
                            order, (int) ((long) b * n / count), (int) ((b + 1L) * n / count)))))
        .toList();
  }
}
