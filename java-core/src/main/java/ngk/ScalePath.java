package ngk;

import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Matrices;

/** The garrote's solutions, from the largest λ down. Each array has one value for each point. */
public final class ScalePath {
  private final FitRecord.Path result;

  ScalePath(FitRecord.Path result) {
    this.result = result;
  }

  /** Returns the penalties λ. */
  public double[] lambdas() {
    return result.lambdas().clone();
  }

  /** Returns the scales, points by columns. */
  public double[][] scales() {
    return Matrices.split(result.scales(), lambdas().length);
  }

  /** Returns log RSS + df·log(n)/n. */
  public double[] bic() {
    return result.bic().clone();
  }

  /** Returns the effective degrees of freedom. */
  public double[] df() {
    return result.df().clone();
  }

  /** Returns the residual sum of squares, or for two classes the deviance. */
  public double[] rss() {
    return result.rss().clone();
  }

  /** Returns the criterion that the options chose. */
  public double[] criterion() {
    return result.criterion().clone();
  }

  /** Returns the largest violation of the optimality conditions, relative to λ. */
  public double[] gap() {
    return result.gap().clone();
  }

  /** Returns the steps that the solver took. */
  public int[] iterations() {
    return result.iterations().clone();
  }

  /** Returns whether the gap is within the tolerance. */
  public boolean[] converged() {
    return result.converged().clone();
  }

  /**
   * Returns the chosen point; for the refined method, the first at which every selected variable
   * has at least half of its fitted contribution.
   */
  public int chosen() {
    return result.chosen();
  }

  /** Returns the ridge along the path; for the refined method, the ridge of the final model. */
  public double lambda0() {
    return result.lambda0();
  }
}
