package ngk.internal.inference;

import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.parallel.Workers;

/**
 * A fitted function f, without the intercept and covariates.
 *
 * @param weights one for each basis row, or for each feature if the kernel is linear in its scales
 */
public record Expansion(Inputs basis, Covariance covariance, double[] weights) {
  private static final int CHUNK = 512;

  public double[] at(Inputs rows, Workers workers) {
    int n = rows.rowCount();
    if (covariance.components().isEmpty()) {
      return new double[n];
    }
    KernelSum sum = new KernelSum(basis, covariance, workers);
    double[][] parts = new double[(n + CHUNK - 1) / CHUNK][];
    workers.forEach(
        parts.length,
        chunk -> {
          Inputs part = rows.rows(Indices.range(chunk * CHUNK, Math.min(n, (chunk + 1) * CHUNK)));
          parts[chunk] =
              basis.kernel().linearInScales()
                  ? Matrices.combine(
                      new KernelSum(part, covariance, workers).features(), weights, part.rowCount())
                  : Matrices.times(sum.cross(part), weights);
        });
    return Matrices.flatten(parts);
  }
}
