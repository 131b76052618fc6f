package ngk.internal.frontend.result;

import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Residuals over the standard deviation that each fitted mean implies, at a dispersion of 1, as in
 * R's {@code glm}.
 */
public final class PearsonResiduals {
  private PearsonResiduals() {}

  public static double[] of(FitRecord fit, Family family) {
    Basics basics = fit.basics();
    Optional<double[]> weights = fit.weighting().flatMap(FitRecord.RowWeights::byRow);
    double[] stored = fit.model().numbers("row_weights");
    Checks.require(
        basics.version() >= FitRecord.FORMAT_WITH_WEIGHTS
            || (Vectors.allOne(stored) && !fit.model().has("trials")),
        "This model was saved without the weights of its rows, which Pearson residuals need. Fit it again.");
    double[] residuals = basics.residuals();
    int width = weights.map(given -> residuals.length / given.length).orElse(1);
    return Vectors.of(
        residuals.length,
        i -> {
          double weight = weights.isPresent() ? weights.get()[i / width] : 1;
          double variance = family.varianceFunction(basics.fitted()[i]);
          return residuals[i] * Math.sqrt(weight / Math.max(variance, Double.MIN_NORMAL));
        });
  }
}
