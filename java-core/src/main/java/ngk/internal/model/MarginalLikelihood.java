package ngk.internal.model;

import ngk.internal.data.Dataset;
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
  /** {@code rows} are those that were fitted, with the user's weights. */
  public static MarginalLikelihood of(FinalFit fit, Dataset rows) {
    Machine machine = fit.machine();
    Family family = fit.model().family();
    double deviance =
        family.leastSquares()
            ? normalDeviance(machine, rows, fit.model().noise().warp())
            : laplaceDeviance(machine, family);
    return new MarginalLikelihood(
        -deviance / 2,
        family.identified(machine.meanFreedom(), rows.response())
            + machine.rowCovariance().parameters().length
            + family.ownParameters());
  }

  /**
   * At the best noise variance, and as a density of the response on its own scale. The weights that
   * the fit gave to outlying or noisy rows are left out, since they would flatter it.
   */
  private static double normalDeviance(Machine machine, Dataset rows, Warp warp) {
    RowCovariance covariance = machine.rowCovariance();
    double[] mean = Vectors.plus(machine.link()[0], -1, covariance.times(machine.alpha(0)));
    double[] roots = Vectors.map(rows.weights(), Math::sqrt);
    double[] errors = Vectors.times(roots, Vectors.plus(machine.sample().y(), -1, mean));
    Whitener noise = new Whitener(covariance, roots);
    double n = rows.observations();
    double variance = Vectors.dot(errors, noise.solve(errors)) / n + Double.MIN_NORMAL;
    double[] counts = rows.counts();
    double[] logPrecisions =
        Vectors.of(counts.length, i -> Math.log(rows.weights()[i] / counts[i]));
    return n * (Math.log(2 * Math.PI * variance) + 1)
        + noise.logDeterminant()
        - Vectors.dot(counts, logPrecisions)
        - 2 * warp.logJacobian(rows.y(), counts);
  }

  /** At the mode the effects are u = Cα, so their prior deviance uᵀC⁻¹u is αᵀCα. */
  private static double laplaceDeviance(Machine machine, Family family) {
    Sample sample = machine.sample();
    RowCovariance covariance = machine.rowCovariance();
    double deviance = family.fullDeviance(sample.response(), sample.weights(), machine.link());
    for (int k = 0; k < machine.link().length; k++) {
      deviance +=
          Vectors.dot(machine.alpha(k), covariance.times(machine.alpha(k))) / machine.dispersion()
              + new Whitener(covariance, machine.rootPrecisions(k)).logDeterminant();
    }
    return deviance;
  }
}
