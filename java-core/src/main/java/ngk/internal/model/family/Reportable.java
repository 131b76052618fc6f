package ngk.internal.model.family;

import java.util.Map;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** What a fit reports of its family. */
public interface Reportable extends Predictive {
  /** The start of the summary's line on the fit. */
  String describe(Response y);

  /** The numbers that a fit reports of this family, by the names of their fields. */
  default Map<String, Double> reported() {
    return Map.of();
  }

  /** Returns the residuals row by row, with one for each of a row's means. */
  default double[] residuals(Response y, double[][] eta) {
    return Vectors.plus(y.values(), -1, means(eta)[0]);
  }

  /**
   * The variance function V(μ), which is a response's variance at a weight and a dispersion of 1.
   * For a class it is that of the class's indicator.
   */
  default double varianceFunction(double mean) {
    throw Checks.bad("A %s fit has no Pearson residuals. Use its plain residuals.", name());
  }

  /** The coefficients to report, as weights on the predictors, each with a suffix for its name. */
  default Map<String, double[]> contrasts(Response y) {
    return Map.of("", new double[] {1});
  }

  /** Whether a plot can show each row's residual. Otherwise it shows their means in bins. */
  default boolean plotsEachResidual() {
    return false;
  }
}
