package ngk.internal.fit.correction;

import ngk.internal.data.table.Dependence;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The precision matrix of one predictor's working residuals, times σ². It is (W⁻¹ + C)⁻¹ for the
 * rows' curvatures W and the covariance C of their random effects and serial noise.
 */
final class Precision {
  private final double[] curvature;
  private final RowCovariance dependence;
  private final Whitener whitener;

  Precision(double[] curvature, RowCovariance dependence) {
    this.curvature = curvature;
    this.dependence = dependence;
    this.whitener = new Whitener(dependence, Vectors.map(curvature, Math::sqrt));
  }

  double[][] times(double[][] vectors) {
    if (!dependence.any()) {
      return Matrices.weighted(vectors, curvature);
    }
    double[] roots = whitener.rootPrecisions();
    return Matrices.weighted(whitener.solve(Matrices.weighted(vectors, roots), 0), roots);
  }

  double[] times(double[] vector) {
    return times(new double[][] {vector})[0];
  }

  /** The random part of η, given the working residuals times this matrix. */
  double[] randomPart(double[] weightedResiduals) {
    return dependence.whitenedUnder(whitener.rootPrecisions()).times(weightedResiduals);
  }

  /** The working residuals, with the rows' random effects put back. */
  double[] residuals(double[] score, double[] randomPart) {
    return Vectors.of(score.length, i -> randomPart[i] + score[i] / curvature[i]);
  }

  /** The part of η in some rows that the model's random effects make up. */
  static double[] randomPart(Model model, Dependence rows, int predictor, int count) {
    double[] total = new double[count];
    for (int g = 0; g < rows.groupings().size(); g++) {
      Vectors.addScaled(
          total,
          1,
          rows.groupings().get(g).predictor(model.randomEffects().get(g).effects().get(predictor)));
    }
    return total;
  }
}
