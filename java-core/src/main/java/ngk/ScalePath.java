package ngk;

import ngk.internal.linalg.Matrices;

/** The garrote's solutions, from the largest λ down. Each array has one value for each point. */
public final class ScalePath {
  private final Fields fields;

  ScalePath(Fields fields) {
    this.fields = fields;
  }

  /** Returns the penalties λ. */
  public double[] lambdas() {
    return fields.numbers("lambdas").clone();
  }

  /** Returns the scales, points by columns. */
  public double[][] scales() {
    return Matrices.split(fields.numbers("scales"), lambdas().length);
  }

  /** Returns log RSS + df·log(n)/n. */
  public double[] bic() {
    return fields.numbers("bic").clone();
  }

  /** Returns the effective degrees of freedom. */
  public double[] df() {
    return fields.numbers("df").clone();
  }

  /** Returns the residual sum of squares, or for two classes the deviance. */
  public double[] rss() {
    return fields.numbers("rss").clone();
  }

  /** Returns the criterion that the options chose. */
  public double[] criterion() {
    return fields.numbers("criterion").clone();
  }

  /** Returns the largest violation of the optimality conditions, relative to λ. */
  public double[] gap() {
    return fields.numbers("gap").clone();
  }

  /** Returns the steps that the solver took. */
  public int[] iterations() {
    return fields.integers("iterations");
  }

  /** Returns whether the gap is within the tolerance. */
  public boolean[] converged() {
    boolean[] converged = new boolean[lambdas().length];
    for (int i = 0; i < converged.length; i++) {
      converged[i] = fields.numbers("converged")[i] != 0;
    }
    return converged;
  }

  /** Returns the chosen point; for the refined method, the one nearest to the selected set. */
  public int chosen() {
    return (int) fields.number("chosen");
  }

  /** Returns the ridge along the path, which the refined method then estimates again. */
  public double lambda0() {
    return fields.number("lambda0");
  }
}
