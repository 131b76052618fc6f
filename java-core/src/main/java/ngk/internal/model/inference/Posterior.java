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
   * @param coefficients those of the features, then those of B
   * @param quadratic yᵀPy
   */
  record Solution(double[] residuals, double[] coefficients, double quadratic) {}

  record Solved(Posterior posterior, Solution solution) {}

  /** tr(P·S·K'·S) for the log of each parameter, and the diagonal of P when it is asked for. */
  record Traces(double[] byParameter, Supplier<double[]> diagonal) {}

  Solution solve(double[] y);

  /** log|V| + log|A|. */
  double logDeterminant();

  /** The diagonal of P, which is 1 minus each row's leverage. */
  double[] diagonal();

  /** n − tr P. */
  double degreesOfFreedom();

  /** Those of f and the unpenalised terms alone, without the random effects and serial noise. */
  double meanFreedom(RowCovariance dependence);

  /** uᵀPv for every pair of the vectors. */
  double[][] inner(double[][] vectors);

  Traces traces();

  /**
   * How the data bear on some linear functionals. The posterior covariance of two, over the noise
   * variance, is the prior's that the terms do not carry, less the product of their {@code known},
   * plus that of their {@code doubt}.
   */
  record CovarianceFactors(double[][] known, double[][] doubt) {}

  /**
   * That of some functionals.
   *
   * @param points each functional's values of the terms
   * @param cross its prior covariance with the rows through V; empty if there is none
   */
  CovarianceFactors covarianceFactors(double[][] points, double[][] cross, Workers workers);

  /** One functional's posterior covariance with each row's predictor, times S. */
  double[] withRows(double[] point, double[] cross);
}
