package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Chooses, for columns with missing cells, the few other columns that predict them best, by forward
 * selection. The response is never one of them.
 */
public final class Proxies {
  private static final int MOST_PROXIES = 4;

  /**
   * The chance that a column which nothing predicts gets a proxy. A false proxy only adds a little
   * noise.
   */
  private static final double FALSE_ALARM = 0.2;

  /**
   * The z statistic from which a covariate becomes a proxy. It is low because any correlation that
   * is left out biases the covariate's coefficient.
   */
  private static final double COVARIATE_Z = 0.5;

  /** Proxies are chosen on a sample of rows that holds about this many cells. */
  private static final int MOST_CELLS = 4_000_000;

  private static final int FEWEST_ROWS = 200;
  private static final int MOST_ROWS = 20_000;

  /** The most cells that are read to choose the first proxy of every column that gets proxies. */
  private static final double MOST_WORK = 4e8;

  private final List<Column> columns;
  private final int[] covariates;
  private final List<double[][]> scores;

  private Proxies(List<Column> columns, int[] covariates, Workers workers) {
    this.columns = columns;
    this.covariates = covariates;
    this.scores = workers.map(columns.size(), j -> leadingScores(columns.get(j)));
  }

  /**
   * Returns the columns with proxies for those among {@code wanted} that have missing cells, and
   * with none for the others. The rows must be in random order.
   *
   * @param wanted the most important first, since a very wide table has time only for some
   */
  public static List<Column> chosen(
      List<Column> given, int[] wanted, int[] covariates, Workers workers) {
    List<Column> plain = given.stream().map(column -> column.withProxies(List.of())).toList();
    int[] incomplete = Arrays.stream(wanted).filter(j -> given.get(j).missingCount() > 0).toArray();
    if (incomplete.length == 0) {
      return plain;
    }
    int[] read = RowSampler.of(given).sample(rowsRead(given));
    Proxies search =
        new Proxies(plain.stream().map(column -> column.rows(read)).toList(), covariates, workers);
    int[] imputed = Indices.first(incomplete, mostServed(given));
    List<int[]> found = workers.map(imputed.length, s -> search.of(imputed[s]));
    int[][] positions = new int[given.size()][0];
    IntStream.range(0, imputed.length).forEach(s -> positions[imputed[s]] = found.get(s));
    return attached(plain, positions);
  }

  /** How many of these columns there is time to find proxies for. */
  public static int mostServed(List<Column> columns) {
    return (int) Math.ceil(MOST_WORK / rowsRead(columns) / columns.size());
  }

  private static int rowsRead(List<Column> columns) {
    double affordable = Vectors.clamp(MOST_CELLS / (double) columns.size(), FEWEST_ROWS, MOST_ROWS);
    return (int) Math.min(columns.get(0).values().length, affordable);
  }

  /** The columns, with the proxies at these positions for each one that has none yet. */
  public static List<Column> attached(List<Column> columns, int[][] positions) {
    List<Column> result = positions.length == 0 ? columns : new ArrayList<>(columns);
    for (int j = 0; j < positions.length; j++) {
      if (positions[j].length > 0 && columns.get(j).proxies().isEmpty()) {
        result.set(j, columns.get(j).withProxies(at(columns, positions[j])));
      }
    }
    return result;
  }

  /** The positions among the columns of each one's proxies, up to the last column that has any. */
  public static int[][] positions(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    int[] withProxies = Indices.where(columns.size(), j -> !columns.get(j).proxies().isEmpty());
    return columns.stream()
        .limit(withProxies.length == 0 ? 0 : withProxies[withProxies.length - 1] + 1)
        .map(c -> c.proxies().stream().map(Column::name).mapToInt(names::indexOf).toArray())
        .toArray(int[][]::new);
  }

  private static List<Column> at(List<Column> columns, int[] positions) {
    return Arrays.stream(positions).mapToObj(j -> columns.get(j).withProxies(List.of())).toList();
  }

  /**
   * Returns a numeric column's monotone and U-shaped scores, or a factor's level indicators, each
   * with sum of squares 1.
   */
  private static double[][] leadingScores(Column column) {
    double[][] all = Terms.SCORE.encoder(column).features(column);
    int scoreCount = Math.max(0, all.length - (column.missingCount() > 0 ? 1 : 0));
    return IntStream.range(0, scoreCount)
        .filter(f -> column.isFactor() ? f > 0 || scoreCount > 2 : f == 0 || f == 2)
        .mapToObj(f -> all[f])
        .filter(score -> Vectors.sumOfSquares(score) > 0)
        .map(score -> Vectors.scaled(score, 1 / Math.sqrt(Vectors.sumOfSquares(score))))
        .toArray(double[][]::new);
  }

  private int[] of(int target) {
    Column column = columns.get(target);
    int[] observed = column.observedRows();
    int[] missing = column.missingRows();
    double[][] targetScores = Matrices.columns(scores.get(target), observed);
    double needed =
        NormalDistribution.of(0, 1)
            .inverseSurvivalProbability(
                FALSE_ALARM / (columns.size() * Math.max(1.0, targetScores.length)));
    int[] chosen = new int[0];
    double[][] residuals = targetScores;
    while (chosen.length < MOST_PROXIES && targetScores.length > 0) {
      double[][] scaledResiduals = standardised(residuals, observed, column.values().length);
      double[] margins =
          Vectors.of(columns.size(), j -> z(scores.get(j), scaledResiduals) - needed);
      Arrays.stream(covariates).forEach(j -> margins[j] += needed - COVARIATE_Z);
      Arrays.stream(Indices.union(chosen, target)).forEach(j -> margins[j] = 0);
      int[] passing = Indices.where(margins.length, j -> margins[j] > 0);
      int[] best =
          Arrays.stream(Indices.largest(Vectors.take(margins, passing), passing.length))
              .map(at -> passing[at])
              // A proxy that is missing in the same rows could not predict them.
              .filter(j -> 2 * columns.get(j).rows(missing).missingCount() <= missing.length)
              .limit(1)
              .toArray();
      if (best.length == 0) {
        break;
      }
      chosen = Indices.join(chosen, best);
      Column withProxies = column.withProxies(at(columns, chosen));
      residuals =
          Matrices.plus(
              targetScores,
              -1,
              new MissingValueImputer(withProxies, targetScores).means(withProxies, observed));
    }
    return chosen;
  }

  /**
   * Returns the residuals on all rows, with 0 in the missing rows. They are scaled so that their
   * inner product with a score is a z statistic.
   */
  private static double[][] standardised(double[][] residuals, int[] observed, int rows) {
    return Matrices.of(
        residuals.length,
        f -> {
          double[] all = new double[rows];
          double squares = Vectors.sumOfSquares(residuals[f]) + 1e-12;
          Vectors.put(all, observed, Vectors.scaled(residuals[f], Math.sqrt(rows / squares)));
          return all;
        });
  }

  /** The largest χ² of a candidate's scores on one residual, as a z by Wilson and Hilferty. */
  private static double z(double[][] candidate, double[][] residuals) {
    if (candidate.length == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double largest = 0;
    for (double[] residual : residuals) {
      largest = Math.max(largest, Vectors.sumOfSquares(Matrices.times(candidate, residual)));
    }
    double variance = 2 / (9.0 * candidate.length);
    return (Math.cbrt(largest / candidate.length) - 1 + variance) / Math.sqrt(variance);
  }
}
