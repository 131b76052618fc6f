package ngk.internal.model.inference;

import java.util.Arrays;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The posterior with the kernel's features among the terms, summed over chunks of rows. */
final class FeaturePosterior implements Posterior {
  private final Prior prior;
  private final double[][] design;
  private final double[] rootPrecisions;
  private final double[] precisions;
  private final Whitener noise;
  private final Workers workers;
  private final Cholesky information;

  /** ZᵀV⁻¹y for each response that was known when Z was first computed. */
  private final double[][] alongResponses;

  FeaturePosterior(
      Prior prior, Sample sample, double[] rootPrecisions, Workers workers, double[]... responses) {
    this.prior = prior;
    this.design = sample.design();
    this.rootPrecisions = rootPrecisions;
    this.workers = workers;
    this.noise = new Whitener(prior.dependence(), rootPrecisions);
    this.precisions =
        Vectors.of(prior.width() + design.length, t -> t < prior.width() ? 1 : sample.ridge());
    double[][] products = products(noise, responses);
    this.information = factored(products);
    this.alongResponses =
        Matrices.of(
            responses.length,
            r -> Arrays.copyOf(products[precisions.length + r], precisions.length));
  }

  static Solved solved(
      Prior prior, Sample sample, double[] rootPrecisions, double[] y, Workers workers) {
    FeaturePosterior posterior = new FeaturePosterior(prior, sample, rootPrecisions, workers, y);
    return new Solved(posterior, posterior.solve(y, posterior.alongResponses[0]));
  }

  /** The cross-products of the terms and then the responses, under some noise. */
  private double[][] products(Whitener under, double[]... responses) {
    Chunks chunks = prior.chunks();
    return chunks.sum(
        chunk ->
            Products.gram(
                under.whiten(
                    Matrices.stack(terms(chunk), chunks.slice(responses, chunk)),
                    chunks.from(chunk)),
                workers),
        workers);
  }

  /**
   * Returns the Cholesky factor of A. It adds the terms' prior precisions to their cross-products
   * in place.
   */
  private Cholesky factored(double[][] products) {
    for (int t = 0; t < precisions.length; t++) {
      products[t][t] += precisions[t];
    }
    return Cholesky.of(Arrays.copyOf(products, precisions.length), workers);
  }

  /** Returns the terms Z on one chunk of rows. */
  private double[][] terms(int chunk) {
    Chunks chunks = prior.chunks();
    return Matrices.weighted(
        Matrices.stack(prior.features(chunk), chunks.slice(design, chunk)),
        chunks.slice(rootPrecisions, chunk));
  }

  @Override
  public Solution solve(double[] y) {
    double[] weighted = Vectors.times(rootPrecisions, noise.solve(y));
    return solve(
        y,
        Matrices.flatten(
            new double[][] {prior.project(weighted), Matrices.times(design, weighted)}));
  }

  private Solution solve(double[] y, double[] alongTerms) {
    double[] coefficients = information.solve(alongTerms);
    double[] rest = Vectors.plus(y, -1, fit(coefficients));
    double[] residuals = noise.solve(rest);
    return new Solution(
        residuals,
        coefficients,
        Vectors.dot(rest, residuals)
            + Vectors.dot(precisions, Vectors.times(coefficients, coefficients)));
  }

  @Override
  public double logDeterminant() {
    return information.logDeterminant() + noise.logDeterminant();
  }

  @Override
  public double[][] inner(double[][] vectors) {
    return Matrices.plus(
        Products.gram(noise.whiten(vectors, 0), workers),
        -1,
        Products.gram(information.whiten(alongTerms(vectors, workers)), workers));
  }

  /** Returns ZᵀV⁻¹v for each vector v. */
  private double[][] alongTerms(double[][] vectors, Workers on) {
    Chunks chunks = prior.chunks();
    double[][] solved = noise.solve(vectors, 0);
    return chunks.sum(chunk -> Products.dots(chunks.slice(solved, chunk), terms(chunk), on), on);
  }

  /** For each term, its share of the degrees of freedom, 1 − R_tt (A⁻¹)_tt. */
  private double[] termDegreesOfFreedom() {
    return Vectors.map(
        Vectors.times(precisions, information.inverseDiagonal()), share -> 1 - share);
  }

  @Override
  public double degreesOfFreedom() {
    return prior.dependence().any()
        ? rootPrecisions.length - Vectors.sum(diagonal())
        : Vectors.sum(termDegreesOfFreedom());
  }

  @Override
  public double meanFreedom(RowCovariance dependence) {
    return Vectors.sum(termDegreesOfFreedom());
  }

  /**
   * Returns the diagonal of P. If the features are not kept in memory, the rows far outnumber the
   * terms, and each row is given the mean leverage.
   */
  @Override
  public double[] diagonal() {
    if (prior.streamed()) {
      return Vectors.scaled(
          noise.inverseDiagonal(), 1 - Vectors.sum(termDegreesOfFreedom()) / rootPrecisions.length);
    }
    double[] leverages =
        prior.chunks()
            .join(
                1,
                chunk -> {
                  double[][] terms = noise.solve(terms(chunk), prior.chunks().from(chunk));
                  return new double[][] {
                    Matrices.rowSquares(
                        information.whiten(
                            Matrices.transpose(terms, terms.length, terms[0].length)))
                  };
                },
                workers)[0];
    return Vectors.plus(noise.inverseDiagonal(), -1, leverages);
  }

  @Override
  public Traces traces() {
    // Each trace is the derivative of the log determinant.
    double[] ofDependence =
        Vectors.of(
            prior.dependence().parameters().length,
            p -> {
              Whitener moved = new Whitener(prior.dependence().nudged(p), rootPrecisions);
              return (factored(products(moved)).logDeterminant()
                      + moved.logDeterminant()
                      - logDeterminant())
                  / RowCovariance.STEP;
            });
    return new Traces(
        Matrices.flatten(
            new double[][] {prior.sum().tracesByFeature(termDegreesOfFreedom()), ofDependence}),
        this::diagonal);
  }

  @Override
  public CovarianceFactors covarianceFactors(double[][] points, double[][] cross, Workers on) {
    if (cross[0].length == 0) {
      return new CovarianceFactors(cross, information.on(on).whiten(points));
    }
    double[][] weighted = Matrices.weighted(cross, rootPrecisions);
    return new CovarianceFactors(
        noise.whiten(weighted, 0),
        information.on(on).whiten(Matrices.plus(points, -1, alongTerms(weighted, on))));
  }

  @Override
  public double[] withRows(double[] point, double[] cross) {
    return noise.solve(fit(information.solve(point)));
  }

  /** Returns Z times some coefficients. */
  private double[] fit(double[] coefficients) {
    double[] fixed = Arrays.copyOfRange(coefficients, prior.width(), coefficients.length);
    return Vectors.times(
        rootPrecisions,
        Vectors.plus(
            prior.combine(coefficients),
            1,
            Matrices.combine(design, fixed, rootPrecisions.length)));
  }
}
