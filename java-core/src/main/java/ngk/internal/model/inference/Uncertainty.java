package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Posterior covariances of a machine's predictors, over σ². At single rows they include the random
 * effects of known levels, and in sums they do not.
 */
public final class Uncertainty {
  private static final int CHUNK = 256;

  private final Prior prior;
  private final Laplace laplace;
  private final double[][] eta;

  /** Whether the prior variance that the inducing rows do not carry counts as uncertain. */
  private final boolean beyondFeatures;

  /** Rows at which the predictor is wanted, and B there. */
  public record Points(Inputs rows, double[][] design) {}

  /** A weighted sum of the predictors over some rows; {@code weights} is predictors by rows. */
  public record Sum(Points points, double[][] weights) {}

  Uncertainty(Prior prior, Laplace laplace) {
    this(prior, laplace, true);
  }

  private Uncertainty(Prior prior, Laplace laplace, boolean beyondFeatures) {
    this.beyondFeatures = beyondFeatures;
    this.prior = prior;
    this.laplace = laplace;
    this.eta = laplace.around();
  }

  /** The uncertainty around a mode that is already known. */
  public static Uncertainty around(Sample sample, Prior prior, double[][] eta) {
    return new Uncertainty(prior, Laplace.at(sample, prior, eta));
  }

  /**
   * This uncertainty without what the inducing rows miss, for a model whose local detail stands for
   * that.
   */
  public Uncertainty ofFeaturesAlone() {
    return new Uncertainty(prior, laplace, false);
  }

  /** Some rows, with the factors of each predictor's posterior covariance there. */
  public final class Probe {
    private final Inputs rows;
    private final Workers workers;
    private final double[][] features;
    private final List<Posterior.CovarianceFactors> factors;

    private Probe(Points points, Workers workers) {
      this.rows = points.rows();
      this.workers = workers;
      double[][] rowFeatures = prior.features(rows, workers);
      this.features = Matrices.transpose(rowFeatures, rowFeatures.length, rows.rowCount());
      double[][] terms = Matrices.stack(rowFeatures, points.design());
      double[][] termValues = Matrices.transpose(terms, terms.length, rows.rowCount());
      double[][] cross = prior.cross(rows, workers);
      this.factors =
          laplace.posteriors().stream()
              .map(p -> p.covarianceFactors(termValues, cross, workers))
              .toList();
    }

    /** For each predictor, its variance in each row. */
    public double[][] variances() {
      double[] rest =
          !beyondFeatures
              ? new double[rows.rowCount()]
              : Vectors.plus(
                  new KernelSum(rows, prior.covariance(), workers).diagonal(),
                  -1,
                  Matrices.rowSquares(features));
      return Matrices.of(factors.size(), k -> Uncertainty.variances(rest, factors.get(k)));
    }

    /** For each predictor, its covariance between each of these rows and each of the others. */
    public List<double[][]> covariances(Probe others) {
      double[][] rest =
          !beyondFeatures
              ? Matrices.zeros(features.length, others.features.length)
              : Matrices.plus(
                  new KernelSum(others.rows, prior.covariance(), workers).cross(rows),
                  -1,
                  dots(features, others.features));
      return IntStream.range(0, factors.size())
          .mapToObj(
              k -> {
                Posterior.CovarianceFactors ours = factors.get(k);
                Posterior.CovarianceFactors theirs = others.factors.get(k);
                return Matrices.plus(
                    Matrices.plus(rest, -1, dots(ours.explained(), theirs.explained())),
                    1,
                    dots(ours.coefficientError(), theirs.coefficientError()));
              })
          .toList();
    }

    private double[][] dots(double[][] a, double[][] b) {
      return a[0].length == 0 ? Matrices.zeros(a.length, b.length) : Products.dots(a, b, workers);
    }
  }

  public Probe at(Points points, Workers workers) {
    return new Probe(points, workers);
  }

  private static double[] variances(double[] rest, Posterior.CovarianceFactors covarianceFactors) {
    double[] unexplained =
        Vectors.plus(rest, -1, Matrices.rowSquares(covarianceFactors.explained()));
    return Vectors.map(
        Vectors.plus(unexplained, 1, Matrices.rowSquares(covarianceFactors.coefficientError())),
        v -> Math.max(v, 0));
  }

  /** The variance of each predictor at each of any number of rows. */
  public double[][] atEach(Points points, Workers workers) {
    Chunks chunks = Chunks.of(points.rows(), CHUNK);
    return chunks.join(
        eta.length,
        chunk ->
            at(
                    new Points(
                        chunks.slice(points.rows(), chunk), chunks.slice(points.design(), chunk)),
                    workers)
                .variances(),
        workers);
  }

  /**
   * For each predictor, the variance of the difference between each of some rows and its
   * counterpart among as many others.
   */
  public double[][] ofDifferences(Points first, Points second, Workers workers) {
    Chunks chunks = Chunks.of(first.rows(), CHUNK);
    return chunks.join(
        eta.length,
        chunk -> {
          Inputs a = chunks.slice(first.rows(), chunk);
          Inputs b = chunks.slice(second.rows(), chunk);
          int count = a.rowCount();
          double[][] features =
              Matrices.plus(prior.features(a, workers), -1, prior.features(b, workers));
          double[][] terms =
              Matrices.stack(
                  features,
                  Matrices.plus(
                      chunks.slice(first.design(), chunk),
                      -1,
                      chunks.slice(second.design(), chunk)));
          double[][] cross = Matrices.plus(prior.cross(a, workers), -1, prior.cross(b, workers));
          double[] rest = new double[count];
          if (beyondFeatures) {
            KernelSum atFirst = new KernelSum(a, prior.covariance(), workers);
            double[][] between = atFirst.cross(b);
            double[] both =
                Vectors.plus(
                    atFirst.diagonal(),
                    1,
                    new KernelSum(b, prior.covariance(), workers).diagonal());
            double[] carried =
                Matrices.rowSquares(Matrices.transpose(features, features.length, count));
            Arrays.setAll(rest, i -> both[i] - 2 * between[i][i] - carried[i]);
          }
          double[][] termValues = Matrices.transpose(terms, terms.length, count);
          return Matrices.of(
              eta.length,
              k ->
                  variances(
                      rest,
                      laplace.posteriors().get(k).covarianceFactors(termValues, cross, workers)));
        },
        workers);
  }

  /** The variance of a sum, which allows for a likelihood that couples rows or predictors. */
  public double ofSum(Sum sum, Workers workers) {
    Projection projection = projected(sum, workers);
    return variance(
        projection.termValues,
        projection.cross,
        rest(sum, projection, sum, projection, workers),
        workers);
  }

  /**
   * The covariance of two sums, as a quarter of the variance of their total less that of their
   * difference.
   */
  public double ofTwoSums(Sum first, Sum second, Workers workers) {
    Projection a = projected(first, workers);
    Projection b = projected(second, workers);
    double covariance = rest(first, a, second, b, workers);
    for (int sign = -1; sign <= 1; sign += 2) {
      covariance +=
          sign
              / 4.0
              * beyondRest(
                  Matrices.plus(a.termValues, sign, b.termValues),
                  Matrices.plus(a.cross, sign, b.cross),
                  0,
                  workers);
    }
    return covariance;
  }

  /**
   * For each predictor, a sum's values of the terms, and its prior covariance with the training
   * rows.
   */
  private record Projection(double[][] termValues, double[][] cross) {}

  private Projection projected(Sum sum, Workers workers) {
    Inputs rows = sum.points().rows();
    double[][] terms = Matrices.stack(prior.features(rows, workers), sum.points().design());
    return new Projection(
        Matrices.of(eta.length, k -> Matrices.times(terms, sum.weights()[k])),
        Matrices.of(
            eta.length,
            k ->
                prior.dense() && Vectors.sumOfSquares(sum.weights()[k]) > 0
                    ? prior.crossOfSum(rows, sum.weights()[k], workers)
                    : new double[prior.dense() ? eta[k].length : 0]));
  }

  /** The part of two sums' prior covariance that the features do not carry. */
  private double rest(Sum first, Projection a, Sum second, Projection b, Workers workers) {
    double rest = 0;
    for (int k = 0; k < eta.length; k++) {
      if (beyondFeatures && Vectors.sumOfSquares(first.weights()[k]) > 0) {
        Expansion covariance =
            Expansion.ofSum(first.points().rows(), prior.covariance(), first.weights()[k], workers);
        rest +=
            Vectors.dot(second.weights()[k], covariance.at(second.points().rows(), workers)[0])
                - Vectors.dot(a.termValues[k], b.termValues[k], 0, prior.width());
      }
    }
    return rest;
  }

  /** The variance of a combination of B's coefficients, which is predictors by terms. */
  public double ofFixedEffects(double[][] combination, Workers workers) {
    return variance(
        Matrices.of(
            eta.length,
            k -> Matrices.flatten(new double[][] {new double[prior.width()], combination[k]})),
        Matrices.zeros(eta.length, prior.dense() ? eta[0].length : 0),
        0,
        workers);
  }

  private double variance(double[][] termValues, double[][] cross, double rest, Workers workers) {
    return Math.max(0, beyondRest(termValues, cross, rest, workers));
  }

  /**
   * A prior variance that the features do not carry, with what the data take from it and the terms
   * add to it.
   */
  private double beyondRest(double[][] termValues, double[][] cross, double rest, Workers workers) {
    double variance = rest;
    for (int k = 0; k < eta.length; k++) {
      Posterior.CovarianceFactors covarianceFactors =
          laplace
              .posteriors()
              .get(k)
              .covarianceFactors(
                  new double[][] {termValues[k]}, new double[][] {cross[k]}, workers);
      variance +=
          Vectors.sumOfSquares(covarianceFactors.coefficientError()[0])
              - Vectors.sumOfSquares(covarianceFactors.explained()[0]);
    }

    Coupling coupling = new Coupling(laplace, eta);
    return variance
        + coupling.excess(
            () ->
                Matrices.of(
                    eta.length,
                    k ->
                        coupling.unweighted(
                            k, laplace.posteriors().get(k).withRows(termValues[k], cross[k]))));
  }

  /** The variance of each predictor in each training row, with the row's random effects. */
  public double[][] ofTrainingRows() {
    return Matrices.of(
        eta.length,
        k -> {
          double[] oneMinusLeverage = laplace.posteriors().get(k).diagonal();
          double[] roots = laplace.rootPrecisions()[k];
          return Vectors.of(
              roots.length, i -> Math.max(0, 1 - oneMinusLeverage[i]) / (roots[i] * roots[i]));
        });
  }

  /**
   * The variance of a weighted sum over the training rows, without their random effects. With V the
   * covariance of the working responses around that part, it is γᵀVγ − (Vγ)ᵀP(Vγ), which takes one
   * solve and no kernel.
   */
  public double ofTrainingSum(double[][] weights) {
    Coupling coupling = new Coupling(laplace, eta);
    double variance = 0;
    double[][] covarianceWithEta = new double[eta.length][];
    for (int k = 0; k < eta.length; k++) {
      double[] roots = laplace.rootPrecisions()[k];
      double[] scaled = coupling.unweighted(k, weights[k]);
      double[] spread =
          Vectors.plus(scaled, 1, Vectors.times(roots, prior.dependence(roots).times(weights[k])));
      double[] rest =
          Vectors.plus(scaled, -1, laplace.posteriors().get(k).solve(spread).residuals());
      variance += Vectors.dot(spread, rest);
      covarianceWithEta[k] = coupling.unweighted(k, rest);
    }
    return Math.max(0, variance + coupling.excess(() -> covarianceWithEta));
  }
}
