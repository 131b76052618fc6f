package ngk.internal.model.family;

import ngk.internal.data.table.Response;

/** What the search for the mode needs of a family besides its likelihood. */
public interface Searchable {
  /** A predictor near the data, from which to look for the mode. */
  double[][] start(Response y, double[] weights, double[] offset);

  /** The search for the mode ends when a step would gain less than this. */
  default double modeTolerance() {
    return 1e-5;
  }

  /** The prior precision of the standardised covariates' coefficients, which keeps them finite. */
  default double ridge() {
    return 1e-3;
  }

  /** The largest prior variance of a kernel, in units of the dispersion. */
  default double largestAmplitude() {
    return 1e4;
  }

  /**
   * Returns the constant that is subtracted from the response, so that a large mean costs no
   * precision.
   */
  default double centre(Response y) {
    return 0;
  }

  /** How the mode is found. */
  default Solver solver() {
    return Solver.CONJUGATE_GRADIENTS;
  }
}
