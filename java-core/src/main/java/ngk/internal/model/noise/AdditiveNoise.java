package ngk.internal.model.noise;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The noise of a numeric response:
 *
 * <pre>transform(y) = η + σ · s(η, x) · e / √weight,</pre>
 *
 * where s is the variance function and e has the error distribution.
 */
record AdditiveNoise(
    Family family,
    ResponseTransform transform,
    VarianceFunction variance,
    NoiseWeights weights,
    ErrorDistribution errors,
    double sigma)
    implements NoiseModel {
  /** A response whose skewness exceeds this is also tried on a log scale. */
  private static final double SKEWNESS = 0.8;

  /** Noise below this share of the fit's variance is taken for the model's own error. */
  private static final double NOISELESS = 1e-3;

  @Override
  public List<SearchScale> searchScales(Dataset table, boolean mayTransform) {
    return Stream.concat(
            Stream.of(ResponseTransform.NONE),
            mayTransform ? ResponseTransform.of(table.y(), SKEWNESS).stream() : Stream.empty())
        .map(candidate -> SearchScale.of(candidate, table))
        .toList();
  }

  @Override
  public NoiseModel learned(
      Machine fit, Sample given, Optional<VarianceSelection.Suspects> suspects) {
    HeldOutErrors heldOut = HeldOutErrors.ofSearch(fit, given);
    VarianceFunction found =
        suspects
            .map(columns -> VarianceSelection.strict(heldOut, columns))
            .orElse(VarianceFunction.CONSTANT);
    NoiseWeights learned = NoiseWeights.of(found, heldOut);
    boolean moving =
        suspects.filter(columns -> OutlierTest.movesMean(learned, heldOut, columns)).isPresent();
    return new AdditiveNoise(
        family, transform, found, learned.withOutliersMovingMean(moving), errors, sigma);
  }

  @Override
  public NoiseModel extended(Machine fit, Sample more, double[] eta) {
    return with(
        NoiseWeights.of(variance, HeldOutErrors.ofNewRows(fit, more, eta))
            .withOutliersMovingMean(weights.outliersMoveMean()));
  }

  @Override
  public NoiseModel withDispersion(FittedRows fit) {
    return new AdditiveNoise(
        family, transform, variance, weights, errors, fit.sigma(fit.machine().misfit()));
  }

  @Override
  public NoiseModel calibrated(FittedRows fit, UnseenRows unseen, int[] columns) {
    HeldOutErrors heldOut = HeldOutErrors.ofFinalFit(fit);
    VarianceFunction found = VarianceSelection.lenient(heldOut, columns);
    ErrorDistribution shape =
        ErrorDistribution.of(
            standardised(fit, unseen, found, heldOut.means()), fit.optimism(), isNoiseless(fit));
    double[] eta = fit.eta()[0];
    ErrorDistribution balanced =
        shape.balanced(
            transform,
            eta,
            Vectors.scaled(found.sds(found.byColumns(fit.given().inputs()), eta), sigma),
            fit.table());
    return new AdditiveNoise(family, transform, found, weights, balanced, sigma);
  }

  /** Each error of the unseen rows, over the standard deviation that {@link #quantiles} expects. */
  private double[] standardised(
      FittedRows fit, UnseenRows unseen, VarianceFunction function, double[] means) {
    double[] byColumns = function.byColumns(fit.given().inputs());
    return Vectors.of(
        unseen.rows().length,
        at -> {
          int i = unseen.rows()[at];
          double sd =
              sigma
                  * function.atMean(means[i])
                  * Math.sqrt(byColumns[i] / unseen.precisions()[at] + unseen.variances()[at]);
          return sd > 0 ? unseen.errors()[at] / sd : 0;
        });
  }

  /** Whether the response comes from a simulator, as far as a joint kernel can tell. */
  private boolean isNoiseless(FittedRows fit) {
    Machine machine = fit.machine();
    double[] signal =
        Vectors.centred(Vectors.plus(machine.eta()[0], -1, machine.sample().offset()));
    return fit.kernel().interacting()
        && !fit.table().dependence().any()
        && sigma * sigma < NOISELESS * Vectors.sumOfSquares(signal) / signal.length;
  }

  /**
   * As in R's {@code lm}, it holds for a row of precision 1. It includes serial noise. If the fit
   * transformed the response or reweighted the rows, it is σ's estimator applied to the residuals
   * as the user sees them.
   */
  @Override
  public double residualSd(FittedRows fit, double meanPrecision) {
    double serial = fit.machine().rowCovariance().correlatedVariance();
    double sd = sigma * Math.sqrt(1 + serial);
    if (serial == 0 && (transform.any() || !Vectors.allOne(weights.factors()))) {
      sd =
          fit.sigma(
              family.deviance(
                  fit.table().response(),
                  fit.table().weights(),
                  retransformation(fit.given().inputs()).apply(fit.eta())));
    }
    return sd * Math.sqrt(meanPrecision);
  }

  /** A precision divides a row's variance, whereas other weights multiply its log likelihood. */
  @Override
  public double deviance(Dataset rows, double[][] eta, WeightType type) {
    if (type == WeightType.PRECISION) {
      return family.fullDeviance(rows.response(), rows.weights(), eta);
    }
    double meanSquare =
        family.deviance(rows.response(), rows.weights(), eta) / Vectors.sum(rows.weights());
    return rows.observations() * (Math.log(2 * Math.PI * meanSquare + Double.MIN_NORMAL) + 1);
  }

  @Override
  public double[] quantiles(
      double[] eta, double[] variances, double[] precisions, double share, double df) {
    double quantile = errors.quantile(share, df);
    return transform.back(
        Vectors.of(
            eta.length,
            i ->
                eta[i]
                    + quantile
                        * sigma
                        * variance.atMean(eta[i])
                        * Math.sqrt(1 / precisions[i] + variances[i])));
  }
}
