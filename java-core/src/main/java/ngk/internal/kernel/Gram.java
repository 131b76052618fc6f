package ngk.internal.kernel;

/** The kernel matrix K of one component, without its amplitude. K'_j is ∂K/∂ξ_j. */
public interface Gram {
  double[] times(double[] vector);

  /** K'_j v for each of the variables, which need not belong to the component. */
  double[][] slopes(int[] variables, double[] vector);

  /** uᵀK'_j v for each of the variables, at about half the work of {@link #slopes}. */
  double[] bilinear(int[] variables, double[] left, double[] right);

  /** Forms the matrix on all threads, for rows and derivatives to share. */
  void build();

  /** Adds factor · K[row][l] to out[l] for l from 0 to row. */
  void addRow(int row, double factor, double[] out);

  /** tr(M K'_j) for the component's variables, then tr(M K), from the lower triangle of M. */
  double[] traces(double[][] lower);

  /** The kernel between each of some other rows and all of these. */
  double[][] cross(Inputs others);

  /** The diagonal of K. */
  double[] diagonal();
}
