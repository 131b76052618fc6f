package ngk.internal.model.kernel;

import ngk.internal.data.table.Column;
import ngk.internal.numerics.parallel.Workers;

/**
 * A kind of summand in a covariance. A term defines its features, its matrix and derivatives, and
 * the range, starting values and cost of its parameters. By default K = Σ ξ_j Φ_jᵀΦ_j.
 *
 * <p>A column's features have sum of squares 1 over the training rows, so a scale per unit of
 * variance is ξ over {@code rows}.
 */
public interface Term {
  /** Returns the term's name in a model file. */
  String name();

  /** Learns a column's features from its training values. */
  default Encoder encoder(Column training) {
    return Encoder.standard(training);
  }

  /** The matrix of a component, on inputs that this term has encoded. */
  default Gram gram(Inputs inputs, Component component, Workers workers) {
    return inputs.tabulates(component)
        ? new ProductGram(inputs.backgroundTable(workers), component.scales()[0], inputs)
        : new ScaledFeatures(inputs, component);
  }

  /** The lowest and the highest scale, given the amplitude and the largest one allowed. */
  default double[] scaleRange(double rows, double amplitude, double largest) {
    return new double[] {1e-6 / amplitude, 10 * largest * rows / amplitude};
  }

  /** Whether the amplitude is identified beside the scales. */
  default boolean hasAmplitude() {
    return false;
  }

  /** A starting scale for an effect of about {@code order} half-waves. */
  default double startingScale(int order, double rows) {
    return rows * 0.2 * Math.pow(order, 3);
  }

  /** The values of a common scale ρ that the paper's first step tries; {@code unit} is n/p. */
  default double[] commonScales(double unit, int count) {
    return new double[] {1};
  }

  /** The variance of the function at a common scale and amplitude 1. */
  default double commonVariance(double scale, double unit) {
    return scale / unit;
  }

  /** What a model file keeps of this term besides its name. */
  default double[] settings() {
    return new double[0];
  }

  default Term withSettings(double[] settings) {
    return this;
  }

  /**
   * The background's largest scale, per unit of variance. In a joint kernel, a larger scale would
   * leave all rows uncorrelated, so that noise would be fitted as part of the function.
   */
  default double largestBackgroundScale() {
    return Double.POSITIVE_INFINITY;
  }
}
