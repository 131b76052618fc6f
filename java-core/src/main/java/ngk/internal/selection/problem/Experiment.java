package ngk.internal.selection.problem;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Recognises a screening experiment: a table of few rows whose columns have few levels, and are far
 * less correlated than columns that were drawn independently could be. Someone chose each factor of
 * such a design because it might matter, so many of them may, and the usual prior of few effects
 * does not fit.
 */
public final class Experiment {
  /** With more runs than this, the evidence outweighs either prior. */
  private static final int MOST_RUNS = 128;

  /** A definitive screening design has this many levels of each factor. */
  private static final int MOST_LEVELS = 3;

  /** The probability that independent columns are taken for a design. */
  private static final double FALSE_ALARM = 1e-3;

  /** A design's squared correlations are on average at most this share of what chance gives. */
  private static final double MOST_SHARE = 0.5;

  private Experiment() {}

  /** Whether the variables of a problem are the factors of a designed experiment. */
  public static boolean isDesigned(Problem problem) {
    int runs = problem.rowCount();
    int factors = problem.columns().length;
    List<Column> columns = problem.table().columns().subList(0, factors);
    if (runs > MOST_RUNS
        || factors < 3
        || factors > runs
        || !problem.settings().roles().groups().isEmpty()
        || columns.stream().anyMatch(column -> !hasFewLevels(column))) {
      return false;
    }
    double[][] unit =
        Matrices.of(
            factors, j -> Moments.of(columns.get(j).values()).unitLength(columns.get(j).values()));
    double statistic = 0;
    for (int a = 0; a < factors; a++) {
      for (int b = 0; b < a; b++) {
        statistic += (runs - 1) * Math.pow(Vectors.dot(unit[a], unit[b]), 2);
      }
    }
    int pairs = factors * (factors - 1) / 2;
    return statistic < MOST_SHARE * pairs
        && ChiSquaredDistribution.of(pairs).cumulativeProbability(statistic) < FALSE_ALARM;
  }

  private static boolean hasFewLevels(Column column) {
    return column.missingCount() == 0
        && Arrays.stream(column.values()).map(value -> value + 0.0).distinct().count()
            <= MOST_LEVELS;
  }
}
