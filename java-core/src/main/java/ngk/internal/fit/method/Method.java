package ngk.internal.fit.method;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Checks;
import ngk.internal.fit.estimation.Centring;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.FinalMachine;
import ngk.internal.fit.estimation.ModelRows;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.model.noise.Scatter;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Memory;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.NoiseWeights;
import ngk.internal.selection.search.PaperSelection;
import ngk.internal.selection.search.Selection;

/** The one place where a fit takes the default method or the paper's. */
public final class Method {
  private Method() {}

  public static Selection select(Problem problem, Workers workers) {
    Checks.require(
        problem.columns().length > 0
            || (problem.settings().refined() && problem.settings().roles().covariates().length > 0),
        "There is nothing to select: every column is constant or a covariate.");
    Memory.require(problem.settings(), problem.table(), 1);
    return problem.settings().refined()
        ? DefaultMethod.select(problem, workers)
        : PaperSelection.of(problem, workers);
  }

  /** {@code fences} has one for each column of the user's table, or none. */
  public static FinalFit fit(Selection selection, List<Fence> fences, Workers workers) {
    return selection instanceof DefaultSelection found
        ? DefaultMethod.fit(found, fences, workers)
        : ofPaper((PaperSelection) selection, fences, workers);
  }

  /** The kernel machine at the chosen point of the path, with normal noise. */
  private static FinalFit ofPaper(PaperSelection selection, List<Fence> fences, Workers workers) {
    Problem problem = selection.problem();
    ModelRows rows =
        ModelRows.of(
            selection,
            new double[problem.columns().length],
            NoiseWeights.equal(problem.rowCount()),
            ResponseTransform.NONE);
    int[] variables = selection.variables();
    Covariance terms = selection.covariance().renumbered(j -> Arrays.binarySearch(variables, j));
    FinalMachine posterior =
        FinalMachine.around(Machine.exact(rows.plain(), terms, workers), new int[0]);
    return FinalFit.of(
        rows, posterior, Centring.ofMode(rows, posterior), Scatter.NORMAL, fences, true, workers);
  }
}
