package ngk.internal.fit.estimation;

import java.util.Optional;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.DependenceFit;
import ngk.internal.model.inference.Inducing;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Prior;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DetailSearch;

/**
 * The kernel machine of the final model, fitted to all rows.
 *
 * @param inducing rows among the stored rows; none for an exact fit
 * @param oneMinusLeverage one minus the leverage, for each predictor and row
 * @param hyperparameterDf the degrees of freedom that fitting the kernels' scales spent
 * @param detail the local detail, which the machine's η and the leverages include
 */
public record FinalMachine(
    Machine machine,
    int[] inducing,
    double[][] oneMinusLeverage,
    double hyperparameterDf,
    Optional<DetailFit> detail) {
  /** The degrees of freedom that a variable's scales spend in a sum with a joint kernel. */
  public static final double DF_PER_VARIABLE = 2;

  /** The most refits of a cheap model while its dispersion or shape converges. */
  private static final int RETUNINGS = 4;

  /** The deviance to within which a cheap model's dependence is estimated. */
  private static final double TOLERANCE = 1e-3;

  /**
   * Inducing rows are added until the prior variance that they leave unexplained is at most this
   * number divided by the number of rows.
   */
  private static final double RESIDUAL_VARIANCE = 4;

  public static FinalMachine of(ModelRows rows, Sample sample, Covariance terms, Workers workers) {
    if (!new KernelSum(sample.inputs(), terms, workers).hasDense()) {
      return withKnownScales(retuned(sample, terms, workers));
    }
    int n = sample.count();
    Inputs pool = rows.referenceInputs();
    int[] inducing =
        rows.approximate()
            ? Inducing.rows(
                pool,
                terms,
                Inducing.limit(sample, DetailSearch.applies(rows.problem())),
                RESIDUAL_VARIANCE / n,
                workers)
            : new int[0];
    Optional<Inputs> basis =
        rows.approximate() ? Optional.of(pool.rows(inducing)) : Optional.empty();
    Machine machine =
        Machine.fit(sample, Prior.of(sample.inputs(), terms, basis, workers), sample.start());
    return new FinalMachine(
        machine,
        inducing,
        machine.oneMinusLeverage(),
        DF_PER_VARIABLE * rows.columns().variableCount(),
        Optional.empty());
  }

  /** An exact fit whose degrees of freedom need no allowance for fitted scales. */
  public static FinalMachine withKnownScales(Machine machine) {
    return new FinalMachine(machine, new int[0], machine.oneMinusLeverage(), 0, Optional.empty());
  }

  /**
   * A model of few features is cheap, so the parameters of its dependence and of its family are
   * fitted again.
   */
  private static Machine retuned(Sample sample, Covariance terms, Workers workers) {
    Machine machine = DependenceFit.fitted(sample, terms, sample.start(), TOLERANCE, workers);
    for (int turn = 0; turn < RETUNINGS && sample.count() <= Problem.EXPLORED_ROWS; turn++) {
      Family tuned = machine.tunedFamily();
      if (tuned.equals(machine.sample().family())) {
        break;
      }
      Covariance rescaled = terms.amplified(sample.family().dispersion() / tuned.dispersion());
      machine =
          DependenceFit.fitted(
              sample.withFamily(tuned), rescaled, machine.eta(), TOLERANCE, workers);
    }
    return machine;
  }
}
