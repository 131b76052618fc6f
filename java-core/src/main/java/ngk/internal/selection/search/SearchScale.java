package ngk.internal.selection.search;

import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Moments;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The scale on which the search sees a numeric response: warped, less its offset, with sum of
 * squares 1, and rounded far below any noise. A sampler magnifies the least rounding error, so only
 * a response that is the same to the last bit in all units gives the same probabilities in all.
 */
record SearchScale(ResponseTransform transform, double centre, double norm) {
  /** The response is rounded to about this share of its standard deviation. */
  private static final double GRAIN = 0x1p-22;

  static SearchScale of(ResponseTransform transform, Dataset table) {
    Moments moments = Moments.of(Vectors.plus(transform.of(table.y()), -1, table.offset()));
    return new SearchScale(transform, moments.mean(), moments.norm() > 0 ? moments.norm() : 1);
  }

  /** The table's sample on this scale. Other families keep their response. */
  Sample of(Sample all, Dataset table) {
    // The weights' units leave rounding error too.
    double[] weights =
        Vectors.map(all.weights(), weight -> Math.max((float) weight, Float.MIN_NORMAL));
    if (!all.family().leastSquares()) {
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
  double[] back(double[] values) {
    return transform.back(Vectors.map(values, value -> centre + norm * value));
  }

  /** What makes the evidence of some rows on this scale comparable with that on another. */
  double logJacobian(Dataset rows) {
    return transform.logJacobian(rows.y(), rows.counts()) - rows.observations() * Math.log(norm);
  }
}
