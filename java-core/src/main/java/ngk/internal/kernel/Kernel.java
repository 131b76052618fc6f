package ngk.internal.kernel;

import ngk.internal.data.Column;
import ngk.internal.parallel.Workers;

/** How the columns and their scales ξ make a similarity between rows. */
public interface Kernel {
  String name();

  /** Learns a column's features from its training values. */
  default Encoder encoder(Column training) {
    return Encoder.standard(training);
  }

  /** Whether K = Σ ξ_j Φ_jᵀΦ_j for the features Φ_j, so that only ξ/λ0 is identified. */
  default boolean linearInScales() {
    return true;
  }

  default Gram gram(Inputs inputs, Component component, Workers workers) {
    return new FeatureGram(inputs, component, workers);
  }
}
