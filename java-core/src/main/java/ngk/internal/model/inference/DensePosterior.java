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

  /** The diagonal of P, which is kept because it costs as much as the factorisation. */
  private double[] knownDiagonal;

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
    double root = rootPrecisions[i];
    for (int l = 0; l <= i; l++) {
      row[l] *= root * rootPrecisions[l];
    }
  }

  @Override
  public Solution solve(double[] y) {
    double[] whitened = noise.whiten(new double[][] {y})[0];
    double[] coefficients = information.solve(Matrices.times(terms, whitened));
    double[] rest = Vectors.plus(whitened, -1, Matrices.combine(terms, coefficients, y.length));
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
    double[][] whitened = noise.whiten(vectors);
    return Matrices.plus(
        Products.gram(whitened, workers), -1, Products.gram(alongTerms(whitened), workers));
  }

  private double[][] alongTerms(double[][] whitened) {
    return information.whiten(Products.dots(whitened, terms, workers));
  }

  @Override
  public double degreesOfFreedom() {
    return rootPrecisions.length - Vectors.sum(diagonal());
  }

  @Override
  public synchronized double[] diagonal() {
    if (knownDiagonal == null) {
      knownDiagonal = noise.inverseDiagonal();
      for (double[] direction : directions()) {
        Vectors.addScaled(knownDiagonal, -1, Vectors.times(direction, direction));
      }
    }
    return knownDiagonal.clone();
  }

  /** The vectors g for which P = V⁻¹ − Σ ggᵀ. */
  private double[][] directions() {
    int n = rootPrecisions.length;
    double[][] whitened =
        Matrices.transpose(
            information.whiten(Matrices.transpose(terms, terms.length, n)), n, terms.length);
    return Matrices.of(whitened.length, t -> noise.backSolve(whitened[t]));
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
    double[][] whitened = noise.on(on).whiten(Matrices.weighted(cross, rootPrecisions));
    return new CovarianceFactors(
        whitened,
        information.on(on).whiten(Matrices.plus(points, -1, Products.dots(whitened, terms, on))));
  }

  @Override
  public double[] withRows(double[] point, double[] cross) {
    double[] whitened = noise.whiten(new double[][] {Vectors.times(cross, rootPrecisions)})[0];
    double[] along = information.solve(Vectors.plus(point, -1, Matrices.times(terms, whitened)));
    return noise.backSolve(
        Vectors.plus(whitened, 1, Matrices.combine(terms, along, whitened.length)));
  }
}
