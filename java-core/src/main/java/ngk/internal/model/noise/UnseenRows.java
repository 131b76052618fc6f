package ngk.internal.model.noise;

import java.util.Arrays;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A fair sample of the observations, each predicted as a new one would be. Prediction intervals are
 * calibrated on them.
 *
 * @param rows the row of each observation
 * @param errors each response less its prediction, on the scale of the transform
 * @param variances the variance that a prediction would state for each η, over σ²
 * @param precisions the precision that a prediction would take for each observation
 */
public record UnseenRows(int[] rows, double[] errors, double[] variances, double[] precisions) {
  /** The observations of a fit, each predicted without itself. */
  public static UnseenRows leftOut(FittedRows fit) {
    int[] rows = fit.given().fairObservations(HeldOutErrors.MOST_ROWS);
    Sample fitted = fit.machine().sample();
    return new UnseenRows(
        rows,
        Vectors.take(fit.heldOutErrors(), rows),
        Arrays.stream(rows)
            .mapToDouble(
                i ->
                    (1 / fit.oneMinusLeverage()[0][i] - 1)
                        * fitted.repeats(i)
                        / fitted.weights()[i])
            .toArray(),
        Arrays.stream(rows).mapToDouble(fit.given()::precision).toArray());
  }
}
