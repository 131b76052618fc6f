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
 * One part of the likelihood as a least squares problem, near the fit of some terms.
 *
 * @param sample all rows; those outside the part have weight 0
 * @param given the part's own rows, with the user's weights
 * @param noise the noise of those rows, as the fit shows it
 * @param machine the fit to those rows under that noise
 * @param initial the variance of the rows' dependence before any term was in
 */
record WorkingModel(
    Sample sample,
    Sample given,
    NoiseModel noise,
    Machine machine,
    double initial,
    Workers workers) {
  /** The steps of Newton's method that move the intercept to suit more rows. */
  private static final int INTERCEPT_STEPS = 4;

  /** The deviance to within which the rows' dependence is estimated. */
  private static final double PRECISE_ENOUGH = 0.2;

  /** No row's fitted spread counts as less than this share of the mean. */
  private static final double LEAST_SPREAD = 0.4;

  /** Each part of a sample's likelihood, with weight 0 on the rows outside it. */
  static List<Sample> parts(Sample sample) {
    return sample.family().parts(sample.response()).stream()
        .map(
            part ->
                Sample.of(
                        part.family(),
                        sample.inputs(),
                        sample.design(),
                        part.response(),
                        Vectors.times(sample.weights(), part.share()),
                        sample.offset())
                    .withCounts(sample.counts()))
        .toList();
  }

  private static int[] used(Sample sample) {
    return Indices.where(sample.count(), i -> sample.weights()[i] > 0);
  }

  /** The fit of no terms. */
  static WorkingModel of(Sample sample, Workers workers) {
    Sample tuned =
        sample.withFamily(
            sample.family().tuned(sample.response(), sample.weights(), sample.start()));
    Sample given = tuned.rows(used(sample));
    Machine first =
        DependenceFit.fitted(given, Covariance.EMPTY, given.start(), PRECISE_ENOUGH, workers);
    NoiseModel equal = NoiseModel.initial(tuned.family(), given.count());
    // Without terms the errors still hold the signal, so they say nothing about unequal noise.
    return new WorkingModel(tuned, given, equal, first, dependent(first), workers)
        .learned(Optional.empty());
  }

  /** The fit of other terms. Only the columns that change the variance now may change it then. */
  WorkingModel refitted(Covariance terms) {
    int[] known =
        Arrays.stream(noise.variance().columns())
            .filter(j -> j < sample.inputs().variableCount())
            .toArray();
    return refitted(terms, magnitudes -> known);
  }

  /** The fit of other terms, after which the noise is learned again among some suspects. */
  WorkingModel refitted(Covariance terms, VarianceSelection.Suspects suspects) {
    Machine next =
        DependenceFit.fitted(
            machine.sample().withFamily(noise.family().opening(false)),
            terms.withDependence(machine.covariance().dependence()),
            machine.eta(),
            PRECISE_ENOUGH,
            workers);
    return new WorkingModel(sample, given, noise, next, initial, workers)
        .learned(Optional.of(suspects));
  }

  /** The mean variance that random effects and serial noise give a row. */
  private static double dependent(Machine machine) {
    RowCovariance rows = machine.rowCovariance();
    return machine.dispersion()
        * (rows.serialVariance() + Vectors.mean(rows.variances(machine.sample().count(), true)));
  }

  /** Learns the noise from the fit, and fits again if that changed the family or the weights. */
  private WorkingModel learned(Optional<VarianceSelection.Suspects> suspects) {
    NoiseModel next = noise.learned(machine, given, suspects);
    if (!noise.changesFit(next)) {
      return this;
    }
    Machine refit =
        DependenceFit.fitted(
            next.applied(given), machine.covariance(), machine.eta(), PRECISE_ENOUGH, workers);
    return new WorkingModel(sample.withFamily(next.family()), given, next, refit, initial, workers);
  }

  /** The weights that the noise gives all rows, which are 1 outside the part. */
  private NoiseWeights weights() {
    return given.count() == sample.count() ? noise.weights() : NoiseWeights.equal(sample.count());
  }

  private double[] spread(double[] own) {
    double[] all = new double[sample.count()];
    Vectors.put(all, used(sample), own);
    return all;
  }

  /** The score of each row, given the fit. */
  Residuals residuals() {
    WorkingRegression regression = regression();
    return new Residuals(
        spread(machine.alpha(0)),
        Vectors.times(regression.roots(), regression.roots()),
        Double.isNaN(regression.dispersion())
            ? machine.dispersion() / weights().effectiveShare()
            : regression.dispersion(),
        weights().precisions());
  }

  WorkingRegression regression() {
    return regression(sample, weights(), spread(machine.eta()[0]));
  }

  /** The same part of the likelihood on any rows, near this fit's predictions for them. */
  WorkingRegression regression(Sample any, NoiseWeights weights, double[] eta) {
    Sample rows =
        any.withFamily(noise.family()).withWeights(Vectors.times(any.weights(), weights.factors()));
    RowCovariance dependence =
        new RowCovariance(rows.inputs().dependence(), machine.covariance().dependence());
    VarianceGrid grid = VarianceGrid.around(dependence, initial / dependent(machine));
    return switch (rows.family().solver()) {
      case LEAST_SQUARES ->
          QuadraticApproximation.ofLeastSquares(rows, eta, grid, weights.effectiveShare());
      case NEWTON, CONJUGATE_GRADIENTS ->
          QuadraticApproximation.of(rows, eta, sharpness(rows, eta), grid);
    };
  }

  /** The inverse of the local spread, as the same terms fit it, with mean 1. */
  private double[] sharpness(Sample rows, double[] eta) {
    double[] ones = Vectors.filled(eta.length, 1);
    return rows.family()
        .spreads(rows.response(), new double[][] {eta})
        .filter(sizes -> Vectors.max(sizes) > 0)
        .map(
            sizes -> {
              Sample ofSizes =
                  Sample.of(
                      Families.GAUSSIAN,
                      rows.inputs(),
                      rows.design(),
                      Response.of(Vectors.scaled(sizes, 1 / Vectors.mean(sizes))),
                      ones,
                      new double[eta.length]);
              double[] inverse =
                  Vectors.map(
                      Machine.exact(ofSizes, machine.covariance(), workers).eta()[0],
                      size -> 1 / Math.max(size, LEAST_SPREAD));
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
   * This fit's predictor for more rows, with the intercept that suits them. A sample holds more
   * than its share of a rare class, so its own intercept is too high.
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

  /** The working response on the part's own rows, less the random effects and the serial noise. */
  Sample workingSample() {
    WorkingRegression regression = regression();
    int[] used = used(sample);
    Sample own = machine.sample();
    double[] roots = Vectors.take(regression.roots(), used);
    double[] response = Vectors.of(used.length, i -> regression.response()[used[i]] / roots[i]);
    double[] rest = Vectors.plus(response, -1, machine.rowCovariance().times(machine.alpha(0)));
    return Sample.of(
            Families.GAUSSIAN,
            own.inputs().withDependence(Dependence.NONE),
            own.design(),
            Response.of(rest),
            Vectors.times(roots, roots),
            new double[used.length])
        .withCounts(own.counts());
  }
}
