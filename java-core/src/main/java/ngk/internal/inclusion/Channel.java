package ngk.internal.inclusion;

import ngk.internal.inference.SubjectNoise;

/**
 * One weighted least squares problem that stands for the likelihood, or for a factor of it.
 *
 * @param noise the roots of the rows' precisions, and the subjects' variance
 * @param response the working response, times those roots
 * @param dispersion the noise variance; NaN if it is integrated out
 */
public record Channel(SubjectNoise noise, double[] response, double dispersion) {
  public double[] roots() {
    return noise.rootPrecisions();
  }
}
