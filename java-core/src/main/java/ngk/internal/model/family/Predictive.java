package ngk.internal.model.family;

import java.util.function.UnaryOperator;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** What a family predicts from the predictor η. */
public interface Predictive extends Applicable {
  /** What {@code predict} gives for each predictor. */
  double[][] means(double[][] eta);

  /** What a fit reports for its own rows. */
  default double[][] fitted(double[][] eta) {
    return means(eta);
  }

  /**
   * The predictor whose means are the means averaged over a normal posterior, in which each η has
   * these variances. A family whose mean is linear in η, or is not bounded, leaves η as it is.
   */
  default double[][] averaged(double[][] eta, double[][] variances) {
    return eta;
  }

  /**
   * The constant that, added to η, makes the weighted means add up to the weighted responses. It is
   * 0 unless η is the logarithm of the mean.
   */
  default double balancingShift(Response y, double[] weights, double[][] eta) {
    return 0;
  }

  /**
   * For each mean, a nearly normal quantity of which the mean is an increasing function while the
   * other quantities are held fixed. Confidence intervals are computed on that scale.
   */
  record Margins(double[][] eta, double[][] variances, UnaryOperator<double[][]> means) {}

  /** The margins at some predictors, for a fit to this response with these weights. */
  default Margins margins(Response y, double[] weights, double[][] eta, double[][] variances) {
    return new Margins(eta, variances, this::means);
  }

  /**
   * For each predictor, what its posterior errors are multiplied by in draws that take the
   * predictors to be independent. The rows are those of the fit.
   */
  default double[] drawScales(double[] weights, double[][] eta) {
    return Vectors.filled(eta.length, 1);
  }

  /** A quantile of a new response, given its predictor and that predictor's variance. */
  default double predictiveQuantile(double eta, double variance, double share) {
    throw Checks.bad("A %s fit has no prediction interval. Use interval \"confidence\".", name());
  }

  /** Returns the baseline hazards, which turn log risks into survival and cumulative incidence. */
  default Hazards hazards() {
    throw Checks.bad(
        "A %s fit has no survival curves. Fit times to an event, with family \"cox\".", name());
  }
}
