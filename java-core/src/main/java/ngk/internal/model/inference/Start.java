package ngk.internal.model.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Term;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The paper's first step: the kernel machine with one scale ρ for all variables, and ρ and the
 * ridge λ0 by restricted maximum likelihood.
 */
public record Start(double rho, double lambda0, boolean converged) {

  /**
   * Estimates whichever of ρ and λ0 is not given. There can be several optima, so a grid search
   * comes first.
   */
  public static Start estimate(
      Sample sample,
      int[] variables,
      Optional<Double> rho,
      Optional<Double> lambda0,
      Workers workers) {

    Term term = sample.inputs().term();
    double unit = sample.inputs().scalingRows() / (double) variables.length;
    double[] scales = rho.isEmpty() ? term.commonScales(unit, 9) : new double[] {rho.get()};
    double perSignal = term.hasAmplitude() ? 1 : 1 / term.commonVariance(scales[0], unit);
    double[] amplitudeRange =
        lambda0.isEmpty()
            ? new double[] {1e-4 * perSignal, sample.family().largestAmplitude() * perSignal}
            : new double[] {1 / lambda0.get()};
    double[] signals = {0.1, 1, 10, 100};
    List<Covariance> grid = new ArrayList<>();
    for (double scale : scales) {
      double variance = term.commonVariance(scale, unit);
      for (double signal : lambda0.isEmpty() ? signals : new double[] {1}) {
        double amplitude = Math.min(signal / variance, Vectors.max(amplitudeRange));
        grid.add(Covariance.common(term, variables, scale, Math.max(amplitude, amplitudeRange[0])));
      }
    }
    Likelihood likelihood = Likelihood.of(sample, workers);
    List<Double> deviances =
        workers.map(grid.size(), g -> likelihood.at(grid.get(g), Estimate.NONE).deviance());
    Covariance best = grid.get(deviances.indexOf(Collections.min(deviances)));
    Estimate estimate =
        Newton.to(1e-9, 100)
            .minimise(
                likelihood,
                Parameters.common(best, scales, amplitudeRange),
                likelihood.at(best, Estimate.NONE));
    Component found = estimate.covariance().components().get(0);
    double ridge = lambda0.orElse(1 / found.amplitude());
    return new Start(found.scales()[0], ridge, estimate.converged());
  }

  public Machine machine(Sample sample, int[] variables, Workers workers) {
    return Machine.exact(
        sample, Covariance.common(sample.inputs().term(), variables, rho, 1 / lambda0), workers);
  }

  /** Estimates λ0 again for a covariance whose scales stay as they are. */
  public static double ridgeFor(Sample sample, Covariance covariance, Workers workers) {
    Likelihood likelihood = Likelihood.of(sample, workers);
    Parameters free = Parameters.amplitudes(covariance, 1e-4, 1e10);
    Estimate estimate =
        Newton.to(1e-9, 100).minimise(likelihood, free, likelihood.at(covariance, Estimate.NONE));
    return 1 / estimate.covariance().components().get(0).amplitude();
  }
}
