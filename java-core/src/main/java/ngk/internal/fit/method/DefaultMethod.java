package ngk.internal.fit.method;

import java.util.List;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.fit.estimation.BackgroundWeights;
import ngk.internal.fit.estimation.Centring;
import ngk.internal.fit.estimation.Confounding;
import ngk.internal.fit.estimation.ErrorScatter;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.FinalMachine;
import ngk.internal.fit.estimation.KernelChoice;
import ngk.internal.fit.estimation.ModelRows;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.Scatter;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.problem.MissingCells;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.SearchResult;
import ngk.internal.selection.search.TermSearch;

/**
 * The default method from beginning to end. Its model is
 *
 * <pre>η = offset + covariates + selected terms + background + random effects,</pre>
 *
 * with noise whose size may vary. Both halves see the rows alike: the response's scale and the
 * rows' weights are found once, and the same operator whitens dependent rows.
 */
final class DefaultMethod {
  private DefaultMethod() {}

  /** Which variables matter. */
  static DefaultSelection select(Problem given, Workers workers) {
    // 1. For each column with missing cells, find the columns from which to predict them.
    Problem problem = MissingCells.withProxies(given, workers);
    // 2. Collect terms that the residuals call for, and learn the scale and the noise meanwhile.
    SearchResult search = new TermSearch(problem, workers).run();
    // 3. Average over sets of those terms, for each variable's probability.
    Inclusion inclusion = search.sample(problem.settings().seed());
    workers.advanced(TermSearch.MOST_ROUNDS + 1, TermSearch.STEPS);
    // 4. Select by those probabilities, and find the credible sets.
    return DefaultSelection.of(problem, inclusion, search);
  }

  /** What the function is. */
  static FinalFit fit(DefaultSelection found, List<Fence> fences, Workers workers) {
    // 5. Give the other columns weights in a background.
    double[] background = BackgroundWeights.of(found);
    ModelRows rows = ModelRows.of(found, background, found.noise(), found.transform());
    // 6. Choose the kernels and their scales by their evidence.
    KernelChoice choice =
        KernelChoice.of(found, rows.weighted(), rows.columns().background().any(), workers.quiet());
    workers.advanced(TermSearch.MOST_ROUNDS + 2, TermSearch.STEPS);
    Sample sample = rows.weighted().withFamily(choice.family());
    // 7. Protect covariates and forced columns from weak confounders.
    Covariance terms =
        Confounding.guarded(
            choice.covariance(), found, rows.columns().background(), sample, workers);
    // 8. Find the posterior on all rows, through inducing rows if they are many.
    FinalMachine posterior = FinalMachine.of(rows, sample, terms, workers);
    // 9. Centre it so that predictions are means, and learn how new responses scatter.
    Centring centring = Centring.ofMeans(rows, posterior);
    Scatter scatter = ErrorScatter.learned(rows, posterior, centring);
    return FinalFit.of(rows, posterior, centring, scatter, fences, choice.converged(), workers);
  }
}
