package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The gradient of the restricted deviance in log parameters, and the average information matrix,
 * which approximates its Hessian.
 *
 * <p>With e = Py and u = V'e for each parameter, the gradient is tr(PV') − eᵀu/σ², and the
 * information is uᵀPv/σ², less a term for having profiled σ².
 */
record Derivatives(double[] gradient, double[][] information) {
  static Derivatives of(Machine machine, Parameters parameters) {
    double[][] rates =
        machine.sample().family().curvatureRates(machine.sample().response(), machine.eta());
    return IntStream.range(0, rates.length)
        .mapToObj(k -> of(machine, k, rates[k], parameters))
        .reduce(Derivatives::plus)
        .orElseThrow();
  }

  private static Derivatives of(
      Machine machine, int predictor, double[] rates, Parameters parameters) {
    Posterior posterior = machine.posterior(predictor);
    double[] roots = machine.rootPrecisions(predictor);
    double[][] slopes =
        Matrices.weighted(
            parameters.tie(
                Matrices.stack(
                    machine.prior().sum().slopes(machine.alpha(predictor)),
                    machine.rowCovariance(predictor).slopes(machine.alpha(predictor)))),
            roots);
    Posterior.Traces traces = posterior.traces();
    double precision = 1 / machine.dispersion();
    double[] explained =
        Vectors.scaled(Matrices.times(slopes, machine.residuals(predictor)), precision);
    double[] gradient = Vectors.plus(parameters.tie(traces.byParameter()), -1, explained);
    int size = gradient.length;
    boolean shifts = Vectors.sumOfSquares(rates) > 0;
    double[][] inner =
        posterior.inner(
            shifts
                ? Matrices.stack(slopes, modeShift(traces.diagonal().get(), rates, roots))
                : slopes);
    double dispersionDf =
        machine.sample().family().dispersionRule().degreesOfFreedom(machine.errorContrasts());
    double[][] information = new double[size][];
    for (int i = 0; i < size; i++) {
      information[i] = Vectors.scaled(Arrays.copyOf(inner[i], size), precision);
      gradient[i] += shifts ? inner[i][size] : 0;
      Vectors.addScaled(information[i], -explained[i] / dispersionDf, explained);
    }
    return new Derivatives(gradient, information);
  }

  /**
   * A parameter moves the mode by S⁻¹Pu, and the log determinant changes with η_i at its leverage
   * times the rate of its log curvature. This method returns that product divided by S.
   */
  private static double[] modeShift(double[] diagonal, double[] rates, double[] roots) {
    return Vectors.of(diagonal.length, i -> (1 - diagonal[i]) * rates[i] / roots[i]);
  }

  Derivatives plus(Derivatives other) {
    return new Derivatives(
        Vectors.plus(gradient, 1, other.gradient),
        Matrices.plus(information, 1, other.information));
  }
}
