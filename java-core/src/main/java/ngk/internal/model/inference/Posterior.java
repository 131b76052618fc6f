package ngk.internal.model.inference;

import java.util.function.Supplier;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.numerics.parallel.Workers;

/**
 * Generalised ridge regression on terms Z, with noise covariance V and prior precisions R. All
 * vectors are already multiplied by S, the roots of the rows' precisions.
 *
 * <p>With A = ZᵀV⁻¹Z + R, the paper's projection (times λ0) is P = V⁻¹ − V⁻¹ZA⁻¹ZᵀV⁻¹. A dense
 * kernel goes into V and leaves Z = B. A kernel of features goes into Z.
 */
interface Posterior {
  /**
   * The regression of one response.
   *
   * @param residuals Py, which is also y minus its fit
   * @param coefficients the coefficients of the features, then those of B
   * @param quadratic yᵀPy
   */
  record Solution(double[] residuals, double[] coefficients, double quadratic) {}

  record Solved(Posterior posterior, Solution solution) {}

  /** tr(P·S·K'·S) for the log of each parameter, and the diagonal of P when it is asked for. */
  record Traces(double[] byParameter, Supplier<double[]> diagonal) {}

  Solution solve(double[] y);

  /** Returns log|V| + log|A|. */
  double logDeterminant();

  /** The diagonal of P, which is 1 minus each row's leverage. */
  double[] diagonal();

  /** Returns the degrees of freedom, n − tr P. */
  double degreesOfFreedom();

  /**
   * Returns the degrees of freedom of f and the unpenalised terms alone, without the random effects
   * and serial noise.
   */
  double meanFreedom(RowCovariance dependence);

  /** Returns uᵀPv for every pair of the vectors. */
  double[][] inner(double[][] vectors);

  Traces traces();

  /**
   * Matrix factors of the posterior covariance of some linear functionals. Over the noise variance,
   * the covariance of two functionals is the part of their prior covariance that the terms Z do not
   * carry, less the inner product of their rows of {@code explained} (what the data explain through
   * V), plus the inner product of their rows of {@code coefficientError} (the uncertainty of the
   * coefficients of Z).
   */
  record CovarianceFactors(double[][] explained, double[][] coefficientError) {}

  /**
   * Returns the factors of the posterior covariance of some linear functionals.
   *
   * @param points each functional's values of the terms
   * @param cross each functional's prior covariance with the rows through V; empty if there is none
   */
  CovarianceFactors covarianceFactors(double[][] points, double[][] cross, Workers workers);

  /** One functional's posterior covariance with each row's predictor, times S. */
  double[] withRows(double[] point, double[] cross);
}
