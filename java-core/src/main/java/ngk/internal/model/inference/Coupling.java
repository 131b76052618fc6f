package ngk.internal.model.inference;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Corrects a posterior variance for what a diagonal curvature leaves out, as under a Cox likelihood
 * or several classes.
 *
 * <p>Let Σ be the posterior covariance of η under that curvature, Δ the curvature less the true
 * information, and u a functional's covariance with η. Its variance then grows by uᵀ(I − ΔΣ)⁻¹Δu,
 * which conjugate gradients find in the inner product of Σ.
 */
record Coupling(Laplace laplace, double[][] eta) {
  private static final int MOST_STEPS = 50;
  private static final double TOLERANCE = 1e-8;

  /** The variance of a functional, given its value under the diagonal curvature and its covariance with η. */
  double corrected(double variance, double[][] covarianceWithEta) {
    double[][] residual = excessCurvature(covarianceWithEta);
    if (Matrices.dot(residual, residual) == 0) {
      return variance;
    }
    double[][] smoothed = covariance(residual);
    double[][] direction = residual;
    double[][] along = smoothed;
    double squaredNorm = Matrices.dot(residual, smoothed);
    double total = variance;
    for (int step = 0; step < MOST_STEPS && squaredNorm > TOLERANCE * variance; step++) {
      double[][] image = Matrices.plus(direction, -1, excessCurvature(along));
      double length = squaredNorm / Matrices.dot(along, image);
      total += length * Matrices.dot(covarianceWithEta, direction);
      residual = Matrices.plus(residual, -length, image);
      smoothed = covariance(residual);
      double next = Matrices.dot(residual, smoothed);
      direction = Matrices.plus(residual, next / squaredNorm, direction);
      along = Matrices.plus(smoothed, next / squaredNorm, along);
      squaredNorm = next;
    }
    return total > 0 ? total : variance;
  }

  /** Returns Δv, where Δ is the diagonal curvature less the true information. */
  private double[][] excessCurvature(double[][] vectors) {
    Sample sample = laplace.sample();
    double[][] curvature = sample.slopes(eta).curvature();
    return Matrices.plus(
        Matrices.of(eta.length, k -> Vectors.times(curvature[k], vectors[k])),
        -1,
        sample.family().information(sample.response(), sample.weights(), eta).apply(vectors));
  }

  /** Returns Σv, the posterior covariance of η times v, which is S⁻¹(I − P)S⁻¹v. */
  private double[][] covariance(double[][] vectors) {
    return Matrices.of(
        eta.length,
        k -> {
          double[] scaled = unweighted(k, vectors[k]);
          return unweighted(
              k, Vectors.plus(scaled, -1, laplace.posteriors().get(k).solve(scaled).residuals()));
        });
  }

  /** Divides a vector by the roots of one predictor's precisions. */
  double[] unweighted(int predictor, double[] vector) {
    double[] roots = laplace.rootPrecisions()[predictor];
    return Vectors.of(vector.length, i -> vector[i] / roots[i]);
  }
}
