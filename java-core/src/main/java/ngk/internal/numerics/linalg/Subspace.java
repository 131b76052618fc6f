package ngk.internal.numerics.linalg;

import java.util.ArrayList;
import java.util.List;

/**
 * An orthonormal basis that grows one vector at a time.
 *
 * <p>The method is Gram–Schmidt, applied twice. EJML has no equivalent: its QR factorisations
 * cannot take one more column, and the one that detects dependent columns reorders them.
 */
public final class Subspace {
  /** A vector that keeps less than this share of its squared length lies in the subspace. */
  private static final double DEPENDENT = 1e-14;

  private final List<double[]> basis = new ArrayList<>();

  public static Subspace spannedBy(double[][] vectors) {
    Subspace subspace = new Subspace();
    for (double[] vector : vectors) {
      subspace.add(vector);
    }
    return subspace;
  }

  /** Extends the basis, and returns false if the vector was already in its span. */
  public boolean add(double[] vector) {
    double[] remainder = residual(residual(vector));
    double squares = Vectors.sumOfSquares(remainder);
    if (!(squares > DEPENDENT * Vectors.sumOfSquares(vector))) {
      return false;
    }
    basis.add(Vectors.scaled(remainder, 1 / Math.sqrt(squares)));
    return true;
  }

  /** The part of a vector that is orthogonal to the subspace. */
  public double[] residual(double[] vector) {
    double[] remainder = vector.clone();
    for (double[] direction : basis) {
      Vectors.addScaled(remainder, -Vectors.dot(direction, remainder), direction);
    }
    return remainder;
  }

  public double[][] basis() {
    return basis.toArray(new double[0][]);
  }
}
