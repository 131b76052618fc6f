package ngk.internal.model.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Moments;
import ngk.internal.model.inference.ScoreTest;
import ngk.internal.model.kernel.Encoder;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Fits a {@link VarianceFunction} to the absolute held-out errors. It adds terms one at a time by
 * their score tests, and estimates them by a gamma quasi-likelihood with a log link.
 */
public final class VarianceSelection {
  private static final int MOST_TERMS = 6;

  /**
   * In the search a term must gain this much beyond 2 log p, so that equal noise gets one in about
   * 1 fit of 100.
   */
  private static final double STRICT_GAIN = 4.5;

  /**
   * For prediction a term must gain this much, which is about where it begins to lower the error.
   */
  private static final double LENIENT_GAIN = 1;

  /**
   * An error counts as at most this many times its expected magnitude, so that no outlier decides.
   */
  private static final double LARGEST_RATIO = 3.5;

  /** An error counts as at least this share of the mean magnitude, so that 0 has a logarithm. */
  private static final double SMALLEST_SHARE = 0.02;

  /** The prior precision of each coefficient, which keeps it finite on a few rows. */
  private static final double RIDGE = 2;

  /**
   * For prediction, that precision is at least this for each row. If the mean is nearly a function
   * of some columns, their terms could otherwise grow huge and cancel, which they would not do in
   * new rows. The search bounds its weights instead.
   */
  private static final double RIDGE_PER_ROW = 0.02;

  private static final int SCORING_STEPS = 12;

  /**
   * The function of the mean is tabulated at the quantiles of normal scores that are this far
   * apart.
   */
  private static final double KNOT_SPACING = 0.25;

  private static final int KNOTS_EACH_SIDE = 14;

  /**
   * Names the variables that may change the variance, given magnitudes of mean 0 and variance 1.
   */
  @FunctionalInterface
  public interface Suspects {
    int[] of(double[] magnitudes);
  }

  /**
   * Some features on which the log standard deviation may depend, and their places in the function.
   */
  private sealed interface VarianceTerm {
    int[] features();
  }

  private record OfColumn(int column, int[] features) implements VarianceTerm {}

  private record OfMean(Encoder encoder, int[] features) implements VarianceTerm {}

  private final Inputs rows;
  private final double[] means;
  private final int[] fair;

  /** The absolute errors over their mean. */
  private final double[] relative;

  private VarianceSelection(HeldOutErrors errors) {
    this.fair = errors.fairRows();
    this.rows = errors.given().inputs().as(Terms.SCORE);
    this.means = errors.means();
    double usual = Vectors.mean(Vectors.take(errors.magnitudes(), fair)) + Double.MIN_NORMAL;
    this.relative =
        Vectors.map(errors.magnitudes(), error -> Math.max(error / usual, SMALLEST_SHARE));
  }

  /**
   * The function by which the search weights the rows. Without one, a term that sets the noisy rows
   * apart gains evidence that it has not earned. Needless weights do harm too, so a term must pass
   * a test that allows for the number of columns. Covariates are always among the candidates.
   */
  static VarianceFunction strict(HeldOutErrors errors, Suspects suspects) {
    VarianceSelection selection = new VarianceSelection(errors);
    Inputs rows = selection.rows;
    double[] clipped = Vectors.map(selection.relative, ratio -> Math.min(ratio, LARGEST_RATIO));
    return selection.fitted(
        Indices.join(
            suspects.of(standardised(clipped)),
            Indices.range(rows.variableCount(), rows.columnCount())),
        2 * Math.log(rows.columnCount() + 1.0) + STRICT_GAIN,
        RIDGE);
  }

  /** The function for prediction intervals, from the mean and columns that are already known. */
  static VarianceFunction lenient(HeldOutErrors errors, int[] columns) {
    VarianceSelection selection = new VarianceSelection(errors);
    return selection.fitted(
        columns, LENIENT_GAIN, Math.max(RIDGE, RIDGE_PER_ROW * selection.fair.length));
  }

  private VarianceFunction fitted(int[] columns, double leastGain, double ridge) {
    List<VarianceTerm> candidates = candidates(columns);
    Inputs fairRows =
        Arrays.equals(fair, Indices.range(0, means.length))
            ? rows
            : rows.withDependence(Dependence.NONE).rows(fair);
    double[] fairMeans = Vectors.take(means, fair);
    double[] magnitudes = Vectors.take(relative, fair);
    List<double[][]> features =
        candidates.stream().map(term -> features(term, fairRows, fairMeans)).toList();
    List<VarianceTerm> chosen = new ArrayList<>();
    double[][] design = {Vectors.filled(fair.length, 1)};
    double[] coefficients = new double[1];
    double gained = 0;
    while (chosen.size() < MOST_TERMS) {
      Subspace span = Subspace.spannedBy(design);
      double[] scores = span.residual(standardised(ratios(magnitudes, design, coefficients)));
      double[] gains = Vectors.of(candidates.size(), c -> gain(features.get(c), span, scores));
      if (!(Vectors.max(gains) > leastGain)) {
        break;
      }
      gained += Vectors.max(gains);
      chosen.add(candidates.get(Indices.ofLargest(gains)));
      design = Matrices.stack(design, features.get(Indices.ofLargest(gains)));
      coefficients = scored(magnitudes, design, Arrays.copyOf(coefficients, design.length), ridge);
    }
    return chosen.isEmpty()
        ? VarianceFunction.CONSTANT
        : function(chosen, coefficients, fairMeans, Math.max(0, 1 - 2 * leastGain / gained))
            .normalised(fairRows, fairMeans);
  }

  /**
   * Each column as a line, as a curve and by its missing cells, and the mean as a line and a curve.
   */
  private List<VarianceTerm> candidates(int[] columns) {
    List<VarianceTerm> terms = new ArrayList<>();
    for (int j : columns) {
      int width = rows.width(j);
      int values = width - (rows.hasMissing(j) ? 1 : 0);
      terms.add(new OfColumn(j, Indices.range(0, rows.isFactor(j) ? values : Math.min(1, values))));
      terms.add(new OfColumn(j, Indices.range(0, rows.isFactor(j) ? 0 : Math.min(3, values))));
      terms.add(new OfColumn(j, Indices.range(values, width)));
    }
    Column mean = Column.numeric("mean", Vectors.take(means, fair));
    Encoder scores = unitVariance(Terms.SCORE.encoder(mean));
    int width = scores.features(mean.rows(new int[1])).length;
    terms.add(new OfMean(scores, Indices.range(0, Math.min(1, width))));
    if (width > 1) {
      terms.add(new OfMean(scores, Indices.range(0, width)));
      terms.add(new OfMean(unitVariance(Terms.LINEAR.encoder(mean)), new int[1]));
    }
    return terms.stream().filter(term -> term.features().length > 0).toList();
  }

  private Encoder unitVariance(Encoder unitLength) {
    return column -> scaled(unitLength.features(column), Math.sqrt(fair.length));
  }

  private static double[][] scaled(double[][] features, double factor) {
    return Matrices.of(features.length, f -> Vectors.scaled(features[f], factor));
  }

  /** A term's features in some rows, each with a variance of about 1. */
  private static double[][] features(VarianceTerm term, Inputs at, double[] atMeans) {
    double[][] all =
        term instanceof OfColumn column
            ? scaled(at.features(column.column()), Math.sqrt(at.scalingRows()))
            : ((OfMean) term).encoder().features(Column.numeric("mean", atMeans));
    return Matrices.of(term.features().length, f -> all[term.features()[f]]);
  }

  /** Collects the terms' coefficients by column, and tabulates the terms of the mean. */
  private VarianceFunction function(
      List<VarianceTerm> terms, double[] coefficients, double[] fairMeans, double confidence) {
    int[] columns =
        Indices.union(
            terms.stream()
                .filter(OfColumn.class::isInstance)
                .mapToInt(term -> ((OfColumn) term).column())
                .toArray());
    double[] byFeature = new double[columns.length == 0 ? 0 : 1 + rows.width(columns)];
    double[] knots =
        terms.stream().anyMatch(OfMean.class::isInstance) ? knots(fairMeans) : new double[0];
    double[] logAtKnots = new double[knots.length];
    int next = 1;
    for (VarianceTerm term : terms) {
      double[] slopes = Arrays.copyOfRange(coefficients, next, next + term.features().length);
      next += slopes.length;
      if (term instanceof OfColumn column) {
        int first = 1 + rows.width(Indices.first(columns, Indices.find(columns, column.column())));
        for (int f = 0; f < slopes.length; f++) {
          byFeature[first + term.features()[f]] += slopes[f] * Math.sqrt(rows.scalingRows());
        }
      } else {
        Vectors.addScaled(
            logAtKnots, 1, Matrices.combine(features(term, rows, knots), slopes, knots.length));
      }
    }
    return new VarianceFunction(
        knots, Vectors.map(logAtKnots, Math::exp), columns, byFeature, confidence);
  }

  private static double[] knots(double[] means) {
    double[] sorted = Vectors.sorted(means);
    return IntStream.rangeClosed(-KNOTS_EACH_SIDE, KNOTS_EACH_SIDE)
        .mapToDouble(k -> NormalDistribution.of(0, 1).cumulativeProbability(k * KNOT_SPACING))
        .map(share -> sorted[(int) Math.round(share * (sorted.length - 1))])
        .distinct()
        .toArray();
  }

  /** The score test for the part of some features that the terms chosen so far do not span. */
  private static double gain(double[][] features, Subspace span, double[] scores) {
    double[][] fresh =
        Subspace.spannedBy(
                Arrays.stream(features)
                    .map(span::residual)
                    .filter(feature -> Vectors.sumOfSquares(feature) > 1e-6 * feature.length)
                    .toArray(double[][]::new))
            .basis();
    return fresh.length == 0
        ? 0
        : ScoreTest.gain(Vectors.sumOfSquares(Matrices.times(fresh, scores)), fresh.length);
  }

  static double[] standardised(double[] values) {
    Moments moments = Moments.of(values);
    return moments.norm() > 0
        ? Vectors.scaled(moments.unitLength(values), Math.sqrt(values.length))
        : new double[values.length];
  }

  /** Each magnitude over its fitted value. */
  private static double[] ratios(double[] magnitudes, double[][] design, double[] coefficients) {
    double[] logs = Matrices.combine(design, coefficients, magnitudes.length);
    return Vectors.of(
        logs.length, i -> Math.min(magnitudes[i] * Math.exp(-logs[i]), LARGEST_RATIO));
  }

  /** Fisher scoring, in which the information is the same at every step. */
  private static double[] scored(
      double[] magnitudes, double[][] design, double[] start, double ridge) {
    double[] ridges = Vectors.of(design.length, f -> f == 0 ? RIDGE : ridge);
    double[][] products = Products.gram(design, Workers.serial());
    for (int f = 0; f < products.length; f++) {
      products[f][f] += ridges[f];
    }
    Cholesky information = Cholesky.of(products, Workers.serial());
    double[] coefficients = start;
    for (int step = 0; step < SCORING_STEPS; step++) {
      double[] score =
          Matrices.times(design, Vectors.shifted(ratios(magnitudes, design, coefficients), -1));
      coefficients =
          Vectors.plus(
              coefficients,
              1,
              information.solve(Vectors.plus(score, -1, Vectors.times(ridges, coefficients))));
    }
    return coefficients;
  }
}
