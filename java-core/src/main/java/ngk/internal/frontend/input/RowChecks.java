package ngk.internal.frontend.input;

import ngk.internal.data.table.Checks;
import ngk.internal.numerics.linalg.Vectors;

/** The checks of what comes with each row besides its cells. Rows in messages count from 1. */
public final class RowChecks {
  private static final double LARGEST = 1e100;

  private RowChecks() {}

  public static double[] weights(Frame data) {
    double[] weights = data.weights();
    if (weights == null) {
      return Vectors.filled(data.rowCount(), 1);
    }
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0 && weights[i] < LARGEST)) {
        throw Checks.bad(
            "weights (sample_weight) is %s in row %s. Give each row a finite weight of at least 0; 0 leaves it out.",
            Double.isNaN(weights[i]) ? "missing" : weights[i] < 0 ? "negative" : "infinite", i + 1);
      }
    }
    Checks.require(
        Vectors.max(weights) > 0,
        "All weights (sample_weight) are zero. Give some rows a positive weight.");
    return weights;
  }

  public static double[] offset(Frame data) {
    double[] offset = data.offset() == null ? new double[data.rowCount()] : data.offset();
    for (int i = 0; i < offset.length; i++) {
      if (!Double.isFinite(offset[i])) {
        throw Checks.bad(
            "offset is %s in row %s. Drop such rows; an exposure of 0 has no logarithm.",
            Double.isNaN(offset[i]) ? "missing" : "infinite", i + 1);
      }
    }
    return offset;
  }
}
