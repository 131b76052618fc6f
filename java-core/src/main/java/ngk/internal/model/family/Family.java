package ngk.internal.model.family;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The distribution of the response, given the linear predictor η. A predictor is an array of row
 * values, and a family may have several. A family is immutable: estimating its parameters gives a
 * new family.
 */
public interface Family extends Applicable, Loss, Searchable, Predictive, Reportable {
  /**
   * The score, which is minus half the deviance's derivative in each η, and the curvature, which is
   * a positive approximation to half its second derivative. Where rows or predictors are coupled,
   * the curvature only guides the search for the mode.
   */
  record Slopes(double[][] score, double[][] curvature) {}

  /**
   * One of the likelihoods whose product is the whole likelihood, such as that of one class or
   * cause. It has a single linear predictor, and covers the rows whose {@code rowIndicator} is 1.
   */
  record SubLikelihood(Family family, Response response, double[] rowIndicator) {}

  /**
   * What a quantity owes to parameters that are estimated anew for each η, such as cutpoints.
   *
   * @param slopes the quantity's derivative in each training row's η, through those parameters
   * @param variance the variance that those parameters give it when η is known
   */
  record Profiled(double[][] slopes, double variance) {}

  /**
   * What a quantity that is computed from this family's means owes to its profiled parameters, if
   * it has any.
   */
  default Optional<Profiled> profiled(
      Response y, double[] weights, double[][] eta, ToDoubleFunction<Family> quantity) {
    return Optional.empty();
  }

  @Override
  default Family suited(Response y) {
    return this;
  }

  /** This family with its dispersion or shape estimated around a predictor. */
  default Family tuned(Response y, double[] weights, double[][] eta) {
    return this;
  }

  /**
   * Returns this family with the estimator of the dispersion for the search's first round, or with
   * the estimator for the later rounds.
   */
  default Family forFirstRound(boolean first) {
    return this;
  }

  /** This family with all that prediction needs besides the final predictor. */
  default Family completed(Response y, double[] weights, double[][] eta) {
    return this;
  }

  /** This family for a row whose noise has a precision other than 1, if it has any to scale. */
  default Family atPrecision(double precision) {
    return this;
  }

  /** What a model file keeps of this family. */
  default double[] parameters() {
    return new double[0];
  }

  default Family withParameters(double[] parameters) {
    return this;
  }

  /** The family whose likelihood judges the variables when the kernel is left to the evidence. */
  default Family forSelection(Response y) {
    return this;
  }

  /** Returns the sub-likelihoods whose log evidence, added up, selects the variables. */
  default List<SubLikelihood> subLikelihoods(Response y) {
    return List.of(new SubLikelihood(this, y, Vectors.filled(y.values().length, 1)));
  }

  /** Returns a stratum for each row. Resampling keeps each stratum's share of the rows. */
  default double[] strata(Response y) {
    return new double[y.values().length];
  }

  /**
   * A number for each row that rises with the predictor, for screening and for assigning rows to
   * subsets.
   */
  default double[][] targets(Response y, double[] weights, double[] offset) {
    return start(y, weights, offset);
  }
}
