package ngk.internal.selection.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Response;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.VarianceGrid;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.DependenceFit;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.model.noise.NoiseWeights;
import ngk.internal.model.noise.VarianceSelection;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.WorkingRegression;
import ngk.internal.selection.propose.Residuals;

/**
 * One sub-likelihood (that of a class or cause, or the whole likelihood) as a least squares
 * problem, near the fit of some terms.
 *
 * @param sample all rows; those outside the sub-likelihood have weight 0
 * @param given the sub-likelihood's rows, with the user's weights
 * @param noise the noise of those rows, as the fit shows it
 * @param machine the fit to those rows under that noise
 * @param nullDependenceVariance the variance of the rows' dependence under the null model
 */
record WorkingModel(
    Sample sample,
    Sample given,
    NoiseModel noise,
    Machine machine,
    double nullDependenceVariance,
    Workers workers) {
  /** The steps of Newton's method that move the intercept to suit more rows. */
  private static final int INTERCEPT_STEPS = 4;

  /** The deviance to within which the rows' dependence is estimated. */
  private static final double DEPENDENCE_TOLERANCE = 0.2;

  /** No row's fitted spread counts as less than this share of the mean. */
  private static final double LEAST_SPREAD = 0.4;

  /** Returns each sub-likelihood of a sample, with weight 0 on the rows outside it. */
  static List<Sample> subLikelihoods(Sample sample) {
    return sample.family().subLikelihoods(sample.response()).stream()
        .map(
            subLikelihood ->
                Sample.of(
                        subLikelihood.family(),
                        sample.inputs(),
                        sample.design(),
                        subLikelihood.response(),
                        Vectors.times(sample.weights(), subLikelihood.rowIndicator()),
                        sample.offset())
                    .withCounts(sample.counts()))
        .toList();
  }

  private static int[] used(Sample sample) {
    return Indices.where(sample.count(), i -> sample.weights()[i] > 0);
  }

  /**
   * Returns the fit of the null model, which has no terms.
   *
   * @param learnsNoise false if the effects are expected to dwarf the noise, so that the null
   *     model's largest errors are no outliers
   */
  static WorkingModel of(Sample sample, boolean learnsNoise, Workers workers) {
    Sample tuned =
        sample.withFamily(
            sample.family().tuned(sample.response(), sample.weights(), sample.start()));
    Sample given = tuned.rows(used(sample));
    Machine first =
        DependenceFit.fitted(given, Covariance.EMPTY, given.start(), DEPENDENCE_TOLERANCE, workers);
    NoiseModel equal = NoiseModel.initial(tuned.family(), given.count());
    WorkingModel fit =
        new WorkingModel(tuned, given, equal, first, dependenceVariance(first), workers);
    // Without terms the errors still hold the signal, so they say nothing about unequal noise.
    return learnsNoise ? fit.learned(Optional.empty()) : fit;
  }

  /**
   * Returns the fit of other terms. Only the columns that change the noise variance in this fit may
   * change it in the new one.
   */
  WorkingModel refitted(Covariance terms) {
    int[] varianceColumns =
        Arrays.stream(noise.variance().columns())
            .filter(j -> j < sample.inputs().variableCount())
            .toArray();
    return refitted(terms, magnitudes -> varianceColumns);
  }

  /**
   * Returns the fit of other terms, after which the noise model is estimated again from some
   * candidate columns.
   */
  WorkingModel refitted(Covariance terms, VarianceSelection.Suspects suspects) {
    Machine next =
        DependenceFit.fitted(
            machine.sample().withFamily(noise.family().forFirstRound(false)),
            terms.withDependence(machine.covariance().dependence()),
            machine.eta(),
            DEPENDENCE_TOLERANCE,
            workers);
    return new WorkingModel(sample, given, noise, next, nullDependenceVariance, workers)
        .learned(Optional.of(suspects));
  }

  /** The mean variance that random effects and serial noise give a row. */
  private static double dependenceVariance(Machine machine) {
    RowCovariance rows = machine.rowCovariance();
    return machine.dispersion()
        * (rows.correlatedVariance()
            + Vectors.mean(rows.variances(machine.sample().count(), true)));
  }

  /** Learns the noise from the fit, and fits again if that changed the family or the weights. */
  private WorkingModel learned(Optional<VarianceSelection.Suspects> suspects) {
    NoiseModel next = noise.learned(machine, given, suspects);
    if (!noise.changesFit(next)) {
      return this;
    }
    Machine refit =
        DependenceFit.fitted(
            next.applied(given),
            machine.covariance(),
            machine.eta(),
            DEPENDENCE_TOLERANCE,
            workers);
    return new WorkingModel(
        sample.withFamily(next.family()), given, next, refit, nullDependenceVariance, workers);
  }

  /** The weights that the noise gives all rows, which are 1 outside the sub-likelihood. */
  NoiseWeights weights() {
    return given.count() == sample.count() ? noise.weights() : NoiseWeights.equal(sample.count());
  }

  private double[] onAllRows(double[] values) {
    double[] all = new double[sample.count()];
    Vectors.put(all, used(sample), values);
    return all;
  }

  /** The score of each row, given the fit. */
  Residuals residuals() {
    WorkingRegression regression = regression();
    return new Residuals(
        onAllRows(machine.alpha(0)),
        Vectors.times(regression.roots(), regression.roots()),
        Double.isNaN(regression.dispersion())
            ? machine.dispersion() / weights().effectiveShare()
            : regression.dispersion(),
        weights().precisions());
  }

  WorkingRegression regression() {
    return regression(sample, weights(), onAllRows(machine.eta()[0]));
  }

  /**
   * Returns the working regression of this sub-likelihood on any rows, near this fit's predictions
   * for them.
   */
  WorkingRegression regression(Sample any, NoiseWeights weights, double[] eta) {
    Sample rows =
        any.withFamily(noise.family()).withWeights(Vectors.times(any.weights(), weights.factors()));
    RowCovariance dependence =
        new RowCovariance(rows.inputs().dependence(), machine.covariance().dependence());
    VarianceGrid grid =
        VarianceGrid.around(dependence, nullDependenceVariance / dependenceVariance(machine));
    return switch (rows.family().solver()) {
      case LEAST_SQUARES ->
          QuadraticApproximation.ofLeastSquares(rows, eta, grid, weights.effectiveShare());
      case NEWTON, CONJUGATE_GRADIENTS ->
          QuadraticApproximation.of(rows, eta, scoreMultipliers(rows, eta), grid);
    };
  }

  /**
   * Returns the inverse of the response's local spread, as this fit's terms model it, scaled to
   * mean 1.
   */
  private double[] scoreMultipliers(Sample rows, double[] eta) {
    double[] ones = Vectors.filled(eta.length, 1);
    return rows.family()
        .spreads(rows.response(), new double[][] {eta})
        .filter(spreads -> Vectors.max(spreads) > 0)
        .map(
            spreads -> {
              Sample ofSpreads =
                  Sample.of(
                      Families.GAUSSIAN,
                      rows.inputs(),
                      rows.design(),
                      Response.of(Vectors.scaled(spreads, 1 / Vectors.mean(spreads))),
                      ones,
                      new double[eta.length]);
              double[] inverse =
                  Vectors.map(
                      Machine.exact(ofSpreads, machine.covariance(), workers).eta()[0],
                      spread -> 1 / Math.max(spread, LEAST_SPREAD));
              return Vectors.scaled(inverse, 1 / Vectors.mean(inverse));
            })
        .orElse(ones);
  }

  /** This fit's predictor for more rows. */
  double[] eta(Sample more) {
    double[] fixed =
        Vectors.plus(
            more.offset(),
            1,
            Matrices.combine(more.design(), machine.fixedEffects()[0], more.count()));
    return Vectors.plus(fixed, 1, machine.expansion().at(more.inputs(), workers)[0]);
  }

  /**
   * This fit's predictor for more rows, with the intercept that suits them. A subsample holds more
   * than its share of a rare class, so the intercept that was fitted to it is too high.
   */
  double[] recentredEta(Sample more) {
    double[] eta = eta(more);
    Sample rows = more.withFamily(noise.family());
    for (int step = 0; step < INTERCEPT_STEPS; step++) {
      Family.Slopes slopes = rows.slopes(new double[][] {eta});
      double move = Vectors.sum(slopes.score()[0]) / Vectors.sum(slopes.curvature()[0]);
      eta = Vectors.shifted(eta, Vectors.clamp(move, -1, 1));
    }
    return eta;
  }

  /** The share of the working response's variance that the fit leaves. */
  double unexplained() {
    double[] weights = Vectors.times(machine.rootPrecisions(0), machine.rootPrecisions(0));
    double[] fit = Vectors.plus(machine.eta()[0], -1, machine.sample().offset());
    double[] centred = Vectors.shifted(fit, -Vectors.weightedMean(fit, weights));
    double signal =
        Vectors.dot(weights, Vectors.times(centred, centred)) / machine.sample().observations();
    return machine.dispersion() / (machine.dispersion() + signal);
  }

  /**
   * The working response on the sub-likelihood's rows, less the random effects and the serial
   * noise.
   */
  Sample workingSample() {
    WorkingRegression regression = regression();
    int[] used = used(sample);
    Sample fitted = machine.sample();
    double[] roots = Vectors.take(regression.roots(), used);
    double[] response = Vectors.of(used.length, i -> regression.response()[used[i]] / roots[i]);
    double[] rest = Vectors.plus(response, -1, machine.rowCovariance().times(machine.alpha(0)));
    return Sample.of(
            Families.GAUSSIAN,
            fitted.inputs().withDependence(Dependence.NONE),
            fitted.design(),
            Response.of(rest),
            Vectors.times(roots, roots),
            new double[used.length])
        .withCounts(fitted.counts());
  }
}
