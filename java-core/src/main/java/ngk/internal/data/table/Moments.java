package ngk.internal.data.table;

/**
 * The centre and spread of a numeric column.
 *
 * @param norm the square root of the sum of squares about the mean
 */
public record Moments(double mean, double norm) {
  public static Moments of(double[] values) {
    double first = values[0];
    double shift = 0;
    for (double value : values) {
      shift += value - first;
    }
    double mean = first + shift / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return new Moments(mean, Math.sqrt(squares));
  }

  /** Returns (x − mean) / norm for each value x. */
  public double[] unitLength(double[] values) {
    double[] result = new double[values.length];
    double inverseNorm = 1 / norm;
    for (int i = 0; i < values.length; i++) {
      result[i] = (values[i] - mean) * inverseNorm;
    }
    return result;
  }
}
