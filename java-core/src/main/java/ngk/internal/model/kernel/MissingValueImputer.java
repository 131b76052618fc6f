package ngk.internal.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Gives a column's features their conditional means where the column is missing, by a ridge
 * regression on the scores of its {@link Proxies}. If the overall mean were imputed instead, the
 * effect of a missing cause would pass to any column that correlates with it.
 */
public final class MissingValueImputer {
  /**
   * The ridge penalty, in rows, on a proxy's linear feature or levels. It lets them explain a third
   * of the variance.
   */
  private static final double LINE_RIDGE = 3;

  /**
   * The ridge penalty on each of a proxy's nonlinear features. It lets each explain a thirtieth of
   * the variance.
   */
  private static final double NONLINEAR_RIDGE = 30;

  private final List<Encoder> scores;
  private final double[] centres;
  private final double[][] slopes;

  /**
   * Learns from the rows in which a column is observed.
   *
   * @param features the features of the observed rows, each with mean 0
   */
  MissingValueImputer(Column training, double[][] features) {
    this.scores = training.proxies().stream().map(Terms.SCORE::encoder).toList();
    int[] observed = training.observedRows();
    List<double[][]> blocks = scores(training, observed);
    double[][] raw = stacked(blocks);
    this.centres = Vectors.of(raw.length, k -> Vectors.mean(raw[k]));
    double[][] basis = Matrices.of(raw.length, k -> Vectors.shifted(raw[k], -centres[k]));
    double[][] products = Products.gram(basis, Workers.serial());
    for (int p = 0, k = 0; p < blocks.size(); p++) {
      for (int f = 0; f < blocks.get(p).length; f++, k++) {
        boolean line = f == 0 || training.proxies().get(p).isFactor();
        products[k][k] += (line ? LINE_RIDGE : NONLINEAR_RIDGE) / training.values().length;
      }
    }
    Cholesky factor = Cholesky.of(products, Workers.serial());
    this.slopes =
        Matrices.of(features.length, f -> factor.solve(Matrices.times(basis, features[f])));
  }

  /**
   * Wraps an encoder of centred features so that missing cells are imputed. They are set to 0 if
   * the column has no proxy.
   */
  public static Encoder filling(Column training, Encoder encoder) {
    MissingValueImputer imputer =
        training.proxies().isEmpty()
            ? null
            : new MissingValueImputer(training, encoder.features(training.observed()));
    return column -> {
      double[][] features = encoder.features(column);
      if (column.missingCount() > 0) {
        int[] missing = column.missingRows();
        double[][] means =
            imputer == null || column.proxies().isEmpty()
                ? Matrices.zeros(features.length, missing.length)
                : imputer.means(column, missing);
        IntStream.range(0, features.length)
            .forEach(f -> Vectors.put(features[f], missing, means[f]));
      }
      return features;
    };
  }

  /** Each feature's conditional mean in some rows of a column that has the same proxies. */
  double[][] means(Column column, int[] rows) {
    double[][] raw = stacked(scores(column, rows));
    return Matrices.of(
        slopes.length,
        f ->
            Vectors.shifted(
                Matrices.combine(raw, slopes[f], rows.length), -Vectors.dot(slopes[f], centres)));
  }

  private List<double[][]> scores(Column column, int[] rows) {
    return IntStream.range(0, scores.size())
        .mapToObj(p -> scores.get(p).features(column.proxies().get(p).rows(rows)))
        .toList();
  }

  private static double[][] stacked(List<double[][]> blocks) {
    return blocks.stream().flatMap(Arrays::stream).toArray(double[][]::new);
  }
}
