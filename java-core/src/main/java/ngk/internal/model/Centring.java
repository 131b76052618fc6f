package ngk.internal.model;

import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.inference.Machine;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * Where in the posterior the predictions are taken.
 *
 * @param machine the fit whose coefficients the model keeps
 * @param shift what is added to its intercept: the response's centre, and {@code lift}
 * @param lift what makes the predicted means add up to the observed total
 * @param link the predictor of the training rows, on the scale of the warp
 * @param heldOut each row's from a fit without it
 * @param averagedAround that of {@link Model}
 */
record Centring(
    Machine machine,
    double shift,
    double lift,
    double[][] link,
    double[][] heldOut,
    double[][] averagedAround) {
  static Centring ofMode(ModelRows rows, FinalMachine posterior) {
    return of(rows, posterior, posterior.machine(), posterior.machine().link(), 0, new double[0][]);
  }

  /** A model of covariates alone stays at its mode, as classical fits do. */
  static Centring ofMeans(ModelRows rows, FinalMachine posterior) {
    Machine mode = posterior.machine();
    Dataset table = rows.table();
    Family family = mode.sample().family();
    boolean classical = mode.covariance().components().isEmpty() && !table.dependence().any();
    if (!classical
        && table.response().isLabels()
        && !rows.approximate()
        && !table.dependence().serial()) {
      double[][] variances = mode.variances(posterior.shares());
      Machine mean = mode.atMean(variances);
      return of(rows, posterior, mean, family.averaged(mean.link(), variances), 0, mode.around());
    }
    // Serial noise is noise: new rows do not share it, so fitted values leave it out too.
    double[][] link =
        Matrices.of(
            mode.link().length,
            k -> Vectors.plus(mode.link()[k], -1, mode.rowCovariance().serialTimes(mode.alpha(k))));
    double lift = classical ? 0 : family.balancingShift(table.response(), table.weights(), link);
    if (!rows.warp().any() && !Vectors.allOne(rows.factors())) {
      lift =
          Vectors.weightedMean(
              Vectors.plus(mode.sample().y(), -1, mode.link()[0]), table.weights());
    }
    return of(rows, posterior, mode, link, lift, new double[0][]);
  }

  private static Centring of(
      ModelRows rows,
      FinalMachine posterior,
      Machine machine,
      double[][] link,
      double lift,
      double[][] around) {
    double shift = (rows.warp().any() ? 0 : rows.centre()) + lift;
    return new Centring(
        machine,
        shift,
        lift,
        shifted(link, shift),
        shifted(posterior.machine().heldOut(posterior.shares()), shift),
        around);
  }

  static double[][] shifted(double[][] link, double by) {
    return Matrices.of(link.length, k -> Vectors.shifted(link[k], by));
  }

  /** The coefficients of the design. */
  double[][] fixedEffects() {
    double[][] fixed = machine.fixedEffects();
    fixed[0][0] += shift;
    return fixed;
  }
}
