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

/**
 * The posterior of the final model on all rows.
 *
 * @param inducing rows among the reference rows; none for an exact fit
 * @param oneMinusLeverage for each predictor and row
 * @param plainSigma the root of the dispersion, if the hyperparameters were known
 * @param inflation what sigma is multiplied by, since they were fitted
 * @param family with its dispersion or shape as all rows estimate it
 */
public record FinalMachine(
    Machine machine,
    int[] inducing,
    double[][] oneMinusLeverage,
    double residualDf,
    double plainSigma,
    double inflation,
    Family family) {
  /** The degrees of freedom that a variable's scales in a sum of kernels spend. */
  private static final double SCALES_EACH = 2;

  /** Refits while a cheap model's dispersion or shape settles. */
  private static final int RETUNINGS = 4;

  /** The deviance to within which a cheap model's dependence is estimated. */
  private static final double TOLERANCE = 1e-3;

  /** Inducing rows are added while they leave a prior variance above this over the row count. */
  private static final double UNSEEN = 4;

  public static FinalMachine of(ModelRows rows, Sample sample, Covariance terms, Workers workers) {
    if (!new KernelSum(sample.inputs(), terms, workers).hasDense()) {
      return around(retuned(sample, terms, workers), new int[0]);
    }
    int n = sample.count();
    Inputs pool = rows.referenceInputs();
    int[] inducing =
        rows.approximate()
            ? Inducing.rows(pool, terms, Inducing.limit(sample), UNSEEN / n, workers)
            : new int[0];
    Optional<Inputs> basis =
        rows.approximate() ? Optional.of(pool.rows(inducing)) : Optional.empty();
    return around(
            Machine.fit(sample, Prior.of(sample.inputs(), terms, basis, workers), sample.start()),
            inducing)
        .charged(SCALES_EACH * rows.columns().variableCount());
  }

  /**
   * The same, with a noise variance that allows for some hyperparameters having been fitted too.
   */
  private FinalMachine charged(double hyperparameters) {
    double left = Math.max(residualDf - hyperparameters, residualDf / 2);
    return family.leastSquares()
        ? new FinalMachine(
            machine,
            inducing,
            oneMinusLeverage,
            residualDf,
            plainSigma,
            Math.sqrt(residualDf / left),
            family)
        : this;
  }

  public static FinalMachine around(Machine machine, int[] inducing) {
    double[][] oneMinusLeverage = machine.oneMinusLeverage();
    double residualDf = machine.residualDf(oneMinusLeverage);
    boolean squares = machine.sample().family().leastSquares();
    Family family = squares ? machine.sample().family() : machine.tunedFamily(oneMinusLeverage);
    return new FinalMachine(
        machine,
        inducing,
        oneMinusLeverage,
        residualDf,
        Math.sqrt(squares ? machine.misfit() / residualDf : family.dispersion()),
        /* inflation= */ 1,
        family);
  }

  double sigma() {
    return plainSigma * inflation;
  }

  /** A model of few features is cheap, so its dependence and its family are fitted again. */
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
