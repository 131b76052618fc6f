package ngk.internal.model.dependence;

import java.util.List;

/** One matrix factor W of a {@link Whitener}, which removes one source of dependence. */
interface Stage {
  /**
   * Replaces each vector by W times it. The vectors hold whole clusters, from row {@code from} on.
   */
  void whiten(double[][] vectors, int from);

  /**
   * Replaces each vector by Wᵀ times it. The vectors hold whole clusters, from row {@code from} on.
   */
  void whitenBack(double[][] vectors, int from);

  /** −log |WᵀW|. */
  double logDeterminant();

  /** Updates the diagonal of V⁻¹ for the earlier stages so that it includes this stage. */
  void updateInverseDiagonal(double[] diagonal, List<Stage> earlier);
}
