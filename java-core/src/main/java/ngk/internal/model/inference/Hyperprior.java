package ngk.internal.model.inference;

import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Semidefinite;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Independent normal priors on the logarithms of a covariance's parameters.
 *
 * @param centres the parameters' prior medians; none for a flat prior
 */
public record Hyperprior(double[] centres, double[] sds) {
  public static final Hyperprior FLAT = new Hyperprior(new double[0], new double[0]);

  /** A parameter without a prior is charged as if its prior had standard deviation 1. */
  private static final double UNIT_CURVATURE = 2;

  private double[] distances(Covariance covariance) {
    double[] values = covariance.parameters();
    return Vectors.of(
        values.length, i -> i < centres.length ? Math.log(values[i] / centres[i]) / sds[i] : 0);
  }

  /** Returns −2 log density, up to a constant. */
  double deviance(Covariance covariance) {
    return Vectors.sumOfSquares(distances(covariance));
  }

  /**
   * What the free parameters cost in deviance when they are integrated out: by Laplace's method,
   * the log determinant of their information over their prior's.
   */
  public double laplacePenalty(Covariance covariance, Parameters free, double[][] information) {
    double[][] root = Semidefinite.root(information);
    double[] ofPrior = curvature(covariance, free);
    return Vectors.sum(
        Vectors.of(
            root.length,
            i ->
                Math.log(
                    Math.max(
                        1,
                        root[i][i]
                            * root[i][i]
                            / (ofPrior[i] > 0 ? ofPrior[i] : UNIT_CURVATURE)))));
  }

  /** The second derivative of {@link #deviance} in each free parameter. */
  private double[] curvature(Covariance covariance, Parameters free) {
    return free.tie(
        Vectors.of(
            covariance.parameters().length, i -> i < centres.length ? 2 / (sds[i] * sds[i]) : 0));
  }

  Derivatives derivatives(Covariance covariance, Parameters free) {
    double[] distances = distances(covariance);
    double[] curvature = curvature(covariance, free);
    return new Derivatives(
        free.tie(
            Vectors.of(distances.length, i -> i < centres.length ? 2 * distances[i] / sds[i] : 0)),
        Matrices.of(
            curvature.length, i -> Vectors.of(curvature.length, j -> i == j ? curvature[i] : 0)));
  }
}
