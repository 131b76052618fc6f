package ngk.internal.fit.diagnostics;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;

/**
 * Finds a column that predicts the response almost perfectly by itself, as one does that was
 * derived from the response.
 */
public final class Leaks {
  /** The share of the variance of the response's ranks that such a column explains. */
  private static final double SHARE = 0.98;

  private static final int FEWEST_ROWS = 50;
  private static final int MOST_ROWS = 5000;
  private static final int ROWS_IN_A_BIN = 5;
  private static final int MOST_BINS = 100;

  private Leaks() {}

  /** The names of the leaking columns among some of a problem's variables. */
  public static List<String> among(Problem problem, int[] variables) {
    if (problem.rowCount() < FEWEST_ROWS || problem.columns().length < 2) {
      return List.of();
    }
    double[] ranks =
        Vectors.centred(Ranks.of(RowSampler.fair(problem.table().y(), MOST_ROWS)).uniform());
    return problem.table().columns(variables).stream()
        .filter(column -> explained(column, ranks) > SHARE)
        .map(Column::name)
        .toList();
  }

  /**
   * The adjusted share of variance that a column's levels or bins explain. Missing cells form one
   * more.
   */
  private static double explained(Column column, double[] ranks) {
    double[] values =
        Vectors.map(
            RowSampler.fair(column.values(), ranks.length),
            value -> Double.isNaN(value) ? Double.MAX_VALUE : value);
    int bins = Math.min(MOST_BINS, ranks.length / ROWS_IN_A_BIN);
    List<int[]> groups =
        Ranks.members(
            Arrays.stream(
                    column.isFactor() ? values : Vectors.scaled(Ranks.of(values).uniform(), bins))
                .mapToInt(value -> (int) value)
                .toArray());
    double within =
        groups.stream()
            .mapToDouble(rows -> Vectors.sumOfSquares(Vectors.centred(Vectors.take(ranks, rows))))
            .sum();
    return 1
        - within
            / (ranks.length - groups.size())
            / (Vectors.sumOfSquares(ranks) / (ranks.length - 1));
  }
}
