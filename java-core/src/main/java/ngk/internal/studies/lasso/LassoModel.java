package ngk.internal.studies.lasso;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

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

  /**
   * Returns this model for a list of only the selected columns, given their ascending positions.
   */
  public LassoModel on(int[] selected) {
    LassoModel kept = withoutZeros();
    int[] positions =
        Arrays.stream(kept.columns).map(j -> Arrays.binarySearch(selected, j)).toArray();
    return new LassoModel(positions, kept.levels, kept.coefficients, intercept);
  }

  /** For each column, the norm of its centred part of the predictions. */
  public double[] spreads(List<Column> inputs) {
    double[] spreads = new double[inputs.size()];
    for (int j : Indices.union(columns)) {
      double[] ofColumn = Vectors.of(columns.length, t -> columns[t] == j ? coefficients[t] : 0);
      LassoModel part = new LassoModel(columns, levels, ofColumn, 0).withoutZeros();
      spreads[j] = Moments.of(part.predict(inputs, inputs.get(j).values().length)).norm();
    }
    return spreads;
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
