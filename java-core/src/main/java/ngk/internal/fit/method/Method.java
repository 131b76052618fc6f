package ngk.internal.fit.method;

import java.util.List;
import ngk.internal.data.cleaning.CleanedData;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Memory;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.DefaultSelection;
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
        : PaperMethod.select(problem, workers);
  }

  /** {@code fences} holds the outlier bounds of each column of the user's table, or is empty. */
  public static FinalFit fit(Selection selection, List<Fence> fences, Workers workers) {
    return selection instanceof DefaultSelection found
        ? DefaultMethod.fit(found, fences, workers)
        : PaperMethod.fit((PaperSelection) selection, fences, workers);
  }

  /**
   * Runs all three stages of a method on the user's table: it selects, fits and examines the fit.
   */
  public static Analysis analyse(
      CleanedData data, Settings settings, WeightType weights, Workers workers) {
    Selection selection = select(Problem.of(data.table(), settings, workers), workers);
    FinalFit fit = fit(selection, data.fences(), workers);
    return selection instanceof DefaultSelection found
        ? DefaultMethod.examine(found, fit, data.table(), weights, workers.quiet())
        : PaperMethod.examine((PaperSelection) selection, fit, data.table(), weights, workers);
  }
}
