package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.BoxQuadratic;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.garrote.PathPlan;

/**
 * Breiman's garrote on a final fit: each variable's part is multiplied by a nonnegative number, and
 * the sum of the multipliers is penalised. The part of a rejected variable is its univariate fit to
 * the residuals. Its penalty is raised just enough to keep it out at the chosen point, where all
 * the selected variables are in, so the path shows the order of strength and agrees with the
 * selection.
 *
 * @param multipliers for each λ, the multipliers of the selected variables and then of the rejected
 *     ones
 * @param misfit the mean square of the working residuals, in units of the noise variance
 * @param variances the variance of each part, divided by the noise variance
 */
record BreimanGarrote(
    double[] lambdas, double[][] multipliers, double[] misfit, int chosen, double[] variances) {
  /**
   * The chosen point is the first at which every selected variable's multiplier is at least this
   * large.
   */
  private static final double LEAST_MULTIPLIER = 0.5;

  private static final double RIDGE = 1e-6;

  /** {@code rejected} are columns on the contributions' rows. */
  static BreimanGarrote of(
      Contributions contributions, List<Column> rejected, PathPlan plan, Workers workers) {
    double[][] selected = contributions.parts();
    int count = selected.length;
    int rows = contributions.rows().length;
    Subspace span = Subspace.spannedBy(selected);
    double[] rest = span.residual(contributions.residuals());
    double[][] parts =
        Matrices.stack(
            selected,
            rejected.stream()
                .map(column -> span.residual(smoothed(column, rest)))
                .toArray(double[][]::new));
    double[] target =
        Vectors.plus(rest, 1, Matrices.combine(selected, Vectors.filled(count, 1), rest.length));
    double[][] gram =
        parts.length == 0
            ? parts
            : Matrices.of(
                parts.length, j -> Vectors.scaled(Matrices.times(parts, parts[j]), 1.0 / rows));
    double[] crossProducts = Vectors.scaled(Matrices.times(parts, target), 1.0 / rows);
    for (int j = 0; j < parts.length; j++) {
      double ridge = RIDGE * gram[j][j] + 1e-12;
      gram[j][j] += ridge;
      crossProducts[j] += j < count ? ridge : 0;
    }
    double largest = Math.max(Vectors.max(crossProducts), 1e-12);
    double at = largest;
    double[][] selectedGram = Matrices.submatrix(gram, Indices.range(0, count));
    while (count > 0
        && at > 1e-20
        && Vectors.min(
                solve(selectedGram, Arrays.copyOf(crossProducts, count), Vectors.filled(count, at)))
            < LEAST_MULTIPLIER) {
      at /= 2;
    }
    double[] lambdas =
        plan.lambdas().length > 0
            ? plan.lambdas()
            : Vectors.logSpaced(largest, at / 30, plan.length());
    double bound = at * (1 + 1e-9);
    int chosen =
        Math.min(lambdas.length - 1, Indices.where(lambdas.length, i -> lambdas[i] > bound).length);
    double[] penaltyWeights =
        Vectors.of(
            parts.length,
            j -> j < count ? 1 : Math.max(1, (1 + RIDGE) * crossProducts[j] / lambdas[chosen]));
    double[][] multipliers =
        workers
            .map(
                lambdas.length,
                i -> solve(gram, crossProducts, Vectors.scaled(penaltyWeights, lambdas[i])))
            .toArray(new double[0][]);
    return new BreimanGarrote(
        lambdas,
        multipliers,
        Vectors.of(
            lambdas.length,
            i ->
                Vectors.sumOfSquares(
                            Vectors.plus(
                                target, -1, Matrices.combine(parts, multipliers[i], target.length)))
                        / rows
                    + Double.MIN_NORMAL),
        chosen,
        Vectors.of(parts.length, j -> gram[j][j]));
  }

  /** The problem is solved for parts of unit length, so that one tolerance serves all. */
  private static double[] solve(double[][] gram, double[] crossProducts, double[] penalties) {
    int size = crossProducts.length;
    double[] units = Vectors.of(size, j -> 1 / Math.sqrt(gram[j][j]));
    double[] gradient = Vectors.times(Vectors.plus(penalties, -1, crossProducts), units);
    return size == 0
        ? units
        : Vectors.times(
            units,
            BoxQuadratic.minimise(
                Matrices.of(size, j -> Vectors.scaled(Vectors.times(gram[j], units), units[j])),
                gradient,
                new double[size],
                Vectors.filled(size, Double.POSITIVE_INFINITY),
                1e-9));
  }

  /** The projection of each predictor's residuals on a column's scores. */
  private static double[] smoothed(Column column, double[] residuals) {
    Subspace span = Subspace.spannedBy(Terms.SCORE.encoder(column).features(column));
    double[][] each = Matrices.split(residuals, residuals.length / column.values().length);
    return Matrices.flatten(
        Matrices.of(each.length, k -> Vectors.plus(each[k], -1, span.residual(each[k]))));
  }
}
