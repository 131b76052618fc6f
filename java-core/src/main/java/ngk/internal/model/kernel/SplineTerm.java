package ngk.internal.model.kernel;

import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * K = Σ ξ_j K_j, where K_j is the cubic spline (second-order Sobolev) kernel on the column's range.
 *
 * <p>The spline kernel is k1(s)k1(t) + k2(s)k2(t) + Σ_h 2cos(2πh(s − t))/(2πh)⁴. The series is cut
 * after {@value #HARMONICS} terms, where its weight has fallen 4,000-fold, so that a fit is linear
 * in n. Outside the training range each feature continues as a straight line.
 */
record SplineTerm() implements Term {
  private static final int HARMONICS = 8;

  @Override
  public String name() {
    return "additive";
  }

  @Override
  public Encoder encoder(Column training) {
    return Encoder.numeric(
        training,
        observed -> {
          double low = Vectors.min(observed.values());
          double range = Vectors.max(observed.values()) - low;
          return Encoder.normalised(column -> features(column.values(), low, range), observed);
        });
  }

  private static double[][] features(double[] values, double low, double range) {
    double[][] features = Matrices.zeros(2 + 2 * HARMONICS, values.length);
    for (int i = 0; i < values.length; i++) {
      double position = (values[i] - low) / range;
      double inside = Math.max(0, Math.min(1, position));
      double beyond = position - inside;
      double k1 = inside - 0.5;
      features[0][i] = position - 0.5;
      features[1][i] = (k1 * k1 - 1.0 / 12) / 2 + beyond * k1;
      double firstCos = Math.cos(2 * Math.PI * inside);
      double firstSin = Math.sin(2 * Math.PI * inside);
      double cos = firstCos;
      double sin = firstSin;
      for (int h = 1; h <= HARMONICS; h++) {
        double frequency = 2 * Math.PI * h;
        double weight = Math.sqrt(2) / (frequency * frequency);
        features[2 * h][i] = weight * cos;
        features[2 * h + 1][i] = weight * (sin + beyond * frequency);
        double nextCos = cos * firstCos - sin * firstSin;
        sin = sin * firstCos + cos * firstSin;
        cos = nextCos;
      }
    }
    return features;
  }
}
