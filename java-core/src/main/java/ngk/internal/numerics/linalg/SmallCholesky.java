package ngk.internal.numerics.linalg;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The factor L of a small positive definite matrix V = L·Lᵀ, computed by EJML on one thread. Large
 * matrices belong to {@link Cholesky}.
 *
 * <p>EJML's classes are named directly, since its factories would load many more classes.
 */
public final class SmallCholesky {
  private final DMatrixRMaj lower;

  private SmallCholesky(DMatrixRMaj lower) {
    this.lower = lower;
  }

  /** Factors a symmetric matrix, or throws {@link Cholesky.NotPositiveDefinite}. */
  public static SmallCholesky of(double[][] matrix) {
    return ifPositiveDefinite(matrix).orElseThrow(Cholesky.NotPositiveDefinite::new);
  }

  /** Factors a symmetric matrix, or returns nothing if a pivot is not positive and finite. */
  public static Optional<SmallCholesky> ifPositiveDefinite(double[][] matrix) {
    DMatrixRMaj lower = DMatrixRMaj.wrap(matrix.length, matrix.length, Matrices.flatten(matrix));
    // EJML factors in place, and lets a NaN or an infinite pivot pass.
    boolean factored = new CholeskyDecompositionInner_DDRM(true).decompose(lower);
    return factored && Double.isFinite(Vectors.sum(lower.data))
        ? Optional.of(new SmallCholesky(lower))
        : Optional.empty();
  }

  /** Returns L⁻¹v, so that the dot product of two results is vᵀV⁻¹w. */
  public double[] whiten(double[] vector) {
    double[] result = vector.clone();
    TriangularSolver_DDRM.solveL(lower.data, result, lower.numRows);
    return result;
  }

  /** Returns V⁻¹v. */
  public double[] solve(double[] vector) {
    double[] result = whiten(vector);
    TriangularSolver_DDRM.solveTranL(lower.data, result, lower.numRows);
    return result;
  }

  /** Returns log det V. */
  public double logDeterminant() {
    return 2 * Vectors.sum(Vectors.of(lower.numRows, i -> Math.log(lower.get(i, i))));
  }
}
