package ngk.internal.model.kernel;

import ngk.internal.numerics.linalg.Matrices;

/**
 * The kernel matrix K of one component, without its amplitude. K'_j is ∂K/∂ξ_j. It comes in two
 * forms, which the algebra treats apart: as features, or as a dense matrix.
 */
public sealed interface Gram permits Gram.Features, Gram.Dense {
  double[] times(double[] vector);

  /** Returns K'_j v for each of the variables, which need not belong to the component. */
  double[][] slopes(int[] variables, double[] vector);

  /** Returns uᵀK'_j v for each of the variables, at about half the work of {@link #slopes}. */
  double[] bilinear(int[] variables, double[] left, double[] right);

  /** Whether the slopes are the same at all scales. */
  default boolean constantSlopes() {
    return false;
  }

  /** A kernel matrix K = ΦᵀΦ that is held as its features Φ. */
  non-sealed interface Features extends Gram {
    /** Returns Φ, as one array of row values for each feature. */
    double[][] features();

    /** Sums a value that is given for each feature, for each of the component's variables. */
    double[] byVariable(double[] byFeature);

    /** The number of features. */
    int width();

    @Override
    default double[] times(double[] vector) {
      double[][] features = features();
      return Matrices.combine(features, Matrices.times(features, vector), vector.length);
    }

    @Override
    default boolean constantSlopes() {
      return true;
    }
  }

  /**
   * A kernel matrix that is held as a dense matrix. If it is used for new rows, it has ones on its
   * diagonal.
   */
  non-sealed interface Dense extends Gram {
    /** Forms the matrix on all threads, for rows and derivatives to share. */
    void build();

    /** Adds multiplier · K[row][l] to out[l] for l from 0 to row. */
    void addRow(int row, double multiplier, double[] out);

    /**
     * Returns tr(M K'_j) for the component's variables, then tr(M K), from the lower triangle of M.
     */
    double[] traces(double[][] lower);

    /** The kernel between each of some other rows and all of these. */
    CrossRows cross(Inputs others);
  }

  /** A matrix that is computed a row at a time, so that a product need not store it. */
  @FunctionalInterface
  interface CrossRows {
    /** Overwrites {@code out} with one row, and may use a spare array of that length. */
    void fill(int row, double[] out, double[] spare);
  }
}
