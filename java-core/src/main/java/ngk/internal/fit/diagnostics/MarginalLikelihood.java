package ngk.internal.fit.diagnostics;

import java.util.Arrays;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.dependence.Whitener;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.DependenceFit;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The likelihood of dependent rows at the fitted mean, with the random effects and serial noise
 * integrated out, as lme4 and nlme report it. It is exact for normal noise, and otherwise Laplace's
 * approximation.
 *
 * @param df the effective number of parameters of the mean, plus the number of parameters of the
 *     variances and of the family
 */
public record MarginalLikelihood(double log, double df) {
  /** The search for the variances ends when a step promises less deviance than this. */
  private static final double TOLERANCE = 0.01;

  /** {@code rows} are the rows that were fitted, with the user's weights. */
  public static MarginalLikelihood of(FinalFit fit, Dataset rows, Workers workers) {
    Machine machine = fit.machine();
    Family family = fit.model().family();
    double deviance =
        switch (family.solver()) {
          case LEAST_SQUARES ->
              normalDeviance(
                  atWeights(machine, rows.weights(), workers),
                  rows,
                  fit.model().noise().transform());
          case NEWTON, CONJUGATE_GRADIENTS -> laplaceDeviance(machine, family);
        };
    return new MarginalLikelihood(
        -deviance / 2,
        family.identified(machine.meanFreedom(), rows.response())
            + machine.rowCovariance().parameters().length
            + family.ownParameters());
  }

  /**
   * Keeps the fitted mean, and estimates the variances again under the user's weights. The weights
   * that the fit gave to outlying or noisy rows were chosen from the residuals, so they would
   * overstate the likelihood.
   */
  private static Machine atWeights(Machine machine, double[] weights, Workers workers) {
    Sample sample = machine.sample();
    if (Arrays.equals(sample.weights(), weights)) {
      return machine;
    }
    double[][] intercept = {sample.design()[0]};
    Sample plain =
        Sample.of(
                sample.family(),
                sample.inputs(),
                intercept,
                sample.response(),
                weights,
                mean(machine))
            .withCounts(sample.counts());
    Covariance start = Covariance.EMPTY.withDependence(machine.rowCovariance().parameters());
    return DependenceFit.fitted(plain, start, machine.eta(), TOLERANCE, workers);
  }

  /** The predictor without its random part. */
  private static double[] mean(Machine machine) {
    return Vectors.plus(machine.eta()[0], -1, machine.rowCovariance().times(machine.alpha(0)));
  }

  /**
   * The deviance of normal errors at the maximum likelihood noise variance. The Jacobian of the
   * transform makes it that of the untransformed response.
   */
  private static double normalDeviance(Machine machine, Dataset rows, ResponseTransform transform) {
    RowCovariance covariance = machine.rowCovariance();
    double[] roots = Vectors.map(rows.weights(), Math::sqrt);
    double[] errors = Vectors.times(roots, Vectors.plus(machine.sample().y(), -1, mean(machine)));
    Whitener noise = new Whitener(covariance, roots);
    double n = rows.observations();
    double variance = Vectors.dot(errors, noise.solve(errors)) / n + Double.MIN_NORMAL;
    double[] counts = rows.counts();
    double[] logPrecisions =
        Vectors.of(counts.length, i -> Math.log(rows.weights()[i] / counts[i]));
    return n * (Math.log(2 * Math.PI * variance) + 1)
        + noise.logDeterminant()
        - Vectors.dot(counts, logPrecisions)
        - 2 * transform.logJacobian(rows.y(), counts);
  }

  /** At the mode the effects are u = Cα, so their prior deviance uᵀC⁻¹u is αᵀCα. */
  private static double laplaceDeviance(Machine machine, Family family) {
    Sample sample = machine.sample();
    double deviance = family.fullDeviance(sample.response(), sample.weights(), machine.eta());
    for (int k = 0; k < machine.eta().length; k++) {
      RowCovariance covariance = machine.rowCovariance(k);
      deviance +=
          Vectors.dot(machine.alpha(k), covariance.times(machine.alpha(k))) / machine.dispersion()
              + new Whitener(covariance, machine.rootPrecisions(k)).logDeterminant();
    }
    return deviance;
  }
}
