package ngk.internal.kernel;

import ngk.internal.data.Column;
import ngk.internal.data.Moments;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/** Turns a column into features, one array of row values each. */
@FunctionalInterface
public interface Encoder {
  double[][] features(Column column);

  /** The number itself or a factor's indicators, normalised. A constant column has no features. */
  static Encoder standard(Column training) {
    if (training.isConstant()) {
      return column -> new double[0][];
    }
    if (training.isFactor()) {
      int[] levels = training.levelsPresent();
      return normalised(
          column -> Matrices.of(levels.length, l -> column.indicator(levels[l])), training);
    }
    Moments moments = Moments.of(training.values());
    return column -> new double[][] {moments.unitLength(column.values())};
  }

  /** Gives each feature mean 0, and all of them together sum of squares 1, on the training rows. */
  static Encoder normalised(Encoder raw, Column training) {
    double[][] features = raw.features(training);
    double[] means = Vectors.of(features.length, f -> Vectors.mean(features[f]));
    double squares = 0;
    for (int f = 0; f < features.length; f++) {
      squares += Vectors.sumOfSquares(Vectors.shifted(features[f], -means[f]));
    }
    double factor = 1 / Math.sqrt(squares);
    return column -> {
      double[][] result = raw.features(column);
      for (int f = 0; f < result.length; f++) {
        result[f] = Vectors.scaled(Vectors.shifted(result[f], -means[f]), factor);
      }
      return result;
    };
  }
}
