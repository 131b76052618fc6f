package ngk.internal.model.inference;

import java.util.function.Supplier;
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

  /** What the coupling adds to the variance of a functional that has some covariance with η. */
  double excess(Supplier<double[][]> covariance) {
    if (!laplace.sample().family().couples()) {
      return 0;
    }
    double[][] covarianceWithEta = covariance.get();
    double[][] residual = excessCurvature(covarianceWithEta);
    double[][] curvature = laplace.sample().slopes(eta).curvature();
    // This is about as large as the variance itself, and sets the tolerance.
    double variance =
        Matrices.dot(
            covarianceWithEta,
            Matrices.of(eta.length, k -> Vectors.times(curvature[k], covarianceWithEta[k])));
    double[][] smoothed = covariance(residual);
    double[][] direction = residual;
    double[][] along = smoothed;
    double squaredNorm = Matrices.dot(residual, smoothed);
    double total = 0;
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
    return Double.isFinite(total) ? total : 0;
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
