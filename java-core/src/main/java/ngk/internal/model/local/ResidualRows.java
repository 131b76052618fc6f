package ngk.internal.model.local;

import java.util.Arrays;
import ngk.internal.data.table.Response;
import ngk.internal.model.family.Families;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What a fit leaves unexplained, as a least squares problem. Both arrays are predictors by rows.
 *
 * @param values the residuals on the scale of the linear predictor
 * @param precisions their inverse variances, times σ²; 0 for a row that says nothing of a predictor
 */
public record ResidualRows(Inputs inputs, double[][] values, double[][] precisions) {
  /** Some rows of one predictor, as a sample with a normal response of mean 0. */
  Sample sample(int predictor, int[] rows) {
    int[] used = Arrays.stream(rows).filter(i -> precisions[predictor][i] > 0).toArray();
    double[] ones = Vectors.filled(used.length, 1);
    // A sample needs an intercept, which its ridge holds at 0.
    return new Sample(
        Families.GAUSSIAN,
        inputs.as(DetailTerm.TERM).rows(used),
        new double[][] {ones},
        Response.of(Vectors.take(values[predictor], used)),
        Vectors.take(precisions[predictor], used),
        ones,
        new double[used.length],
        used.length,
        1e12);
  }

  /** The weighted sum of squares of some rows' residuals. */
  double sumOfSquares(int[] rows) {
    double[][] some = Matrices.columns(values, rows);
    return Matrices.dot(
        Matrices.columns(precisions, rows),
        Matrices.of(some.length, k -> Vectors.times(some[k], some[k])));
  }
}
