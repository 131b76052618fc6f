package ngk.internal.search;

import ngk.internal.inference.Estimate;
import ngk.internal.kernel.Covariance;

/** A set of variables at its best hyperparameters. The score is deviance plus penalty. */
record Scored(int[] variables, Estimate estimate, double score) {
  /** Smaller differences are within the optimiser's precision. */
  private static final double MARGIN = 0.05;

  Covariance covariance() {
    return estimate.covariance();
  }

  boolean beats(Scored other) {
    return score < other.score - MARGIN;
  }

  Scored better(Scored other) {
    return other.beats(this) ? other : this;
  }
}
