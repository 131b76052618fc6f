package ngk.internal.fit.method;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.correction.AllRowSums;
import ngk.internal.fit.diagnostics.Collinearity;
import ngk.internal.fit.diagnostics.GoodnessOfFit;
import ngk.internal.fit.diagnostics.Leaks;
import ngk.internal.fit.diagnostics.UndeclaredDependence;
import ngk.internal.fit.estimation.BackgroundWeights;
import ngk.internal.fit.estimation.Calibration;
import ngk.internal.fit.estimation.Centring;
import ngk.internal.fit.estimation.Confounding;
import ngk.internal.fit.estimation.Contributions;
import ngk.internal.fit.estimation.DetailFit;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.FinalMachine;
import ngk.internal.fit.estimation.FinalPath;
import ngk.internal.fit.estimation.KernelChoice;
import ngk.internal.fit.estimation.KernelScales;
import ngk.internal.fit.estimation.ModelRows;
import ngk.internal.fit.estimation.Monotone;
import ngk.internal.fit.estimation.Reweighting;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.FittedRows;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.model.noise.UnseenRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.problem.MissingCells;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.CopiedValues;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.SearchResult;
import ngk.internal.selection.search.Shapes;
import ngk.internal.selection.search.SurveySearch;
import ngk.internal.selection.search.TermSearch;

/**
 * The default method from beginning to end, with every model that a fit makes. The main model is
 *
 * <pre>η = offset + covariates + selected terms + detail + background + random effects,</pre>
 *
 * and one {@link NoiseModel} says how the responses scatter around it. Resampling runs only {@link
 * #select}, and a simulation also {@link #fit}.
 */
final class DefaultMethod {
  /** The shapes of at most this many variables are examined, the most important first. */
  private static final int MOST_EXAMINED = 20;

  private DefaultMethod() {}

  /** Finds which variables matter. */
  static DefaultSelection select(Problem given, Workers workers) {
    // 1. For each column with missing cells, choose the columns from which to impute them.
    Problem problem = MissingCells.withProxies(given, workers);

    // 2. Collect candidate terms from the residuals in a few rounds, and learn the noise model.
    // On many rows, also look for local detail that those terms miss.
    int[] smoothOnly = CopiedValues.variables(problem);
    SearchResult search =
        SurveySearch.applies(problem)
            ? SurveySearch.run(problem, smoothOnly, workers)
            : new TermSearch(problem, smoothOnly, workers).run();

    // 3. Sample sets of those terms, which gives each variable its inclusion probability.
    Inclusion inclusion = search.sample(problem.settings().seed());
    workers.advanced(TermSearch.MOST_ROUNDS + 1, TermSearch.STEPS);

    // 4. Select by those probabilities, and find the credible sets.
    return DefaultSelection.of(problem, inclusion, search);
  }

  /** Fits the final model, from which all predictions and effects come. */
  static FinalFit fit(DefaultSelection selection, List<Fence> fences, Workers workers) {
    // 5. Give the unselected columns their weights in the background. On a wide table, whatever
    // is judged by its fit to the response is judged with weights that have not seen it.
    ModelRows first =
        ModelRows.of(selection, BackgroundWeights.of(selection), selection.noiseForFinalFit());
    boolean blind = selection.problem().isWide() && first.columns().background().any();
    ModelRows judged =
        blind ? ModelRows.of(selection, BackgroundWeights.blind(selection), first.noise()) : first;

    // 6. Choose the kernels and their scales by their marginal likelihood on blocks of rows.
    KernelChoice choice =
        KernelChoice.of(
            selection, judged.weighted(), first.columns().background().any(), workers.quiet());
    workers.advanced(TermSearch.MOST_ROUNDS + 2, TermSearch.STEPS);

    // 7. Fit the kernel machine to all rows. On many rows, also try it with the rows' precisions.
    Reweighting plain = new Reweighting(first, machine(selection, first, choice, workers));
    Reweighting chosen =
        selection.noiseWithPrecisions().map(noise -> plain.orUnder(noise, workers)).orElse(plain);
    ModelRows rows = chosen.rows();
    FinalMachine main = chosen.fit();

    // 8. On many rows, add the detail that neighbours show, if it predicts held-out rows better.
    FinalMachine machine =
        DetailFit.of(selection, rows, main, workers)
            .map(detail -> detail.addedTo(main))
            .orElse(main);

    // 9. Shift it so that its predictions are means, and predict each row without that row. Keep
    // any monotone effects monotone.
    Centring centring = Centring.ofMeans(rows, machine);
    if (blind) {
      centring = centring.heldOutBy(machine(selection, judged, choice, workers));
    }

    centring = Monotone.enforced(centring, rows, workers);
    // 10. Estimate σ, and calibrate the noise model on the leave-one-out errors.
    FittedRows fitted = centring.fitted(rows, machine);
    UnseenRows unseen = Calibration.rows(rows, machine, centring, fitted, workers);
    NoiseModel noise =
        rows.noise().withDispersion(fitted).calibrated(fitted, unseen, rows.columns().noisy());
    FinalFit fit = FinalFit.of(rows, machine, centring, noise, fences, choice.converged(), workers);

    // 11. If the model stores only a sample of the rows, keep what its effects need of the others.
    return AllRowSums.added(fit, workers);
  }

  /**
   * Fits the chosen kernels. Each covariate and forced column is first regressed on the others,
   * against weak confounders.
   */
  private static FinalMachine machine(
      DefaultSelection selection, ModelRows rows, KernelChoice choice, Workers workers) {
    Sample sample = rows.weighted().withFamily(choice.family());
    Covariance terms =
        Confounding.guarded(
            choice.covariance(),
            selection,
            rows.columns().background(),
            rows::isMonotone,
            sample,
            workers);
    return FinalMachine.of(rows, sample, Monotone.completed(terms, selection, rows), workers);
  }

  /** Makes the further models that describe and check the final one. None of them changes it. */
  static Analysis examine(
      DefaultSelection selection,
      FinalFit fit,
      Dataset table,
      WeightType weights,
      Workers workers) {
    // 12. Measure each variable's contribution, and rank the variables on a garrote's path.
    Contributions contributions = Contributions.of(fit, workers);
    double[] importance = contributions.importance(selection.problem().rowCount());
    KernelScales scales = KernelScales.of(selection, fit.model());
    FinalPath path = FinalPath.of(selection, fit, scales, contributions, workers);

    // 13. Sample the shapes of the leading variables: whether each is nonlinear, and which
    // interact.
    int[] leading = Indices.union(Indices.largest(importance, MOST_EXAMINED));
    Shapes shapes = selection.shapes().run(selection.variables(), leading, workers);

    // 14. Test for dependence between rows that was not declared, with refits if residuals hide
    // it, and for columns that are linear functions of each other or that leak the response.
    Optional<UndeclaredDependence.Finding> dependence =
        new UndeclaredDependence(selection.problem(), fit, workers).first();
    List<Collinearity.Finding> collinear =
        Collinearity.of(selection.problem(), selection.variables());

    // 15. Compute the log likelihood, with a refit of dependent rows at the user's weights.
    GoodnessOfFit goodness =
        GoodnessOfFit.of(table, selection.problem().rows(), weights, fit, workers);
    return new Analysis.OfDefault(
        selection,
        fit,
        goodness,
        importance,
        leading,
        contributions.backgroundShare(),
        scales,
        path,
        shapes,
        dependence,
        collinear,
        Leaks.among(selection.problem(), Indices.take(selection.variables(), leading)));
  }
}
