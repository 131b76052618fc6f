package ngk.internal.model.kernel;

import java.util.function.DoubleUnaryOperator;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A line in each variable. In a column with a long tail it turns logarithmic beyond the bulk of the
 * values, so that one extreme value cannot carry a prediction away.
 */
record TrendTerm() implements Term {
  /** The share of the values that lies on each side of the bulk. */
  private static final double TAIL = 0.1;

  /**
   * A tail is long if it reaches this many half-widths beyond the bulk: 5 standard deviations for a
   * normal column.
   */
  private static final double LONG = 3;

  @Override
  public String name() {
    return "trend";
  }

  @Override
  public Encoder encoder(Column training) {
    return Encoder.numeric(training, TrendTerm::withLogTails);
  }

  private static Encoder withLogTails(Column observed) {
    double[] sorted = Vectors.sorted(observed.values());
    double low = Vectors.quantile(sorted, TAIL);
    double high = Vectors.quantile(sorted, 1 - TAIL);
    double width =
        (high > low ? high - low : Moments.of(sorted).norm() / Math.sqrt(sorted.length)) / 2;
    if (Math.max(low - sorted[0], sorted[sorted.length - 1] - high) < LONG * width) {
      return Encoder.standard(observed);
    }
    DoubleUnaryOperator compress =
        value -> {
          double inside = Vectors.clamp(value, low - width, high + width);
          return inside
              + Math.copySign(width * Math.log1p(Math.abs(value - inside) / width), value - inside);
        };
    return Encoder.normalised(
        column -> new double[][] {Vectors.map(column.values(), compress)}, observed);
  }
}
