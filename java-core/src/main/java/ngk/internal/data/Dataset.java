package ngk.internal.data;

import java.util.Arrays;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * Checked training data.
 *
 * @param y the response; 0 or 1 for two classes
 * @param weights how many times each row counts
 */
public record Dataset(List<Column> columns, double[] y, double[] weights) {
  public static Dataset of(List<Column> columns, double[] y) {
    return new Dataset(columns, y, Vectors.filled(y.length, 1));
  }

  public int rowCount() {
    return y.length;
  }

  public Dataset rows(int[] rows) {
    List<Column> subset = columns.stream().map(column -> column.rows(rows)).toList();
    return new Dataset(subset, Vectors.take(y, rows), Vectors.take(weights, rows));
  }

  /** The rows with a positive count, weighted by it. */
  public Dataset counted(double[] counts) {
    Dataset weighted = new Dataset(columns, y, Vectors.times(weights, counts));
    int[] used = Indices.where(counts.length, i -> counts[i] > 0);
    return used.length == counts.length ? weighted : weighted.rows(used);
  }

  public Dataset withResponse(double[] response) {
    return new Dataset(columns, response, weights);
  }

  public List<Column> columns(int[] positions) {
    return Arrays.stream(positions).mapToObj(columns::get).toList();
  }
}
