package ngk.internal.model.kernel;

import java.util.function.Function;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RankScale;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Turns a column into features, one array of row values each. */
@FunctionalInterface
public interface Encoder {
  double[][] features(Column column);

  /**
   * Returns the encoder whose features are the number itself or a factor's indicators, normalised.
   */
  static Encoder standard(Column training) {
    return numeric(
        training,
        observed -> {
          Moments moments = Moments.of(observed.values());
          return column -> new double[][] {moments.unitLength(column.values())};
        });
  }

  /**
   * Returns an encoder of a factor's indicators, or for a numeric column the encoder that {@code
   * learner} builds from its observed values.
   */
  static Encoder numeric(Column training, Function<Column, Encoder> learner) {
    return allowingMissing(
        training,
        training.isFactor() ? observed -> indicators(observed, observed.levelsPresent()) : learner);
  }

  static Encoder indicators(Column observed, int[] levels) {
    return normalised(
        column -> Matrices.of(levels.length, l -> column.indicator(levels[l])), observed);
  }

  /**
   * Returns the encoder whose feature is half the standardised value and half the standardised
   * rank.
   */
  static Encoder halfRanks(Column observed) {
    RankScale ranks = new RankScale(observed.values());
    Moments values = Moments.of(observed.values());
    Moments shares = Moments.of(ranks.of(observed.values()));
    double weight = shares.norm() > 0 ? 1 / shares.norm() : 0;
    return normalised(
        column ->
            new double[][] {
              Vectors.plus(values.unitLength(column.values()), weight, ranks.of(column.values()))
            },
        observed);
  }

  /**
   * Returns an encoder that accepts missing cells. A missing cell gets the mean of each feature,
   * given its proxies. If the training rows had missing cells, one more feature indicates them, a
   * standard deviation away, so that being missing can itself be informative. A constant column has
   * no features.
   */
  static Encoder allowingMissing(Column training, Function<Column, Encoder> learner) {
    if (training.isConstant()) {
      return column -> new double[0][];
    }
    Column observed = training.observed();
    Encoder encoder =
        observed.isConstant()
            ? column -> new double[0][]
            : MissingValueImputer.filling(training, learner.apply(observed));
    int n = training.values().length;
    double share = (n - observed.values().length) / (double) n;
    return column -> {
      double[][] features = encoder.features(column);
      return share == 0
          ? features
          : Matrices.stack(
              features,
              Vectors.map(
                  column.missingIndicator(),
                  indicatorValue -> (indicatorValue - share) / Math.sqrt(n)));
    };
  }

  /**
   * Gives each feature mean 0, and all of them together sum of squares 1, on the training rows. It
   * overwrites the arrays that {@code raw} returns.
   */
  static Encoder normalised(Encoder raw, Column training) {
    double[][] features = raw.features(training);
    double[] means = Vectors.of(features.length, f -> Vectors.mean(features[f]));
    double squares = 0;
    for (int f = 0; f < features.length; f++) {
      squares += Vectors.sumOfSquares(Vectors.shifted(features[f], -means[f]));
    }
    double inverseNorm = 1 / Math.sqrt(squares);
    return column -> {
      double[][] result = raw.features(column);
      for (int f = 0; f < result.length; f++) {
        double[] feature = result[f];
        double mean = means[f];
        for (int i = 0; i < feature.length; i++) {
          feature[i] = inverseNorm * (feature[i] - mean);
        }
      }
      return result;
    };
  }
}
