package ngk.internal.inclusion;

import ngk.internal.inference.SubjectNoise;

/**
 * One weighted least squares problem that stands for the likelihood, or for a factor of it.
 *
 * @param noise the roots of the rows' precisions, and the subjects' variance
 * @param response the working response, times those roots
 * @param dispersion the noise variance; NaN if it is integrated out
 * @param worth how many independent observations a row is worth, on average
 */
public record Channel(SubjectNoise noise, double[] response, double dispersion, double worth) {
  public double[] roots() {
    return noise.rootPrecisions();
  }
}
