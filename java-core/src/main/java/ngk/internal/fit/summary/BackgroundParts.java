package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Divides the background's Shapley value between its columns. Each gets what the row's predictor
 * loses when that column alone is unknown. The background is nearly additive, so little is left
 * over, and that is divided in proportion to the parts' sizes.
 */
public final class BackgroundParts {
  private BackgroundParts() {}

  /**
   * Replaces the last player's value in each line of {@link ShapleyValues#of} by one for each of
   * its columns.
   */
  public static double[][] divided(
      JointPosterior posterior, Variable background, Rows given, double[][] lines) {
    Rows rows = posterior.filled(given).withoutSubjects();
    Scale scale = Scale.reported(posterior);
    double[][] whole = scale.of(rows);
    int[] columns = background.columns();
    List<double[]> losses =
        posterior
            .workers()
            .map(
                columns.length,
                c ->
                    Matrices.interleaved(
                        Matrices.plus(whole, -1, scale.of(rows.holding(columns[c], Double.NaN)))));
    return Matrices.of(
        lines.length,
        i -> {
          int pooled = lines[i].length - 2;
          double[] parts =
              ShapleyValues.completed(
                  Vectors.of(columns.length, c -> losses.get(c)[i]),
                  lines[i][pooled + 1],
                  lines[i][pooled] + lines[i][pooled + 1]);
          return Matrices.flatten(new double[][] {Arrays.copyOf(lines[i], pooled), parts});
        });
  }
}
