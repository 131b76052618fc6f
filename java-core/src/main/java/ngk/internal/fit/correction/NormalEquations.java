package ngk.internal.fit.correction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The generalised least squares regression of the working residuals on a correction's features Φ.
 * Coefficients are held in one vector, predictor after predictor.
 */
final class NormalEquations {
  /**
   * Where the likelihood does not identify a direction, as Cox's does not identify a constant, this
   * share of the diagonal curvature picks the solution that moves η least.
   */
  private static final double CENTRING = 1e-7;

  private final Scores scores;
  private final double[][] features;
  private final List<Precision> precisions;

  /**
   * For each predictor, the features less what the random effects and serial noise would take up of
   * them.
   */
  private final List<double[][]> within;

  private final double[][] information;
  private final double[] penalties;
  private final Cholesky factor;
  private double[] rowForms;

  /** {@code headcount} is the number of people in the rows. */
  NormalEquations(
      Scores scores,
      Regressors regressors,
      RowCovariance dependence,
      double headcount,
      Workers workers) {
    this.scores = scores;
    this.features = regressors.observed();
    double[][] curvature = scores.curvature();
    this.precisions =
        Arrays.stream(curvature)
            .map(ofPredictor -> new Precision(ofPredictor, dependence))
            .toList();
    List<double[][]> weighted =
        precisions.stream().map(precision -> precision.times(features)).toList();
    this.within =
        IntStream.range(0, curvature.length)
            .mapToObj(
                k ->
                    dependence.any()
                        ? Matrices.weighted(weighted.get(k), Vectors.map(curvature[k], w -> 1 / w))
                        : features)
            .toList();
    int width = features.length;
    this.information = Matrices.zeros(curvature.length * width, curvature.length * width);
    for (int k = 0; k < curvature.length; k++) {
      addBlock(k, k, 1 + CENTRING, Products.dots(weighted.get(k), features, workers));
    }
    if (scores.coupled()) {
      addCoupling(workers);
    }
    double total = Vectors.sum(Matrices.flatten(curvature));
    double varianceRatio = Vectors.sum(Matrices.flatten(scores.variance())) / total;
    this.penalties =
        Vectors.of(
            information.length,
            c -> {
              Regressors.Feature feature = regressors.features().get(c % width);
              return feature.errorVariance() > 0
                  ? varianceRatio / feature.errorVariance()
                  : feature.ridge() * total / curvature.length / headcount;
            });
    this.factor =
        Cholesky.of(
            information.length,
            (i, out) -> {
              System.arraycopy(information[i], 0, out, 0, i + 1);
              out[i] += penalties[i];
            },
            workers);
  }

  private void addBlock(int first, int second, double multiplier, double[][] block) {
    for (int f = 0; f < block.length; f++) {
      for (int g = 0; g < block.length; g++) {
        information[first * block.length + f][second * block.length + g] +=
            multiplier * block[f][g];
      }
    }
  }

  /** Replaces the diagonal curvature with the true information. */
  private void addCoupling(Workers workers) {
    int predictors = within.size();
    double[] zeros = new double[features[0].length];
    for (int k = 0; k < predictors; k++) {
      int moved = k;
      List<double[][]> images =
          Arrays.stream(within.get(k))
              .map(
                  feature ->
                      scores
                          .information()
                          .apply(Matrices.of(predictors, l -> l == moved ? feature : zeros)))
              .toList();
      addBlock(
          k,
          k,
          -1,
          Products.dots(
              Matrices.weighted(within.get(k), scores.curvature()[k]), within.get(k), workers));
      for (int l = 0; l < predictors; l++) {
        int other = l;
        addBlock(
            k,
            l,
            1,
            Products.dots(
                Matrices.of(images.size(), f -> images.get(f)[other]), within.get(l), workers));
      }
    }
  }

  Scores scores() {
    return scores;
  }

  Precision precision(int predictor) {
    return precisions.get(predictor);
  }

  double[] penalties() {
    return penalties;
  }

  /** The inverse of the penalised information, times a vector. */
  double[] solve(double[] vector) {
    return factor.solve(vector);
  }

  /** For each of some vectors v, vᵀA⁻¹v, where A is the penalised information. */
  double[] inverseForms(double[][] vectors) {
    return Matrices.rowSquares(factor.whiten(vectors));
  }

  /**
   * The {@link #inverseForms} of each row's features, which all of a variable's contrasts share.
   */
  synchronized double[] rowForms() {
    if (rowForms == null) {
      rowForms = inverseForms(Matrices.transpose(features, features.length, features[0].length));
    }
    return rowForms;
  }

  /** vᵀIv for the information I. */
  double form(double[] vector) {
    return Vectors.dot(vector, Matrices.times(information, vector));
  }

  /** Φ times some coefficients, as predictors by rows. */
  double[][] fitted(double[] coefficients) {
    double[][] each = Matrices.split(coefficients, within.size());
    return Matrices.of(each.length, k -> Matrices.combine(features, each[k], features[0].length));
  }

  /** The same product, less what the random effects and serial noise would take up of it. */
  double[][] fittedWithin(double[] coefficients) {
    double[][] each = Matrices.split(coefficients, within.size());
    return Matrices.of(
        each.length, k -> Matrices.combine(within.get(k), each[k], features[0].length));
  }
}
