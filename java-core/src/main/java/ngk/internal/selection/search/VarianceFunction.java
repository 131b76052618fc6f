package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.model.kernel.Encoder;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.propose.MarginalScan;

/**
 * How the size of the noise changes from row to row: its logarithm is linear in the scores of a few
 * columns, and perhaps of the fitted mean. Without it, a term that sets the noisy rows apart gains
 * evidence that it has not earned.
 *
 * @param coefficients the constant, then one for each feature of the factors
 * @param trust from 0, where the factors gained twice the least that they must, toward 1
 */
record VarianceFunction(List<Factor> factors, double[] coefficients, double trust) {
  static final VarianceFunction CONSTANT = new VarianceFunction(List.of(), new double[1], 1);

  /** The number of a factor that is the fitted mean. */
  private static final int MEAN = -1;

  private static final int MOST_FACTORS = 6;

  /** What a factor must gain beyond 2 log p, so that equal noise gets one in about 1 fit of 100. */
  private static final double LEAST_GAIN = 4.5;

  /** An error counts as at most this many times its expected size, so that no outlier decides. */
  private static final double LARGEST_RATIO = 3.5;

  /** It counts as at least this share of the mean size, so that exact zeros have a logarithm. */
  private static final double SMALLEST_SHARE = 0.02;

  private static final int STEPS = 12;

  /** Some of one column's scores, or the mean's, each with a variance of about 1. */
  record Factor(int column, int[] scores, Optional<Encoder> ofMean) {
    double[][] features(Inputs rows, double[] means) {
      double[][] all =
          ofMean
              .map(encoder -> encoder.features(Column.numeric("mean", means)))
              .orElseGet(() -> rows.as(Terms.SCORE).features(column));
      return Matrices.of(
          scores.length, s -> Vectors.scaled(all[scores[s]], Math.sqrt(rows.scalingRows())));
    }
  }

  /** Which variables may move some sizes that have mean 0 and variance 1. */
  @FunctionalInterface
  interface Suspects {
    int[] of(double[] sizes);
  }

  /**
   * Adds factors by their score tests, and fits them by a gamma quasi-likelihood.
   *
   * @param means each row's fitted mean
   * @param sizes the absolute values of the standardised held-out errors
   * @param typical rows that are a fair sample of the observations
   */
  static VarianceFunction fitted(
      Inputs rows, double[] means, double[] sizes, int[] typical, Suspects suspects) {
    double usual = Vectors.mean(Vectors.take(sizes, typical));
    if (!(usual > 0)) {
      return CONSTANT;
    }
    double[] relative = Vectors.map(sizes, size -> Math.max(size / usual, SMALLEST_SHARE));
    List<Factor> offered =
        offered(
            rows,
            means,
            suspects.of(
                standardised(Vectors.map(relative, size -> Math.min(size, LARGEST_RATIO)))));
    double[] own = Vectors.take(relative, typical);
    List<double[][]> features =
        offered.stream()
            .map(factor -> Matrices.columns(factor.features(rows, means), typical))
            .toList();
    List<Factor> chosen = new ArrayList<>();
    double[][] design = {Vectors.filled(typical.length, 1)};
    double[] coefficients = new double[1];
    double least = 2 * Math.log(rows.columnCount() + 1.0) + LEAST_GAIN;
    double gained = 0;
    while (chosen.size() < MOST_FACTORS) {
      double[] surprises = standardised(ratios(own, design, coefficients));
      Subspace span = Subspace.spannedBy(design);
      double[] rest = span.residual(surprises);
      double[] gains = Vectors.of(offered.size(), f -> gain(features.get(f), span, rest));
      if (!(Vectors.max(gains) > least)) {
        break;
      }
      gained += Vectors.max(gains);
      chosen.add(offered.get(Indices.ofLargest(gains)));
      design = Matrices.stack(design, features.get(Indices.ofLargest(gains)));
      coefficients = solved(own, design, Arrays.copyOf(coefficients, design.length));
    }
    return chosen.isEmpty()
        ? CONSTANT
        : new VarianceFunction(chosen, coefficients, Math.max(0, 1 - 2 * least / gained));
  }

  /** The suspects, the covariates and the mean, each as a line, a curve and its missing cells. */
  private static List<Factor> offered(Inputs rows, double[] means, int[] suspects) {
    List<Factor> factors = new ArrayList<>();
    for (int j : Indices.join(suspects, Indices.range(rows.variableCount(), rows.columnCount()))) {
      int width = rows.as(Terms.SCORE).width(j);
      int values = width - (rows.hasMissing(j) ? 1 : 0);
      Stream.of(
              Indices.range(0, rows.isFactor(j) ? values : Math.min(1, values)),
              Indices.range(0, rows.isFactor(j) ? 0 : Math.min(3, values)),
              Indices.range(values, width))
          .filter(scores -> scores.length > 0)
          .forEach(scores -> factors.add(new Factor(j, scores, Optional.empty())));
    }
    Column mean = Column.numeric("mean", means);
    Encoder encoder = Terms.SCORE.encoder(mean);
    int width = encoder.features(mean).length;
    IntStream.of(1, width)
        .filter(count -> count > 0 && count <= width)
        .forEach(
            count -> factors.add(new Factor(MEAN, Indices.range(0, count), Optional.of(encoder))));
    if (width > 1) {
      factors.add(new Factor(MEAN, new int[1], Optional.of(Terms.LINEAR.encoder(mean))));
    }
    return factors;
  }

  private static double gain(double[][] features, Subspace span, double[] rest) {
    double[][] fresh =
        Subspace.spannedBy(
                Arrays.stream(features)
                    .map(span::residual)
                    .filter(feature -> Vectors.sumOfSquares(feature) > 1e-6 * feature.length)
                    .toArray(double[][]::new))
            .basis();
    return fresh.length == 0
        ? 0
        : MarginalScan.gain(Vectors.sumOfSquares(Matrices.times(fresh, rest)), fresh.length);
  }

  private static double[] standardised(double[] values) {
    Moments moments = Moments.of(values);
    return moments.norm() > 0
        ? Vectors.scaled(moments.unitLength(values), Math.sqrt(values.length))
        : new double[values.length];
  }

  private static double[] ratios(double[] sizes, double[][] design, double[] coefficients) {
    double[] logs = Matrices.combine(design, coefficients, sizes.length);
    return Vectors.of(sizes.length, i -> Math.min(sizes[i] * Math.exp(-logs[i]), LARGEST_RATIO));
  }

  /** Fisher scoring under a slight ridge. The information is the same at every step. */
  private static double[] solved(double[] sizes, double[][] design, double[] start) {
    double ridge = 2;
    Cholesky information =
        Cholesky.of(
            Matrices.of(
                design.length,
                a ->
                    Vectors.of(
                        design.length,
                        b -> Vectors.dot(design[a], design[b]) + (a == b ? ridge : 0))),
            Workers.serial());
    double[] coefficients = start;
    for (int step = 0; step < STEPS; step++) {
      double[] score =
          Matrices.times(design, Vectors.shifted(ratios(sizes, design, coefficients), -1));
      coefficients =
          Vectors.plus(
              coefficients, 1, information.solve(Vectors.plus(score, -ridge, coefficients)));
    }
    return coefficients;
  }

  /** The columns among the factors, ascending. */
  int[] columns() {
    return Indices.union(
        factors.stream().mapToInt(Factor::column).filter(j -> j != MEAN).toArray());
  }

  boolean usesMean() {
    return factors.stream().anyMatch(factor -> factor.column() == MEAN);
  }

  /** The log size in each row, up to a constant. */
  double[] logSizes(Inputs rows, double[] means) {
    double[] logs = new double[means.length];
    int at = 1;
    for (Factor factor : factors) {

      Vectors.addScaled(
          logs,
          1,
          Matrices.combine(
              factor.features(rows, means),
              Arrays.copyOfRange(coefficients, at, at + factor.scores().length),
              logs.length));
      at += factor.scores().length;
    }
    return logs;
  }
}
