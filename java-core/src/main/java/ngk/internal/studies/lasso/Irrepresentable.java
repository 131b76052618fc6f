package ngk.internal.studies.lasso;

import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * |X₀ᵀX₁(X₁ᵀX₁)⁻¹ sign(β₁)| on standardised columns, with β₁ from least squares on the active ones.
 * The lasso cannot recover the active set consistently when a value exceeds 1.
 *
 * @param columns the inactive numeric columns, ascending
 */
public record Irrepresentable(int[] columns, double[] values) {
  /** An active factor contributes all its indicator terms. */
  public static Irrepresentable of(Dataset table, int[] active, Workers workers) {
    List<Column> all = table.columns();
    for (int j : active) {
      Checks.require(
          j >= 0 && j < all.size(),
          "active holds position %s. Use positions from 0 to %s.",
          j,
          all.size() - 1);
    }
    int[] inactive = Indices.minus(Indices.where(all.size(), j -> !all.get(j).isFactor()), active);
    double[] direction = equiangular(table.columns(active), table.y(), workers);
    double[] values = new double[inactive.length];
    for (int k = 0; k < values.length; k++) {
      List<Column> column = List.of(all.get(inactive[k]));
      double[] unit = Standardised.of(Regressor.of(column), column, workers).values()[0];
      values[k] = Math.abs(Vectors.dot(unit, direction));
    }
    return new Irrepresentable(inactive, values);
  }

  /** X₁(X₁ᵀX₁)⁻¹ sign(β₁). */
  private static double[] equiangular(List<Column> columns, double[] y, Workers workers) {
    List<Regressor> terms = Regressor.of(columns);
    Checks.require(
        terms.size() < y.length,
        "active has %s terms for %s rows. Use fewer terms than rows.",
        terms.size(),
        y.length);
    Heap.require(
        8.0 * terms.size() * (y.length + 2.0 * terms.size()),
        "The irrepresentable condition",
        "Use fewer active columns");
    double[][] x = Standardised.of(terms, columns, workers).values();
    double[][] gram = Products.gram(x, workers);
    UpdatedCholesky factor = new UpdatedCholesky();
    for (int t = 0; t < x.length; t++) {
      workers.checkCancelled();
      Checks.require(
          factor.append(Vectors.take(gram[t], Indices.range(0, t + 1))),
          "active holds '%s', which is constant or a combination of the others. Leave it out.",
          terms.get(t).name(columns));
    }
    double[] leastSquares = factor.solve(Matrices.times(x, Vectors.centred(y)));
    double[] signs = Vectors.of(x.length, t -> Math.signum(leastSquares[t]));
    return Matrices.combine(x, factor.solve(signs), y.length);
  }
}
