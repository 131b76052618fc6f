package ngk.internal.model.local;

import ngk.internal.data.table.Places;
import ngk.internal.numerics.linalg.Exponential;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The spatial noise that a fit has seen, which it kriges at any places. */
public final class SpatialField {
  private final Observed observed;
  private final LocalProcess process;

  /**
   * What a field is kriged from. Arrays are predictors by rows, and variances are over σ².
   *
   * @param values the working residuals, with the spatial noise left in them
   * @param shift what the model's intercept gained by averaging over the field, which a known place
   *     takes back
   * @param leverage the mean leverage of the model's function
   */
  public record Observed(
      Places places,
      double[][] values,
      double[][] precisions,
      double variance,
      double range,
      double shift,
      double leverage) {}

  public SpatialField(Observed observed) {
    this.observed = observed;
    Pooled pooled = Pooled.of(points(observed.places), observed.values, observed.precisions);
    this.process =
        new LocalProcess(
            SpatialField::exponential,
            observed.variance,
            pooled.points(),
            pooled.values(),
            pooled.precisions());
  }

  private static void exponential(double[] distances, int length, double[] out) {
    for (int l = 0; l < length; l++) {
      distances[l] = Math.sqrt(distances[l]);
    }
    Exponential.decay(distances, length, out);
  }

  private double[][] points(Places places) {
    return Matrices.of(
        places.points().length, c -> Vectors.scaled(places.points()[c], 1 / observed.range));
  }

  public Observed observed() {
    return observed;
  }

  /** The kriged field at some places. */
  public double[][] at(Places places, Workers workers) {
    return process.means(points(places), workers);
  }

  /** Some rows' η, with the field at their places added. */
  public double[][] addedTo(double[][] eta, Places places, Workers workers) {
    double[][] sum = Matrices.plus(eta, 1, at(places, workers));
    return Matrices.of(sum.length, k -> Vectors.shifted(sum[k], -observed.shift));
  }

  /**
   * The variance of η with the field, given its variance without. Where the neighbours show the
   * field, they also make up for the error in the function's level, so that only its mean leverage
   * remains.
   */
  public double[][] variances(double[][] ofFunction, Places places, Workers workers) {
    double[][] kriged = process.variances(points(places), workers);
    return Matrices.of(
        kriged.length,
        k ->
            Vectors.of(
                kriged[k].length,
                i ->
                    kriged[k][i] * (1 + ofFunction[k][i] / observed.variance)
                        + observed.leverage * (1 + kriged[k][i])));
  }
}
