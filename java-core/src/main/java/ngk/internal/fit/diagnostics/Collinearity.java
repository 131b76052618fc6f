package ngk.internal.fit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;

/** Finds columns that are exact linear functions of each other, as a total and its parts are. */
public final class Collinearity {
  private static final int MOST_COLUMNS = 200;
  private static final int MOST_ROWS = 1000;

  /** A standardised coefficient below this is rounding error. */
  private static final double NEGLIGIBLE = 1e-3;

  /** This ridge keeps the cross-products of nearly dependent columns positive definite. */
  private static final double JITTER = 1e-10;

  /**
   * Some linearly dependent variables, and whether their plain sum is constant, as that of shares
   * is.
   */
  public record Finding(int[] variables, boolean constantSum) {}

  private Collinearity() {}

  /**
   * Returns the sets of three or more linearly dependent variables that hold a selected one, and
   * such pairs if their sum is constant. Columns with two values are left out, since the indicators
   * of a factor's levels always add up to 1.
   */
  public static List<Finding> of(Problem problem, int[] selected) {
    List<Column> columns = problem.table().columns();
    int count = problem.columns().length;
    List<Finding> sets = new ArrayList<>();
    if (count > Math.min(MOST_COLUMNS, problem.rowCount() / 2) || selected.length == 0) {
      return sets;
    }
    double[][] values =
        Matrices.of(count, j -> RowSampler.fair(columns.get(j).values(), MOST_ROWS));
    int[] numbers =
        Indices.where(
            count,
            j ->
                !columns.get(j).isFactor()
                    && Arrays.stream(values[j]).allMatch(Double::isFinite)
                    && Arrays.stream(values[j]).distinct().limit(3).count() > 2);
    double[][] unit =
        Matrices.of(
            numbers.length, k -> Moments.of(values[numbers[k]]).unitLength(values[numbers[k]]));
    Subspace span = new Subspace();
    int[] independent = {};
    for (int k = 0; k < numbers.length; k++) {
      if (span.add(unit[k])) {
        independent = Indices.join(independent, new int[] {k});
        continue;
      }
      int[] earlier = independent;
      double[][] basis = Matrices.of(earlier.length, i -> unit[earlier[i]]);
      double[][] products = Products.gram(basis, Workers.serial());
      IntStream.range(0, basis.length).forEach(i -> products[i][i] += JITTER);
      double[] coefficients =
          Cholesky.of(products, Workers.serial()).solve(Matrices.times(basis, unit[k]));
      int[] used = Indices.where(earlier.length, i -> Math.abs(coefficients[i]) > NEGLIGIBLE);
      int[] set = Indices.take(numbers, Indices.join(Indices.take(earlier, used), new int[] {k}));
      double[] sum =
          Matrices.combine(
              Matrices.of(set.length, v -> values[set[v]]),
              Vectors.filled(set.length, 1),
              unit[k].length);
      boolean constant =
          Moments.of(sum).norm() < NEGLIGIBLE * Moments.of(values[numbers[k]]).norm();
      if ((set.length > 2 || constant) && Indices.common(set, selected).length > 0) {
        sets.add(new Finding(set, constant));
      }
    }
    return sets;
  }
}
