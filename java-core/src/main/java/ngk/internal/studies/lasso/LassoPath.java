package ngk.internal.studies.lasso;

import java.util.List;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The lasso on one set of rows, at a falling sequence of penalties.
 *
 * <p>On terms of unit length, RSS/2n + λ‖β‖₁ for terms of unit variance becomes RSS/2 + √n·λ‖β‖₁.
 */
final class LassoPath {
  /** A correlation with the response below this is rounding error. */
  private static final double UNCORRELATED = 1e-11;

  record Point(double[] coefficients, double intercept, boolean converged) {}

  private final Standardised design;
  private final Moments response;
  private final double rootRows;
  private final double[] products;
  private final ActiveSet solver;

  LassoPath(List<Regressor> terms, Dataset table, Workers workers) {
    design = Standardised.of(terms, table.columns(), workers);
    response = Moments.of(table.y());
    rootRows = Math.sqrt(table.rowCount());
    products = Matrices.times(design.values(), Vectors.shifted(table.y(), -response.mean()));
    solver = new ActiveSet(design.values(), products, response.norm(), workers);
  }

  /** The smallest penalty at which every coefficient is zero. */
  double lambdaMax() {
    double largest = Math.max(Vectors.max(products), -Vectors.min(products));
    return largest > UNCORRELATED * response.norm() ? largest / rootRows : 0;
  }

  Point at(double lambda) {
    boolean converged = solver.penalise(rootRows * lambda);
    double[] coefficients = design.inOriginalUnits(solver.coefficients());
    double intercept = response.mean() - Vectors.dot(coefficients, design.means());
    return new Point(coefficients, intercept, converged);
  }
}
