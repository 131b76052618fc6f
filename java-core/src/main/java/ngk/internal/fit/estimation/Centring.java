package ngk.internal.fit.estimation;

import ngk.internal.data.table.Dataset;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.noise.FittedRows;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Where in the posterior the predictions are taken.
 *
 * @param machine the fit whose coefficients the model keeps
 * @param responseCentre what was taken off the response before the fit
 * @param meanCorrection what makes the predicted means add up to the observed total
 * @param eta the linear predictor of the training rows, on the scale of the response's transform
 * @param heldOut each row's linear predictor from a fit without that row
 * @param averagedAround if predictions average over the posterior, the η of the training rows at
 *     which its curvature was taken; otherwise none
 * @param weights the weights of the function's {@link Expansion}
 */
public record Centring(
    Machine machine,
    double responseCentre,
    double meanCorrection,
    double[][] eta,
    double[][] heldOut,
    double[][] averagedAround,
    double[][] weights) {
  public static Centring ofMode(ModelRows rows, FinalMachine posterior) {
    return of(rows, posterior, posterior.machine(), posterior.machine().eta(), 0, new double[0][]);
  }

  /**
   * Centres the fit so that its predictions are means. A model of covariates alone stays at its
   * mode, as classical fits do, unless its rows were reweighted. So do the probabilities of a
   * monotone model, since averaging them could break the constraint.
   */
  public static Centring ofMeans(ModelRows rows, FinalMachine posterior) {
    Machine mode = posterior.machine();
    Dataset table = rows.table();
    Family family = mode.sample().family();
    boolean classical = mode.covariance().components().isEmpty() && !table.dependence().any();
    if (!classical
        && table.response().isLabels()
        && !rows.approximate()
        && rows.problem().monotone().length == 0
        && !table.dependence().correlated()) {
      double[][] variances = mode.variances(posterior.oneMinusLeverage());
      Machine mean = mode.atMean(variances);
      return of(rows, posterior, mean, family.averaged(mean.eta(), variances), 0, mode.around());
    }
    // New rows do not share serial noise, and get spatial noise only if their places are known.
    double[][] eta =
        Matrices.of(
            mode.eta().length,
            k ->
                Vectors.plus(
                    mode.eta()[k], -1, mode.rowCovariance(k).correlatedTimes(mode.alpha(k))));
    double correction =
        classical ? 0 : family.balancingShift(table.response(), table.weights(), eta);
    if (!rows.noise().transform().any() && !Vectors.allOne(rows.noise().weights().factors())) {
      // After reweighting, the residuals need not average 0 under the user's weights.
      correction =
          Vectors.weightedMean(Vectors.plus(mode.sample().y(), -1, mode.eta()[0]), table.weights());
    }
    return of(rows, posterior, mode, eta, correction, new double[0][]);
  }

  private static Centring of(
      ModelRows rows,
      FinalMachine posterior,
      Machine machine,
      double[][] eta,
      double correction,
      double[][] around) {
    double centre = rows.noise().transform().any() ? 0 : rows.centre();
    double shift = centre + correction;
    return new Centring(
        machine,
        centre,
        correction,
        shifted(eta, shift),
        shifted(posterior.machine().heldOut(posterior.oneMinusLeverage()), shift),
        around,
        machine.expansion().weights());
  }

  /** This centring, with the held-out predictions of another fit to the same rows. */
  public Centring heldOutBy(FinalMachine other) {
    return new Centring(
        machine,
        responseCentre,
        meanCorrection,
        eta,
        shifted(other.machine().heldOut(other.oneMinusLeverage()), responseCentre + meanCorrection),
        averagedAround,
        weights);
  }

  /**
   * This centring with other weights of the function, which add {@code moves} to each row's η. A
   * constant is added too.
   */
  Centring moved(double[] otherWeights, double[] moves, double constant) {
    double[][] added = {Vectors.shifted(moves, constant)};
    return new Centring(
        machine,
        responseCentre,
        meanCorrection + constant,
        Matrices.plus(eta, 1, added),
        Matrices.plus(heldOut, 1, added),
        averagedAround,
        new double[][] {otherWeights});
  }

  static double[][] shifted(double[][] eta, double by) {
    return Matrices.of(eta.length, k -> Vectors.shifted(eta[k], by));
  }

  /** The fit on its training rows, as the noise model reads it. */
  public FittedRows fitted(ModelRows rows, FinalMachine fit) {
    return new FittedRows(
        rows.table(),
        rows.plain(),
        rows.problem().settings().kernel(),
        fit.machine(),
        fit.oneMinusLeverage(),
        responseCentre,
        eta,
        heldOut,
        fit.hyperparameterDf());
  }

  /** The coefficients of the design. */
  double[][] fixedEffects() {
    double[][] fixed = machine.fixedEffects();
    fixed[0][0] += responseCentre + meanCorrection;
    return fixed;
  }
}
