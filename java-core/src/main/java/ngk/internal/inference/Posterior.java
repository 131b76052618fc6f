package ngk.internal.inference;

import java.util.Arrays;
import ngk.internal.linalg.Cholesky;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * Generalised ridge regression of y on terms Z, with noise covariance V and prior precisions R.
 *
 * <p>With A = ZᵀV⁻¹Z + R, the paper's projection (times λ0) is P = V⁻¹ − V⁻¹ZA⁻¹ZᵀV⁻¹. A dense
 * kernel goes into V and leaves Z = B. A kernel of few features goes into Z and leaves V = I.
 */
final class Posterior {
  private final Cholesky noise;
  private final double[][] terms;
  private final double[] precisions;
  private final Workers workers;
  private final Cholesky information;
  private final double[] coefficients;
  private final double[] residuals;
  private final double quadratic;

  /** {@code noise} factors V, and is null for the identity. */
  Posterior(Cholesky noise, double[][] design, double[] precisions, double[] y, Workers workers) {
    this.noise = noise;
    this.precisions = precisions;
    this.workers = workers;
    double[][] white = whiten(Matrices.stack(design, y));
    double[] response = white[design.length];
    this.terms = Arrays.copyOf(white, design.length);
    double[][] products = Products.gram(terms, workers);
    for (int t = 0; t < terms.length; t++) {
      products[t][t] += precisions[t];
    }
    this.information = Cholesky.of(products, workers);
    this.coefficients = information.solve(Matrices.times(terms, response));
    double[] rest = Vectors.plus(response, -1, Matrices.combine(terms, coefficients, y.length));
    this.residuals = noise == null ? rest : noise.backSolve(rest);
    this.quadratic =
        Vectors.sumOfSquares(rest)
            + Vectors.dot(precisions, Vectors.times(coefficients, coefficients));
  }

  private double[][] whiten(double[][] vectors) {
    return noise == null ? vectors : noise.whiten(vectors);
  }

  /** Py, which is also y minus its fit. */
  double[] residuals() {
    return residuals;
  }

  /** yᵀPy. */
  double quadratic() {
    return quadratic;
  }

  double[] coefficients() {
    return coefficients;
  }

  /** The diagonal of A⁻¹. */
  double[] coefficientVariances() {
    return information.inverseDiagonal();
  }

  /** log|V| + log|A|. */
  double logDeterminant() {
    return information.logDeterminant() + (noise == null ? 0 : noise.logDeterminant());
  }

  /** uᵀPv for every pair of the vectors. */
  double[][] inner(double[][] vectors) {
    double[][] white = whiten(vectors);
    double[][] inner = Products.gram(white, workers);
    double[][] explained = Products.gram(alongTerms(white), workers);
    return Matrices.of(inner.length, i -> Vectors.plus(inner[i], -1, explained[i]));
  }

  /** vᵀPv for each vector. */
  double[] squares(double[][] vectors) {
    double[][] white = whiten(vectors);
    return Vectors.plus(Matrices.rowSquares(white), -1, Matrices.rowSquares(alongTerms(white)));
  }

  private double[][] alongTerms(double[][] white) {
    return information.whiten(Products.dots(white, terms, workers));
  }

  /** For each term, its share of the degrees of freedom, 1 − R_tt (A⁻¹)_tt. */
  double[] termFreedom() {
    return Vectors.shifted(
        Vectors.scaled(Vectors.times(precisions, coefficientVariances()), -1), 1);
  }

  /** n − tr P. */
  double degreesOfFreedom() {
    return noise == null ? Vectors.sum(termFreedom()) : residuals.length - Vectors.sum(diagonal());
  }

  /** The diagonal of P, which is 1 minus each row's leverage. */
  double[] diagonal() {
    int n = residuals.length;
    if (noise != null) {
      double[] diagonal = noise.inverseDiagonal();
      for (double[] direction : directions()) {
        Vectors.addScaled(diagonal, -1, Vectors.times(direction, direction));
      }
      return diagonal;
    }
    double[] diagonal = new double[n];
    workers.forEach(
        (n + Prior.CHUNK - 1) / Prior.CHUNK,
        chunk -> {
          int first = chunk * Prior.CHUNK;
          double[] leverages =
              Matrices.rowSquares(whitePoints(first, Math.min(n, first + Prior.CHUNK)));
          for (int i = 0; i < leverages.length; i++) {
            diagonal[first + i] = 1 - leverages[i];
          }
        });
    return diagonal;
  }

  private double[][] whitePoints(int from, int to) {
    double[][] part = Matrices.of(terms.length, t -> Arrays.copyOfRange(terms[t], from, to));
    return information.whiten(Matrices.transpose(part, terms.length, to - from));
  }

  /** The vectors g for which P = V⁻¹ − Σ ggᵀ. */
  private double[][] directions() {
    int n = residuals.length;
    double[][] white = Matrices.transpose(whitePoints(0, n), n, terms.length);
    return Matrices.of(white.length, t -> noise.backSolve(white[t]));
  }

  /** The lower triangle of P, for a dense kernel. */
  double[][] lowerProjection() {
    double[][] lower = noise.inverseLower();
    for (double[] direction : directions()) {
      for (int i = 0; i < lower.length; i++) {
        Vectors.addScaled(lower[i], -direction[i], direction, i + 1);
      }
    }
    return lower;
  }

  /**
   * The posterior variance of linear functionals, in units of the noise variance.
   *
   * @param points each functional's values of the terms
   * @param cross its prior covariance with the rows through V; unused if V = I
   * @param prior the part of its prior variance that the terms do not carry
   */
  double[] variances(double[][] points, double[][] cross, double[] prior) {
    if (noise == null) {
      return Vectors.plus(prior, 1, Matrices.rowSquares(information.whiten(points)));
    }
    double[][] white = noise.whiten(cross);
    double[][] along = Products.dots(white, terms, workers);
    double[][] gaps = Matrices.of(points.length, i -> Vectors.plus(points[i], -1, along[i]));
    double[] unexplained = Vectors.plus(prior, -1, Matrices.rowSquares(white));
    return Vectors.plus(unexplained, 1, Matrices.rowSquares(information.whiten(gaps)));
  }
}
