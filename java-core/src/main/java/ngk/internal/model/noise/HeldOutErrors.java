package ngk.internal.model.noise;

import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How far each response lies from a prediction that did not use it. The variance function and the
 * outliers' weights are learned from these errors.
 *
 * @param given the rows, with the user's weights
 * @param means each row's predicted mean, rounded far below the noise
 * @param magnitudes the absolute errors, scaled so that equal noise gives them equal variance
 * @param signs the sign of each error
 */
record HeldOutErrors(Sample given, double[] means, double[] magnitudes, double[] signs) {
  /** The most observations from which the noise is learned. */
  static final int MOST_ROWS = 20_000;

  /** The means are rounded to this share of σ, so that a flat fit has only one. */
  private static final double GRAIN = 0.05;

  /** The leave-one-out errors of a fit of the search, beside its means without random effects. */
  static HeldOutErrors ofSearch(Machine fit, Sample given) {
    double[][] oneMinusLeverage = fit.oneMinusLeverage();
    return of(
        fit,
        given,
        Vectors.plus(fit.eta()[0], -1, fit.rowCovariance().times(fit.alpha(0))),
        Vectors.plus(given.y(), -1, fit.heldOut(oneMinusLeverage)[0]),
        oneMinusLeverage[0]);
  }

  /**
   * The leave-one-out errors of the final fit. Its background follows each row a little, so the
   * means are held out too. Leaving a row out moves the intercept away from that row's error, which
   * is undone here, or a flat fit's means would give the errors away.
   */
  static HeldOutErrors ofFinalFit(FittedRows fit) {
    double[] errors = fit.heldOutErrors();
    Sample fitted = fit.machine().sample();
    double total = Vectors.sum(fitted.weights());
    double[] means =
        Vectors.of(
            errors.length,
            i ->
                fit.heldOut()[0][i]
                    + errors[i] * fitted.weights()[i] / (fitted.repeats(i) * total));
    return of(fit.machine(), fit.given(), means, errors, fit.oneMinusLeverage()[0]);
  }

  /** The errors of rows that a fit has hardly seen, each given the rows on which it depends. */
  static HeldOutErrors ofNewRows(Machine fit, Sample more, double[] eta) {
    double[] roots = more.rootWeights();
    Whitener whitener =
        new Whitener(
            new RowCovariance(more.inputs().dependence(), fit.covariance().dependence()), roots);
    double[] solved = whitener.solve(Vectors.times(roots, Vectors.plus(more.y(), -1, eta)));
    double[] diagonal = whitener.inverseDiagonal();
    return of(
        fit,
        more,
        eta,
        Vectors.of(eta.length, i -> solved[i] / (roots[i] * diagonal[i])),
        diagonal);
  }

  /** {@code noiseShares} is the share of each error's variance that is the row's own noise. */
  private static HeldOutErrors of(
      Machine fit, Sample given, double[] means, double[] errors, double[] noiseShares) {
    double grain = GRAIN * Math.sqrt(fit.dispersion());
    return new HeldOutErrors(
        given,
        Vectors.map(means, mean -> grain * Math.rint(mean / grain)),
        Vectors.of(
            errors.length,
            i -> Math.abs(errors[i]) * Math.sqrt(given.precision(i) * noiseShares[i])),
        Vectors.map(errors, Math::signum));
  }

  /** The rows of a fair sample of the observations. */
  int[] fairRows() {
    return given.fairObservations(MOST_ROWS);
  }
}
