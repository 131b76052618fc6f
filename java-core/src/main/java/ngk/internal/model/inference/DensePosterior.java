package ngk.internal.model.inference;

import java.util.Arrays;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The posterior with the whole kernel and the rows' dependence in V = I + S·K·S. */
final class DensePosterior implements Posterior {
  private final KernelSum sum;
  private final double[] rootPrecisions;
  private final double ridge;
  private final Workers workers;
  private final Cholesky noise;
  private final double[][] terms;
  private final Cholesky information;

  DensePosterior(KernelSum sum, Sample sample, double[] rootPrecisions, Workers workers) {
    this.sum = sum;
    this.rootPrecisions = rootPrecisions;
    this.ridge = sample.ridge();
    this.workers = workers;
    boolean unit = Vectors.allOne(rootPrecisions);
    this.noise =
        Cholesky.of(
            rootPrecisions.length,
            (i, out) -> {
              sum.addRow(i, out);
              if (!unit) {
                weigh(out, i);
              }
              out[i] += 1;
            },
            workers);
    this.terms = noise.whiten(Matrices.weighted(sample.design(), rootPrecisions));
    double[][] products = Products.gram(terms, workers);
    for (int t = 0; t < terms.length; t++) {
      products[t][t] += ridge;
    }
    this.information = Cholesky.of(products, workers);
  }

  private void weigh(double[] row, int i) {
    double own = rootPrecisions[i];
    for (int l = 0; l <= i; l++) {
      row[l] *= own * rootPrecisions[l];
    }
  }

  @Override
  public Solution solve(double[] y) {
    double[] white = noise.whiten(new double[][] {y})[0];
    double[] coefficients = information.solve(Matrices.times(terms, white));
    double[] rest = Vectors.plus(white, -1, Matrices.combine(terms, coefficients, y.length));
    return new Solution(
        noise.backSolve(rest),
        coefficients,
        Vectors.sumOfSquares(rest) + ridge * Vectors.sumOfSquares(coefficients));
  }

  @Override
  public double logDeterminant() {
    return information.logDeterminant() + noise.logDeterminant();
  }

  @Override
  public double[][] inner(double[][] vectors) {
    double[][] white = noise.whiten(vectors);
    return Matrices.plus(
        Products.gram(white, workers), -1, Products.gram(alongTerms(white), workers));
  }

  private double[][] alongTerms(double[][] white) {
    return information.whiten(Products.dots(white, terms, workers));
  }

  @Override
  public double degreesOfFreedom() {
    return rootPrecisions.length - Vectors.sum(diagonal());
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = noise.inverseDiagonal();
    for (double[] direction : directions()) {
      Vectors.addScaled(diagonal, -1, Vectors.times(direction, direction));
    }
    return diagonal;
  }

  /** The vectors g for which P = V⁻¹ − Σ ggᵀ. */
  private double[][] directions() {
    int n = rootPrecisions.length;
    double[][] white =
        Matrices.transpose(
            information.whiten(Matrices.transpose(terms, terms.length, n)), n, terms.length);
    return Matrices.of(white.length, t -> noise.backSolve(white[t]));
  }

  @Override
  public double meanFreedom(RowCovariance dependence) {
    double[] diagonal = new double[rootPrecisions.length];
    double ofDependence = dependence.trace(weightedProjection(diagonal));
    return diagonal.length - Vectors.sum(diagonal) - ofDependence;
  }

  @Override
  public Traces traces() {
    double[] diagonal = new double[rootPrecisions.length];
    return new Traces(sum.traces(weightedProjection(diagonal)), () -> diagonal);
  }

  /** The lower triangle of SPS. It fills {@code diagonal} with that of P. */
  private double[][] weightedProjection(double[] diagonal) {
    double[][] lower = noise.inverseLower();
    for (double[] direction : directions()) {
      for (int i = 0; i < lower.length; i++) {
        Vectors.addScaled(lower[i], -direction[i], direction, i + 1);
      }
    }
    Arrays.setAll(diagonal, i -> lower[i][i]);
    if (!Vectors.allOne(rootPrecisions)) {
      for (int i = 0; i < lower.length; i++) {
        weigh(lower[i], i);
      }
    }
    return lower;
  }

  @Override
  public CovarianceFactors covarianceFactors(double[][] points, double[][] cross, Workers on) {
    double[][] white = noise.on(on).whiten(Matrices.weighted(cross, rootPrecisions));
    return new CovarianceFactors(
        white,
        information.on(on).whiten(Matrices.plus(points, -1, Products.dots(white, terms, on))));
  }

  @Override
  public double[] withRows(double[] point, double[] cross) {
    double[] white = noise.whiten(new double[][] {Vectors.times(cross, rootPrecisions)})[0];
    double[] along = information.solve(Vectors.plus(point, -1, Matrices.times(terms, white)));
    return noise.backSolve(Vectors.plus(white, 1, Matrices.combine(terms, along, white.length)));
  }
}
