package ngk.internal.model;

import ngk.internal.family.Warp;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.linalg.Vectors;

/**
 * Learns the {@link Noise} and {@link NoiseSize} of a numeric response from the final fit's
 * leave-one-out errors: first their size along the predictor, then what columns add to that, and
 * last their shape.
 *
 * @param plain the rows with the user's own weights
 * @param lift what is added to the predictor so that its mean is the response's
 */
record ErrorScatter(Machine machine, Sample plain, double[][] shares, double sigma, double lift) {
  /**
   * The errors of single observations, over the size that new rows of these variances would get.
   */
  private double[] standardised(double[] variances) {
    Sample sample = machine.sample();
    double[] errors = Vectors.plus(sample.y(), -1, machine.heldOut(shares)[0]);
    return Vectors.of(
        errors.length,
        i -> {
          double ofFit = (1 / shares[0][i] - 1) * sample.repeats(i) / sample.weights()[i];
          return sigma > 0
              ? (errors[i] - lift) / (sigma * Math.sqrt(variances[i] / plain.precision(i) + ofFit))
              : 0;
        });
  }

  /** The errors' size along the held-out predictor. */
  Noise sized(Warp warp, double[] heldOut) {
    int[] rows = plain.typicalRows(Noise.ROWS);
    return Noise.sized(
        warp,
        Vectors.take(heldOut, rows),
        Vectors.take(standardised(Vectors.filled(heldOut.length, 1)), rows));
  }

  /** {@code optimism} is how much larger new errors are, since these rows also chose the model. */
  Noise shaped(Noise sized, NoiseSize size, double[] heldOut, double optimism) {
    int[] rows = plain.typicalRows(Noise.ROWS);
    return sized.shaped(
        Vectors.take(heldOut, rows),
        Vectors.take(standardised(size.variances(plain.inputs())), rows),
        optimism);
  }
}
