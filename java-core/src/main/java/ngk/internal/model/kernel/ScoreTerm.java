package ngk.internal.model.kernel;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RankScale;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A column's normal score, then the first cosines of its rank. These features detect a trend or a
 * nonlinear effect whatever the column's distribution. A factor's features are the indicators of
 * its commonest levels.
 */
record ScoreTerm() implements Term {
  private static final int COSINES = 4;
  private static final int LEVELS = 40;
  private static final int STEPS = 2048;
  private static final double[] NORMAL_SCORES =
      Vectors.of(
          STEPS, i -> NormalDistribution.of(0, 1).inverseCumulativeProbability((i + 0.5) / STEPS));
  private static final double[] FIRST_COSINES =
      Vectors.of(STEPS, i -> Math.cos(Math.PI * (i + 0.5) / STEPS));

  @Override
  public String name() {
    return "score";
  }

  @Override
  public Encoder encoder(Column training) {
    return training.levels().size() > LEVELS
        ? Encoder.allowingMissing(training, ScoreTerm::commonLevels)
        : Encoder.numeric(training, ScoreTerm::scores);
  }

  private static Encoder commonLevels(Column observed) {
    double[] counts = new double[observed.levels().size()];
    Arrays.stream(observed.values()).forEach(level -> counts[(int) level]++);
    return Encoder.indicators(observed, Indices.largest(counts, LEVELS));
  }

  /**
   * Returns the encoder of a numeric column's scores, each of which has mean 0 and sum of squares
   * 1.
   */
  private static Encoder scores(Column observed) {
    RankScale thinned = new RankScale(observed.values());
    // Thinning must not lose all the rows in which a nearly constant column has another value.
    boolean lost = thinned.distinct() == 1;
    RankScale ranks = lost ? new RankScale(observed.values(), 1) : thinned;
    int cosines = ranks.distinct() <= 2 ? 0 : Math.min(COSINES, ranks.distinct() - 1);
    Encoder raw =
        column -> {
          double[] shares = ranks.of(column.values());
          double[][] line = {Vectors.map(shares, share -> NORMAL_SCORES[(int) (share * STEPS)])};
          return cosines == 0
              ? line
              : Matrices.stack(
                  line,
                  Waves.cosines(
                      Vectors.map(shares, share -> FIRST_COSINES[(int) (share * STEPS)]), cosines));
        };
    int n = observed.values().length;
    int stride = lost ? 1 : 1 + n / (4 * STEPS);
    double[][] features = raw.features(observed.rows(Indices.where(n, i -> i % stride == 0)));
    double share = Math.sqrt(features[0].length / (double) n);
    List<Moments> moments =
        Arrays.stream(features)
            .map(Moments::of)
            .map(m -> new Moments(m.mean(), m.norm() > 1e-9 ? m.norm() / share : 1))
            .toList();
    return column -> {
      double[][] waves = raw.features(column);
      return Matrices.of(waves.length, f -> moments.get(f).unitLength(waves[f]));
    };
  }
}
