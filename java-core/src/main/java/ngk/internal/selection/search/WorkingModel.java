package ngk.internal.selection.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Response;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.VarianceGrid;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.DependenceFit;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.WorkingRegression;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.propose.Residuals;

/**
 * One part of the likelihood as a least squares problem, near the fit of some terms.
 *
 * @param sample all rows; those outside the part have weight 0
 * @param function how the size of a numeric response's noise varies
 * @param noise each row's weight under that function, and for being an outlier
 * @param machine the fit to the part's own rows
 * @param initial the variance of the rows' dependence before any term was in
 */
record WorkingModel(
    Sample sample,
    VarianceFunction function,
    NoiseWeights noise,
    Machine machine,
    double initial,
    Workers workers) {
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
    Sample own = tuned.rows(used(sample));
    Machine first =
        DependenceFit.fitted(own, Covariance.EMPTY, own.start(), PRECISE_ENOUGH, workers);
    WorkingModel plain =
        new WorkingModel(
            tuned,
            VarianceFunction.CONSTANT,
            NoiseWeights.equal(sample.count()),
            first,
            dependent(first),
            workers);
    // Without terms the errors still hold the signal, whose size is not the noise's.
    return plain.learned(Optional.empty());
  }

  /** The fit of other terms. Only the columns that move the noise's size now may move it then. */
  WorkingModel refitted(Covariance terms) {
    int[] known =
        Arrays.stream(function.columns())
            .filter(j -> j < sample.inputs().variableCount())
            .toArray();
    return refitted(terms, sizes -> known);
  }

  /** The fit of other terms, after which the noise is learned again among some suspects. */
  WorkingModel refitted(Covariance terms, VarianceFunction.Suspects suspects) {
    Machine next =
        DependenceFit.fitted(
            machine.sample().withFamily(sample.family().opening(false)),
            terms.withDependence(machine.covariance().dependence()),
            machine.eta(),
            PRECISE_ENOUGH,
            workers);
    return new WorkingModel(sample, function, noise, next, initial, workers)
        .learned(Optional.of(suspects));
  }

  /** The mean variance that random effects and serial noise give a row. */
  private static double dependent(Machine machine) {
    RowCovariance rows = machine.rowCovariance();
    return machine.dispersion()
        * (rows.serialVariance() + Vectors.mean(rows.variances(machine.sample().count(), true)));
  }

  /**
   * Learns the family's dispersion or the rows' noise from the fit, and fits again if it changed.
   */
  private WorkingModel learned(Optional<VarianceFunction.Suspects> suspects) {
    if (!sample.family().leastSquares()) {
      Family tuned = machine.tunedFamily();
      return tuned.equals(sample.family())
          ? this
          : new WorkingModel(
              sample.withFamily(tuned),
              function,
              noise,
              again(machine.sample().withFamily(tuned)),
              initial,
              workers);
    }
    double[][] oneMinusLeverage = machine.oneMinusLeverage();
    double[] errors = Vectors.plus(sample.y(), -1, machine.heldOut(oneMinusLeverage)[0]);
    // A held-out mean would give away its row's own error wherever the fit is flat.
    double[] means = coarse(eta(sample));
    double[] sizes =
        Vectors.of(
            errors.length,
            i -> Math.abs(errors[i]) * Math.sqrt(sample.precision(i) * oneMinusLeverage[0][i]));
    VarianceFunction found =
        suspects
            .map(
                own ->
                    VarianceFunction.fitted(
                        sample.inputs(),
                        means,
                        sizes,
                        sample.typicalRows(Problem.EXPLORED_ROWS),
                        own))
            .orElse(VarianceFunction.CONSTANT);
    NoiseWeights next = NoiseWeights.of(found, sample.inputs(), means, sizes);
    return Arrays.equals(next.factors(), noise.factors())
        ? this
        : new WorkingModel(
            sample,
            found,
            next,
            again(sample.withWeights(Vectors.times(sample.weights(), next.factors()))),
            initial,
            workers);
  }

  /** A predictor without the differences that are far below the noise. */
  private double[] coarse(double[] eta) {
    double grain = 0.05 * Math.sqrt(machine.dispersion());
    return Vectors.map(eta, value -> grain * Math.rint(value / grain));
  }

  private Machine again(Sample rows) {
    return DependenceFit.fitted(rows, machine.covariance(), machine.eta(), PRECISE_ENOUGH, workers);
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
            ? machine.dispersion() / noise.effectiveShare()
            : regression.dispersion(),
        noise.precisions());
  }

  WorkingRegression regression() {
    return regression(sample, noise, spread(machine.eta()[0]));
  }

  /** The noise of more rows, given this fit's predictions for them. */
  NoiseWeights noise(Sample more, double[] eta) {
    if (!sample.family().leastSquares()) {
      return NoiseWeights.equal(more.count());
    }
    double[] roots = more.rootWeights();
    Whitener whitener = new Whitener(covariance(more), roots);
    double[] errors = whitener.solve(Vectors.times(roots, Vectors.plus(more.y(), -1, eta)));
    double[] variances = whitener.inverseDiagonal();
    return NoiseWeights.of(
        function,
        more.inputs(),
        coarse(eta),
        Vectors.of(
            errors.length,
            i ->
                Math.abs(errors[i])
                    * Math.sqrt(more.precision(i) / (more.weights()[i] * variances[i]))));
  }

  private RowCovariance covariance(Sample rows) {
    return new RowCovariance(rows.inputs().dependence(), machine.covariance().dependence());
  }

  /** The same part on any rows, near this fit's predictions for them. */
  WorkingRegression regression(Sample given, NoiseWeights own, double[] eta) {
    Sample rows = given.withFamily(sample.family());
    VarianceGrid grid = VarianceGrid.around(covariance(rows), initial / dependent(machine));
    return rows.family().leastSquares()
        ? QuadraticApproximation.ofLeastSquares(
            rows.withWeights(Vectors.times(rows.weights(), own.factors())),
            eta,
            grid,
            own.effectiveShare())
        : QuadraticApproximation.of(rows, eta, sharpness(rows, eta), grid);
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
  Sample leastSquares() {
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
