package ngk.internal.model.dependence;

import java.util.List;

/** One factor W of a {@link Whitener}. It takes out one source of dependence. */
interface Stage {
  /**
   * Replaces each vector by W times it. The vectors hold whole clusters, from row {@code from} on.
   */
  void whiten(double[][] vectors, int from);

  /** The same with Wᵀ. */
  void whitenBack(double[][] vectors, int from);

  /** −log |WᵀW|. */
  double logDeterminant();

  /** Turns the diagonal of V⁻¹ for the earlier stages into that with this one too. */
  void updateInverseDiagonal(double[] diagonal, List<Stage> earlier);
}
