package ngk.internal.frontend.arguments;

import ngk.internal.data.table.Checks;
import ngk.internal.data.table.WeightType;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Vectors;

/** Reads the weights of new rows, which set the width of their prediction intervals. */
public final class NewWeights {
  private NewWeights() {}

  /**
   * Each row's precision relative to that of the average training row. Frequencies and sampling
   * weights say nothing about an observation's noise, so they give 1, as absent weights do.
   */
  public static double[] precisions(FitRecord fit, Frame data) {
    double[] weights = data.weights();
    if (weights == null) {
      return Vectors.filled(data.rowCount(), 1);
    }
    for (int i = 0; i < weights.length; i++) {
      Checks.require(
          weights[i] > 0 && Double.isFinite(weights[i]),
          "weights (sample_weight) is %s in row %s. Give each new row a finite weight above 0.",
          Double.isNaN(weights[i]) ? "missing" : weights[i],
          i + 1);
    }
    FitRecord.RowWeights read =
        fit.weighting()
            .orElseThrow(
                () ->
                    Checks.bad(
                        "An older ngk made this fit, and kept no scale for weights (sample_weight). Fit it again, or leave them out."));
    return read.type().equals(WeightType.PRECISION.label())
        ? Vectors.scaled(weights, 1 / read.mean())
        : Vectors.filled(weights.length, 1);
  }
}
