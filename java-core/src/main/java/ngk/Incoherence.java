package ngk;

import ngk.internal.frontend.report.IncoherenceReport;
import ngk.internal.frontend.result.IncoherenceRecord;

/**
 * The conditions under which the lasso and NGK can keep every inactive column out. Each value is
 * the largest over the inactive columns, and its condition holds where it is at most 1.
 */
public final class Incoherence {

  private final IncoherenceRecord result;

  Incoherence(IncoherenceRecord result) {
    this.result = result;
  }

  /** Returns the value of the lasso's irrepresentable condition, which has no tuning. */
  public double lasso() {
    return result.lasso();
  }

  /** Returns the value of NGK's condition at the fitted λ0 and the λ that BIC chooses. */
  public double ngk() {
    return result.ngk();
  }

  /** Returns the grid of {@link #overLambda}. */
  public double[] lambdas() {
    return result.lambdas().clone();
  }

  /** Returns NGK's condition along λ, at the fitted λ0. */
  public double[] overLambda() {
    return result.overLambda().clone();
  }

  /** Returns the grid of {@link #overLambda0}. */
  public double[] lambda0s() {
    return result.lambda0s().clone();
  }

  /** Returns NGK's condition along λ0, at the λ that BIC chooses. */
  public double[] overLambda0() {
    return result.overLambda0().clone();
  }

  /** Returns the paper's method on these data. */
  public Fit ngkFit() {
    return new Fit(result.ngkFit());
  }

  /** Returns the lasso on these data. */
  public LassoFit lassoFit() {
    return new LassoFit(result.lassoFit());
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }

  @Override
  public String toString() {
    return IncoherenceReport.of(result);
  }
}
