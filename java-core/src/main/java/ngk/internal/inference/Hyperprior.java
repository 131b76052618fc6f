package ngk.internal.inference;

import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Semidefinite;
import ngk.internal.linalg.Vectors;

/**
 * Independent normal priors on the logarithms of a covariance's parameters.
 *
 * @param centres the parameters' prior medians; none for a flat prior
 */
public record Hyperprior(double[] centres, double[] sds) {
  public static final Hyperprior FLAT = new Hyperprior(new double[0], new double[0]);

  private double[] distances(Covariance covariance) {
    double[] values = covariance.parameters();
    return Vectors.of(
        values.length, i -> i < centres.length ? Math.log(values[i] / centres[i]) / sds[i] : 0);
  }

  /** −2 log density, up to a constant. */
  double deviance(Covariance covariance) {
    return Vectors.sumOfSquares(distances(covariance));
  }

  /** What parameters with this information cost in deviance when they are integrated out. */
  public double occam(double[][] information) {
    double[][] root = Semidefinite.root(information);
    return Vectors.sum(
        Vectors.of(
            root.length,
            i ->
                Math.log(
                    Math.max(1, Math.pow(root[i][i] * (sds.length == 0 ? 1 : sds[0]), 2) / 2))));
  }

  Derivatives derivatives(Covariance covariance, Parameters free) {
    double[] distances = distances(covariance);
    double[] curvature =
        free.tie(Vectors.of(distances.length, i -> i < centres.length ? 2 / (sds[i] * sds[i]) : 0));
    return new Derivatives(
        free.tie(
            Vectors.of(distances.length, i -> i < centres.length ? 2 * distances[i] / sds[i] : 0)),
        Matrices.of(
            curvature.length, i -> Vectors.of(curvature.length, j -> i == j ? curvature[i] : 0)));
  }
}
