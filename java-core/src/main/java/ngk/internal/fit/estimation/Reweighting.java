package ngk.internal.fit.estimation;

import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.numerics.parallel.Workers;

/** A fit of the main function, with the rows whose weights it took. */
public record Reweighting(ModelRows rows, FinalMachine fit) {
  /** Precisions are kept unless they raise the leave-one-out error by more than this share. */
  private static final double MOST_LOSS = 0.01;

  /**
   * The same kernels fitted under another noise model's precisions, unless that predicts worse.
   * Precisions lower the error of a function that the kernels can follow. Otherwise they neglect
   * the noisy rows, where most of the error lies.
   */
  public Reweighting orUnder(NoiseModel noise, Workers workers) {
    ModelRows other = rows.with(noise);
    Machine machine = fit.machine();
    Sample sample = machine.sample().withWeights(other.weighted().weights());
    // Variances are relative to σ², which the weights change.
    Covariance terms =
        machine.covariance().amplified(machine.misfit() / sample.deviance(machine.eta()));
    FinalMachine weighted = FinalMachine.of(other, sample, terms, workers);
    return heldOutError(weighted) <= (1 + MOST_LOSS) * heldOutError(fit)
        ? new Reweighting(other, weighted)
        : this;
  }

  private double heldOutError(FinalMachine any) {
    return fit.machine().sample().deviance(any.machine().heldOut(any.oneMinusLeverage()));
  }
}
