package ngk.internal.studies.cosso;

import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * f(x) = intercept + Σ_k coefficients[k] Σ_α weights[α] K_α(x, basis row k), as plain arrays.
 *
 * @param columns the selected columns' positions in the training table, ascending
 * @param levels for each selected column, its number of training levels, or 0 if it is numeric
 * @param minima for each selected column, the value that is scaled to 0
 * @param ranges for each selected column, the width that is scaled to 1
 * @param first each component's first column, as a position among the selected ones
 * @param second its second column, or −1 for a main effect
 * @param basis selected columns × basis rows, already scaled
 */
public record CossoModel(
    int[] columns,
    int[] levels,
    double[] minima,
    double[] ranges,
    int[] first,
    int[] second,
    double[] weights,
    double[][] basis,
    double[] coefficients,
    double intercept) {
  /** Predicts from the selected columns, in their order. Effects are linear beyond their range. */
  public double[] predict(List<Column> selected, int rows) {
    try (Workers workers = Workers.serial()) {
      return predict(selected, rows, workers);
    }
  }

  public double[] predict(List<Column> selected, int rows, Workers workers) {
    Checks.require(
        selected.size() == columns.length,
        "The model was given %s columns. Pass its %s selected columns, in order.",
        selected.size(),
        columns.length);
    Points points = new Scaling(levels, minima, ranges).apply(selected, rows);
    AnovaKernel kernel =
        new AnovaKernel(
            new Components(first, second), weights, new Points(basis, levels, coefficients.length));
    return Vectors.shifted(kernel.times(points, coefficients, workers), intercept);
  }
}
