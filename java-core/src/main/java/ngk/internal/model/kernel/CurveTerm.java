package ngk.internal.model.kernel;

import ngk.internal.data.table.Column;
import ngk.internal.data.table.RankScale;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A rough curve for each variable: cosines of a position that is half the value's place in its
 * range and half its rank, with variances that fall as the cube of their order. Beyond the training
 * range a curve is constant.
 */
record CurveTerm(String name, int mostOrders) implements Term {
  @Override
  public Encoder encoder(Column training) {
    return Encoder.numeric(training, this::cosines);
  }

  private Encoder cosines(Column observed) {
    RankScale ranks = new RankScale(observed.values());
    double low = Vectors.min(observed.values());
    double range = Vectors.max(observed.values()) - low;
    int orders = ranks.distinct() <= 2 ? 1 : Math.min(mostOrders, 2 * ranks.distinct());
    Encoder raw =
        column -> {
          double[] shares = ranks.of(column.values());
          double[] first =
              Vectors.of(
                  shares.length,
                  i -> {
                    double place = Vectors.clamp((column.values()[i] - low) / range, 0, 1);
                    return Math.cos(Math.PI * (shares[i] + place) / 2);
                  });
          double[][] waves = Waves.cosines(first, orders);
          return Matrices.of(orders, k -> Vectors.scaled(waves[k], Math.pow(k + 2, -1.5)));
        };
    return Encoder.normalised(raw, observed);
  }
}
