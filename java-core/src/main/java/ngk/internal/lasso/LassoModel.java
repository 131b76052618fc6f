package ngk.internal.lasso;

import java.util.List;
import ngk.internal.data.Column;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/**
 * A linear predictor, as plain arrays with one entry for each term.
 *
 * @param columns positions in the list given to {@link #predict}
 * @param levels the level code that a term indicates, or −1 for a numeric column
 */
public record LassoModel(int[] columns, int[] levels, double[] coefficients, double intercept) {
  public double[] predict(List<Column> inputs, int rows) {
    double[] predictions = Vectors.filled(rows, intercept);
    for (int t = 0; t < columns.length; t++) {
      double[] values = new Regressor(columns[t], levels[t]).values(inputs);
      Vectors.addScaled(predictions, coefficients[t], values);
    }
    return predictions;
  }

  LassoModel withoutZeros() {
    int[] kept = Indices.where(coefficients.length, t -> coefficients[t] != 0);
    return new LassoModel(
        Indices.take(columns, kept),
        Indices.take(levels, kept),
        Vectors.take(coefficients, kept),
        intercept);
  }
}
