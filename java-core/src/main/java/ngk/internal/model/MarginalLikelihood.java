package ngk.internal.model;

import ngk.internal.family.Family;
import ngk.internal.family.Warp;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.linalg.Vectors;
import ngk.internal.noise.RowCovariance;
import ngk.internal.noise.Whitener;

/**
 * The likelihood of dependent rows at the fitted mean, with the random effects and serial noise
 * integrated out, as lme4 and nlme report it. It is exact for normal noise, and otherwise Laplace's
 * approximation.
 *
 * @param df the effective parameters of the mean, and those of the variances and of the family
 */
public record MarginalLikelihood(double log, double df) {
  public static MarginalLikelihood of(FinalFit fit) {
    Machine machine = fit.machine();
    Sample sample = machine.sample();
    Family family = fit.model().family();
    RowCovariance covariance = machine.rowCovariance();
    // The effects u = Cα have the prior deviance uᵀC⁻¹u = αᵀCα.
    double penalty = 0;
    double logDeterminant = 0;
    for (int k = 0; k < machine.link().length; k++) {
      penalty += Vectors.dot(machine.alpha(k), covariance.times(machine.alpha(k)));
      logDeterminant += new Whitener(covariance, machine.rootPrecisions(k)).logDeterminant();
    }
    double deviance =
        family.leastSquares()
            ? normalDeviance(fit, machine.misfit() + penalty)
            : family.fullDeviance(sample.response(), sample.weights(), machine.link())
                + penalty / machine.dispersion();
    return new MarginalLikelihood(
        -(deviance + logDeterminant) / 2,
        family.identified(machine.meanFreedom(), sample.response())
            + covariance.parameters().length
            + family.ownParameters());
  }

  /** At the best noise variance, and as a density of the response on its own scale. */
  private static double normalDeviance(FinalFit fit, double squares) {
    Sample sample = fit.machine().sample();
    Warp warp = fit.model().noise().warp();
    double n = sample.observations();
    double[] logPrecisions =
        Vectors.of(sample.count(), i -> Math.log(sample.weights()[i] / sample.counts()[i]));
    return n * (Math.log(2 * Math.PI * squares / n + Double.MIN_NORMAL) + 1)
        - Vectors.dot(sample.counts(), logPrecisions)
        - 2 * warp.logJacobian(warp.back(sample.y()), sample.counts());
  }
}
