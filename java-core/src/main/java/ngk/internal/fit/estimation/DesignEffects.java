package ngk.internal.fit.estimation;

import java.util.function.UnaryOperator;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The design effects of a survey on a fit's covariates: each coefficient's design-based variance,
 * over the variance that the model gives it at a dispersion of 1. Both take the rest of the
 * function as known, so for a model of covariates alone the result gives the usual sandwich
 * estimate.
 */
final class DesignEffects {
  /**
   * This share of the diagonal curvature identifies the intercept where the likelihood does not.
   */
  private static final double CENTRING = 1e-7;

  private final Sample sample;
  private final double[][] eta;
  private final Family.Slopes slopes;
  private final SmallCholesky information;

  DesignEffects(Machine machine) {
    this.sample = machine.sample();
    this.eta = machine.eta();
    this.slopes = sample.slopes(eta);
    UnaryOperator<double[][]> operator =
        sample.family().information(sample.response(), sample.weights(), eta);
    int size = eta.length * sample.design().length;
    this.information =
        SmallCholesky.of(
            Matrices.of(
                size,
                c -> {
                  double[][] direction = fitted(Vectors.of(size, other -> other == c ? 1 : 0));
                  double[][] image = operator.apply(direction);
                  double[] row =
                      Matrices.flatten(
                          Matrices.of(
                              eta.length,
                              k ->
                                  Matrices.times(
                                      sample.design(),
                                      Vectors.plus(
                                          image[k],
                                          CENTRING,
                                          Vectors.times(slopes.curvature()[k], direction[k])))));
                  row[c] += sample.ridge();
                  return row;
                }));
  }

  private double[][] fitted(double[] coefficients) {
    double[][] each = Matrices.split(coefficients, eta.length);
    return Matrices.of(each.length, k -> Matrices.combine(sample.design(), each[k], eta[k].length));
  }

  /** The design effect on a combination of the coefficients, which is predictors by terms. */
  double of(double[][] combination) {
    double[] solved = information.solve(Matrices.flatten(combination));
    double[][] direction = fitted(solved);
    double[] influence =
        sample.family().sharedInfluence(sample.response(), sample.weights(), eta, direction);
    for (int k = 0; k < eta.length; k++) {
      Vectors.addScaled(influence, 1, Vectors.times(direction[k], slopes.score()[k]));
    }
    return sample.inputs().dependence().survey().variance(influence, 1)
        / Vectors.dot(solved, Matrices.flatten(combination));
  }
}
