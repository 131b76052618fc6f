package ngk.internal.fit.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.diagnostics.GoodnessOfFit;
import ngk.internal.fit.estimation.Centring;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.FinalMachine;
import ngk.internal.fit.estimation.ModelRows;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.PaperEvidence;
import ngk.internal.selection.search.PaperSelection;

/**
 * The algorithm of Fang, Kim and Schaumont, in the same three stages as the {@link DefaultMethod}.
 */
final class PaperMethod {
  private PaperMethod() {}

  /** Solves the garrote's path, and picks its best point. */
  static PaperSelection select(Problem problem, Workers workers) {
    return PaperSelection.of(problem, workers);
  }

  /**
   * Fits the kernel machine at the chosen point of the path, with normal noise of constant
   * variance.
   */
  static FinalFit fit(PaperSelection selection, List<Fence> fences, Workers workers) {
    Problem problem = selection.problem();
    NoiseModel equal = NoiseModel.initial(problem.settings().family(), problem.rowCount());
    ModelRows rows = ModelRows.of(selection, new double[problem.columns().length], equal);
    int[] variables = selection.variables();
    Covariance terms = selection.covariance().renumbered(j -> Arrays.binarySearch(variables, j));
    FinalMachine machine =
        FinalMachine.withKnownScales(Machine.exact(rows.plain(), terms, workers));
    Centring centring = Centring.ofMode(rows, machine);
    NoiseModel noise = equal.withDispersion(centring.fitted(rows, machine));
    return FinalFit.of(rows, machine, centring, noise, fences, true, workers);
  }

  /** Refits without each selected variable, for its importance. */
  static Analysis examine(
      PaperSelection selection, FinalFit fit, Dataset table, WeightType weights, Workers workers) {
    PaperEvidence evidence = new PaperEvidence(selection);
    Map<Integer, Double> importance = evidence.importance(workers);
    return new Analysis.OfPaper(
        selection,
        fit,
        GoodnessOfFit.of(table, selection.problem().rows(), weights, fit, workers),
        Arrays.stream(selection.variables()).mapToDouble(importance::get).toArray(),
        evidence.rejected());
  }
}
