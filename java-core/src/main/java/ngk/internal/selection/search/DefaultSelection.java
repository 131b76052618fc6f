package ngk.internal.selection.search;

import java.util.SortedMap;
import java.util.TreeMap;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.Correlates;
import ngk.internal.selection.inclusion.Decision;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;

/**
 * What the default method found.
 *
 * @param transform the scale of the response on which it judged the variables
 * @param marginal for each variable, about twice the log Bayes factor of its own association
 * @param shapes a further search, which only a fit that is reported needs to run
 */
public record DefaultSelection(
    Problem problem,
    Inclusion inclusion,
    Decision decision,
    SearchEstimates estimates,
    ResponseTransform transform,
    NoiseWeights noise,
    double[] marginal,
    ShapeSearch shapes)
    implements Selection {
  public static DefaultSelection of(Problem problem, Inclusion sampled, SearchResult search) {
    Correlates correlates = search.last().offer().correlates();
    SearchEstimates estimates = search.estimates();
    Settings settings = problem.settings();
    // Forced variables are certain, come first, and do not count toward the limit.
    int[] forced = problem.forced();
    double[] strengths = estimates.strengths().clone();
    Vectors.put(strengths, forced, Vectors.filled(forced.length, Double.MAX_VALUE));
    Inclusion inclusion = sampled.certain(forced);
    Decision decision =
        Decision.of(
            inclusion,
            correlates,
            settings.cutoff().fdr(),
            settings.limit(problem.rowCount()) + forced.length,
            strengths);
    return new DefaultSelection(
        problem,
        inclusion,
        decision,
        estimates.on(decision.selected(), correlates),
        search.transform(),
        search.noise(),
        search.marginal(),
        search.shapes());
  }

  @Override
  public int[] variables() {
    return decision.selected();
  }

  /** Chains that disagree are reported by themselves, and still give a selection. */
  @Override
  public boolean converged() {
    return true;
  }

  @Override
  public SortedMap<Integer, int[]> groups() {
    SortedMap<Integer, int[]> groups = new TreeMap<>();
    for (int group : problem.groups().cover(variables())) {
      groups.put(group, problem.groups().within(group, variables()));
    }
    return groups;
  }
}
