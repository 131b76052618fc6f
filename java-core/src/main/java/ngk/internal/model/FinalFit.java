package ngk.internal.model;

import java.util.Arrays;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;

/**
 * The kernel machine on the selected variables, and how well it fits.
 *
 * @param fitted the expected response for each row that was given
 * @param looR2 the share of variance, or for two classes of deviance, explained leave-one-out
 * @param coefficients those of the covariate terms, in the user's units
 */
public record FinalFit(
    Model model,
    double[] fitted,
    double df,
    double looR2,
    double[] coefficients,
    double[] standardErrors,
    boolean converged) {
  public static FinalFit of(Selection selection, Workers workers) {
    Problem problem = selection.problem();
    Family family = problem.settings().family();
    Kernel kernel = problem.settings().kernel();
    Dataset table = problem.table();
    int[] variables = selection.covariance().variables();
    int[] kept =
        Indices.join(variables, Indices.range(problem.columns().length, table.columns().size()));
    Dataset training = new Dataset(table.columns(kept), table.y(), table.weights());
    Covariance covariance =
        selection.covariance().renumbered(j -> Arrays.binarySearch(variables, j));
    int[] inducing = selection.inducingRows(workers);
    Sample sample = Sample.of(family, kernel, training, variables.length);
    Machine machine = Inducing.fit(sample, covariance, inducing, workers);
    double[] shares = machine.residualShares();
    double residualDf = Vectors.sum(shares);
    double sigma = family == Family.GAUSSIAN ? Math.sqrt(machine.misfit() / residualDf) : 1;
    double offset = Sample.offset(family, table.y());
    double[] fixed = machine.fixedEffects();
    fixed[0] += offset;
    Model model =
        new Model(
            family,
            kernel,
            training,
            covariance,
            inducing,
            machine.expansion().weights(),
            fixed,
            sigma,
            residualDf);
    double[] spreads = model.design().spreads();
    double[] errors = model.deviations(machine.fixedVariances());
    int[] rowOf = problem.rowOf();
    return new FinalFit(
        model,
        Vectors.of(rowOf.length, i -> family.mean(offset + machine.predictor()[rowOf[i]])),
        shares.length - residualDf,
        leaveOneOut(machine, shares),
        Vectors.of(spreads.length, t -> fixed[t + 1] / spreads[t]),
        Vectors.of(spreads.length, t -> errors[t + 1] / spreads[t]),
        machine.converged());
  }

  private static double leaveOneOut(Machine machine, double[] shares) {
    Sample sample = machine.sample();
    double[] heldOut =
        Vectors.of(
            shares.length,
            i ->
                machine.predictor()[i]
                    - (1 / shares[i] - 1) * machine.residuals()[i] / machine.rootPrecisions()[i]);
    double mean = Vectors.dot(sample.y(), sample.weights()) / Vectors.sum(sample.weights());
    Family family = sample.family();
    double[] constant =
        Vectors.filled(
            shares.length, family == Family.GAUSSIAN ? mean : Math.log(mean / (1 - mean)));
    return 1
        - family.misfit(sample.y(), heldOut, sample.weights())
            / family.misfit(sample.y(), constant, sample.weights());
  }
}
