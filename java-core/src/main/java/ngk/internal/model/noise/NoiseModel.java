package ngk.internal.model.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How the responses scatter around their means. One noise model goes through a whole fit. The
 * search {@link #learned learns} it again after each round, the final fit takes its {@link
 * #weights}, and it is then {@link #calibrated} on that fit's errors and saved for prediction.
 *
 * <p>A numeric response has {@link AdditiveNoise}. In every other family the variance follows from
 * the mean, which is {@link FamilyNoise}. A noise model is immutable.
 */
public sealed interface NoiseModel permits AdditiveNoise, FamilyNoise {
  /** The noise of a family on so many rows, before anything has been learned about it. */
  static NoiseModel initial(Family family, int rows) {
    return of(
        family,
        ResponseTransform.NONE,
        VarianceFunction.CONSTANT,
        NoiseWeights.equal(rows),
        ErrorDistribution.NORMAL,
        1);
  }

  /** The noise model with these parts. A family that holds its own dispersion uses only σ. */
  static NoiseModel of(
      Family family,
      ResponseTransform transform,
      VarianceFunction variance,
      NoiseWeights weights,
      ErrorDistribution errors,
      double sigma) {
    return switch (family.dispersionRule()) {
      case PROFILED -> new AdditiveNoise(family, transform, variance, weights, errors, sigma);
      case HELD -> new FamilyNoise(family, weights, sigma);
    };
  }

  /** The family, with any dispersion or shape as it has been estimated. */
  Family family();

  /** The scale of the response on which the predictor and the errors add up. */
  ResponseTransform transform();

  /** How the standard deviation of the errors changes between rows (heteroscedasticity). */
  VarianceFunction variance();

  /** What the weight of each fitted row is multiplied by, for its variance and as an outlier. */
  NoiseWeights weights();

  /** The shape of the standardised errors. */
  ErrorDistribution errors();

  /** The root of the dispersion, for a row of average weight and on the model's scale. */
  double sigma();

  /** The scales on which the search may see the response, the response's own first. */
  List<SearchScale> searchScales(Dataset table, boolean mayTransform);

  /**
   * The noise as a fit of the search shows it.
   *
   * @param given the fitted rows, with the user's weights
   * @param suspects the columns that may change the variance; empty to keep it constant
   */
  NoiseModel learned(Machine fit, Sample given, Optional<VarianceSelection.Suspects> suspects);

  /** This noise model with the weights of more rows, given a fit's predictor for them. */
  NoiseModel extended(Machine fit, Sample more, double[] eta);

  /** This noise model with σ, or the family's dispersion, as the final fit estimates it. */
  NoiseModel withDispersion(FittedRows fit);

  /**
   * This noise model with the variance function and the shape of the final fit's leave-one-out
   * errors, from which prediction intervals and means on a log scale follow.
   *
   * @param columns the model's columns that may change the variance
   */
  NoiseModel calibrated(FittedRows fit, UnseenRows unseen, int[] columns);

  /** The standard deviation of the residuals on the response's own scale, as a fit reports it. */
  double residualSd(FittedRows fit, double meanPrecision);

  /** −2 log likelihood of independent rows at a predictor on the response's own scale. */
  double deviance(Dataset rows, double[][] eta, WeightType type);

  /**
   * A quantile of a new response in each row.
   *
   * @param variances the variance of each row's η, over σ²
   * @param precisions each row's precision, over that of the average training row
   * @param df the residual degrees of freedom of the fit
   */
  double[] quantiles(
      double[] eta, double[] variances, double[] precisions, double share, double df);

  /**
   * Turns η at some rows into the predictor that users see. Under a transform that is the mean on
   * the response's own scale, which depends on each row's noise.
   */
  default UnaryOperator<double[][]> retransformation(Inputs rows) {
    if (!transform().any()) {
      return eta -> eta;
    }
    double[] byColumns =
        errors().smearsByColumns()
            ? variance().byColumns(rows)
            : Vectors.filled(rows.rowCount(), 1);
    return eta ->
        new double[][] {
          errors()
              .means(
                  transform(), eta[0], Vectors.scaled(variance().sds(byColumns, eta[0]), sigma()))
        };
  }

  /** Some rows with this family, and with their weights multiplied by those of the noise. */
  default Sample applied(Sample given) {
    return given
        .withFamily(family())
        .withWeights(Vectors.times(given.weights(), weights().factors()));
  }

  /** Whether a fit under another noise model would differ from one under this. */
  default boolean changesFit(NoiseModel other) {
    return !family().equals(other.family())
        || !Arrays.equals(weights().factors(), other.weights().factors());
  }

  /** This noise model with other weights. */
  default NoiseModel with(NoiseWeights others) {
    return of(family(), transform(), variance(), others, errors(), sigma());
  }

  /** This noise model on another scale of the response. */
  default NoiseModel with(ResponseTransform other) {
    return of(family(), other, variance(), weights(), errors(), sigma());
  }

  /** This noise model for another family, or for the same one tuned anew. */
  default NoiseModel with(Family other) {
    return of(other, transform(), variance(), weights(), errors(), sigma());
  }
}
