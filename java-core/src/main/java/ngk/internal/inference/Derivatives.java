package ngk.internal.inference;

import java.util.Arrays;
import ngk.internal.family.Family;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * The gradient of the restricted deviance in log parameters, and the average information matrix,
 * which stands in for its Hessian.
 *
 * <p>With e = Py and u = V'e for each parameter, the gradient is tr(PV') − eᵀu/σ², and the
 * information is uᵀPv/σ², less a term for having profiled σ².
 */
record Derivatives(double[] gradient, double[][] information) {
  static Derivatives of(Machine machine, Parameters parameters) {
    Posterior posterior = machine.posterior();
    KernelSum sum = machine.prior().sum();
    double[] rootPrecisions = machine.rootPrecisions();
    double[][] slopes =
        Matrices.weighted(parameters.tie(sum.slopes(machine.alpha())), rootPrecisions);
    boolean gaussian = machine.sample().family() == Family.GAUSSIAN;
    double[] traces;
    double[] diagonal;
    if (machine.prior().dense()) {
      double[][] lower = posterior.lowerProjection();
      diagonal = Vectors.of(lower.length, i -> lower[i][i]);
      weigh(lower, rootPrecisions);
      traces = sum.traces(lower);
    } else {
      diagonal = gaussian ? new double[0] : posterior.diagonal();
      traces = sum.tracesByFeature(posterior.termFreedom());
    }
    double precision = 1 / machine.dispersion();
    double[] explained = Vectors.scaled(Matrices.times(slopes, posterior.residuals()), precision);
    double[] gradient = Vectors.plus(parameters.tie(traces), -1, explained);
    int size = gradient.length;
    double[][] inner =
        posterior.inner(gaussian ? slopes : Matrices.stack(slopes, modeShift(machine, diagonal)));
    double[][] information = new double[size][];
    for (int i = 0; i < size; i++) {
      information[i] = Vectors.scaled(Arrays.copyOf(inner[i], size), precision);
      if (gaussian) {
        Vectors.addScaled(information[i], -explained[i] / machine.contrasts(), explained);
      } else {
        gradient[i] += inner[i][size];
      }
    }
    return new Derivatives(gradient, information);
  }

  private static void weigh(double[][] lower, double[] rootPrecisions) {
    if (!Vectors.allOne(rootPrecisions)) {
      for (int k = 0; k < lower.length; k++) {
        for (int l = 0; l <= k; l++) {
          lower[k][l] *= rootPrecisions[k] * rootPrecisions[l];
        }
      }
    }
  }

  /**
   * A parameter moves the mode by S⁻¹Pu, and the log determinant changes with η_i at the rate
   * leverage_i · (1 − 2μ_i). This is that rate over S.
   */
  private static double[] modeShift(Machine machine, double[] diagonal) {
    return Vectors.of(
        diagonal.length,
        i ->
            (1 - diagonal[i])
                * (1 - 2 * Family.BINOMIAL.mean(machine.predictor()[i]))
                / machine.rootPrecisions()[i]);
  }

  Derivatives plus(Derivatives other) {
    return new Derivatives(
        Vectors.plus(gradient, 1, other.gradient),
        Matrices.of(gradient.length, i -> Vectors.plus(information[i], 1, other.information[i])));
  }
}
