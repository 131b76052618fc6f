package ngk.internal.studies.lasso;

import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The terms with mean 0 and sum of squares 1.
 *
 * @param values one row for each term; all zero for a constant term, which therefore never enters
 * @param norms each term's root sum of squares about its mean, or 1 if it is constant
 */
record Standardised(double[][] values, double[] means, double[] norms) {
  static Standardised of(List<Regressor> terms, List<Column> columns, Workers workers) {
    double[][] values = new double[terms.size()][];
    double[] means = new double[terms.size()];
    double[] norms = new double[terms.size()];
    for (int t = 0; t < values.length; t++) {
      workers.checkCancelled();
      double[] raw = terms.get(t).values(columns);
      Moments moments = Moments.of(raw);
      boolean constant = Column.isConstant(raw) || moments.norm() == 0;
      values[t] = constant ? new double[raw.length] : moments.unitLength(raw);
      means[t] = moments.mean();
      norms[t] = constant ? 1 : moments.norm();
    }
    return new Standardised(values, means, norms);
  }

  /** Coefficients of the standardised terms, in the units of the original ones. */
  double[] inOriginalUnits(double[] coefficients) {
    return Vectors.of(coefficients.length, t -> coefficients[t] / norms[t]);
  }
}
