package ngk.internal.model.noise;

import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Moments;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The scale on which the search sees the response. A numeric response is transformed, has its
 * offset taken off, is standardised, and is rounded far below any noise. A sampler magnifies the
 * least rounding error, so the probabilities are the same in all units only if the response is the
 * same to the last bit.
 *
 * @param norm the root of the response's sum of squares about the centre
 * @param standardises false for a family whose likelihood needs the response as it is
 */
public record SearchScale(
    ResponseTransform transform, double centre, double norm, boolean standardises) {
  static final SearchScale UNCHANGED = new SearchScale(ResponseTransform.NONE, 0, 1, false);

  /** The response is rounded to about this share of its standard deviation. */
  private static final double GRAIN = 0x1p-22;

  static SearchScale of(ResponseTransform transform, Dataset table) {
    Moments moments = Moments.of(Vectors.plus(transform.of(table.y()), -1, table.offset()));
    return new SearchScale(
        transform, moments.mean(), moments.norm() > 0 ? moments.norm() : 1, true);
  }

  /** The sample of a table's rows, on this scale. */
  public Sample applied(Sample all, Dataset table) {
    // The weights' units leave rounding error too.
    double[] weights =
        Vectors.map(all.weights(), weight -> Math.max((float) weight, Float.MIN_NORMAL));
    if (!standardises) {
      return all.withWeights(weights);
    }
    double step = GRAIN / Math.sqrt(weights.length);
    double[] rounded =
        Vectors.map(
            Vectors.plus(transform.of(table.y()), -1, table.offset()),
            value -> step * Math.rint((value - centre) / norm / step));
    return all.withWeights(weights).withResponse(rounded).withOffset(new double[weights.length]);
  }

  /** The response, less its offset, that has these values on this scale. */
  public double[] back(double[] values) {
    return transform.back(Vectors.map(values, value -> centre + norm * value));
  }

  /** The log Jacobian, which makes the evidence of some rows comparable between scales. */
  public double logJacobian(Dataset rows) {
    return transform.logJacobian(rows.y(), rows.counts()) - rows.observations() * Math.log(norm);
  }
}
