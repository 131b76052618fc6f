package ngk.internal.model.family;

/**
 * The likelihood of which rows had the events of one cause, given when events happened, at one
 * predictor.
 */
interface PartialLikelihood {
  /** The log of its denominator. */
  double logTotals();

  /** Each row's expected number of events, times its weight. */
  double[] expected();

  /** For each row, the sum of its squared chances of being each event, times its weight. */
  double[] squaredChances();

  /** The Hessian of minus its logarithm, times a direction. */
  double[] information(double[] direction);
}
