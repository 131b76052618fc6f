package ngk.internal.data;

import java.util.Arrays;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * Checked training data. A missing cell is NaN.
 *
 * @param weights each row's precision
 * @param offset what is added to each row's predictor; zeros if there is none
 */
public record Dataset(
    List<Column> columns, Response response, double[] weights, double[] offset, Subjects subjects) {
  public static Dataset of(List<Column> columns, double[] y) {
    return of(columns, Response.of(y));
  }

  public static Dataset of(List<Column> columns, Response response) {
    int n = response.values().length;
    return new Dataset(columns, response, Vectors.filled(n, 1), new double[n], Subjects.NONE);
  }

  /** The response's values. */
  public double[] y() {
    return response.values();
  }

  public int rowCount() {
    return weights.length;
  }

  public boolean hasOffset() {
    return Vectors.min(offset) != 0 || Vectors.max(offset) != 0;
  }

  public Dataset rows(int[] rows) {
    return new Dataset(
        columns.stream().map(column -> column.rows(rows)).toList(),
        response.rows(rows),
        Vectors.take(weights, rows),
        Vectors.take(offset, rows),
        subjects.rows(rows));
  }

  /** The rows with a positive weight. */
  public Dataset weighted(double[] others) {
    Dataset weighted = new Dataset(columns, response, others, offset, subjects);
    int[] used = Indices.where(others.length, i -> others[i] > 0);
    return used.length == others.length ? weighted : weighted.rows(used);
  }

  public Dataset withResponse(double[] values) {
    return new Dataset(columns, response.withValues(values), weights, offset, subjects);
  }

  public Dataset withColumns(List<Column> others) {
    return new Dataset(others, response, weights, offset, subjects);
  }

  public Dataset withSubjects(Subjects others) {
    return new Dataset(columns, response, weights, offset, others);
  }

  public List<Column> columns(int[] positions) {
    return Arrays.stream(positions).mapToObj(columns::get).toList();
  }
}
