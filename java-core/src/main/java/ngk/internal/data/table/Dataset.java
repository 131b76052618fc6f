package ngk.internal.data.table;

import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Checked training data. A missing cell is NaN.
 *
 * @param weights what each row's log likelihood is multiplied by
 * @param counts the observations that each row stands for; see {@link WeightType}
 * @param offset what is added to each row's predictor; zeros if there is none
 */
public record Dataset(
    List<Column> columns,
    Response response,
    double[] weights,
    double[] counts,
    double[] offset,
    Dependence dependence) {
  /** Creates a data set in which each row is one observation. */
  public Dataset(
      List<Column> columns,
      Response response,
      double[] weights,
      double[] offset,
      Dependence dependence) {
    this(columns, response, weights, Vectors.filled(weights.length, 1), offset, dependence);
  }

  public static Dataset of(List<Column> columns, double[] y) {
    return of(columns, Response.of(y));
  }

  public static Dataset of(List<Column> columns, Response response) {
    int n = response.values().length;
    return new Dataset(columns, response, Vectors.filled(n, 1), new double[n], Dependence.NONE);
  }

  /** The response's values. */
  public double[] y() {
    return response.values();
  }

  public int rowCount() {
    return weights.length;
  }

  /** How many observations the rows with a positive weight stand for. */
  public double observations() {
    return Vectors.sum(Vectors.of(counts.length, i -> weights[i] > 0 ? counts[i] : 0));
  }

  /** Whether some row stands for several observations. */
  public boolean hasFrequencies() {
    return Vectors.max(counts) > 1;
  }

  public boolean hasOffset() {
    return Vectors.min(offset) != 0 || Vectors.max(offset) != 0;
  }

  public Dataset rows(int[] rows) {
    return new Dataset(
        columns.stream().map(column -> column.rows(rows)).toList(),
        response.rows(rows),
        Vectors.take(weights, rows),
        Vectors.take(counts, rows),
        Vectors.take(offset, rows),
        dependence.rows(rows));
  }

  /**
   * Returns this data set with other weights, and without the rows whose new weight is not
   * positive.
   */
  public Dataset weighted(double[] others) {
    Dataset weighted = withWeights(others);
    int[] used = Indices.where(others.length, i -> others[i] > 0);
    return used.length == others.length ? weighted : weighted.rows(used);
  }

  public Dataset withWeights(double[] others) {
    return new Dataset(columns, response, others, counts, offset, dependence);
  }

  public Dataset withCounts(double[] others) {
    return new Dataset(columns, response, weights, others, offset, dependence);
  }

  public Dataset withResponse(double[] values) {
    return new Dataset(columns, response.withValues(values), weights, counts, offset, dependence);
  }

  public Dataset withOffset(double[] other) {
    return new Dataset(columns, response, weights, counts, other, dependence);
  }

  public Dataset withColumns(List<Column> others) {
    return new Dataset(others, response, weights, counts, offset, dependence);
  }

  public Dataset withDependence(Dependence others) {
    return new Dataset(columns, response, weights, counts, offset, others);
  }

  public List<Column> columns(int[] positions) {
    return Arrays.stream(positions).mapToObj(columns::get).toList();
  }
}
