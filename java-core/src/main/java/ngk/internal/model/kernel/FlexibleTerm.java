package ngk.internal.model.kernel;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RankScale;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The nonlinear features of a numeric column, each with the same variance: its square, its cube,
 * and the cosines of its rank from the second on. The powers reach into the tails, and are constant
 * beyond the training range. A factor or a column of two values has no such features.
 */
record FlexibleTerm() implements Term {
  private static final int COSINES = 4;

  @Override
  public String name() {
    return "flexible";
  }

  @Override
  public Encoder encoder(Column training) {
    return Encoder.allowingMissing(training, FlexibleTerm::nonlinearFeatures);
  }

  private static Encoder nonlinearFeatures(Column observed) {
    double[] values = observed.values();
    RankScale ranks = new RankScale(values);
    if (observed.isFactor() || ranks.distinct() <= 2) {
      return column -> new double[0][];
    }
    Moments moments = Moments.of(values);
    double[] unit = moments.unitLength(values);
    double low = Vectors.min(unit);
    double high = Vectors.max(unit);
    double slopeOfCube = Vectors.sumOfSquares(Vectors.times(unit, unit));
    Encoder raw =
        column -> {
          double[] line =
              Vectors.map(moments.unitLength(column.values()), z -> Vectors.clamp(z, low, high));
          double[] shares = ranks.of(column.values());
          return Matrices.stack(
              Matrices.of(COSINES, k -> Vectors.map(shares, u -> Math.cos(Math.PI * (k + 2) * u))),
              Vectors.times(line, line),
              Vectors.map(line, z -> z * (z * z - slopeOfCube)));
        };
    List<Moments> scalings =
        Arrays.stream(raw.features(observed))
            .map(Moments::of)
            .map(m -> new Moments(m.mean(), m.norm() > 1e-12 ? m.norm() : 1))
            .toList();
    return column -> {
      double[][] features = raw.features(column);
      return Matrices.of(features.length, f -> scalings.get(f).unitLength(features[f]));
    };
  }
}
