package ngk.internal.selection.search;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import ngk.internal.data.table.Column;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.model.noise.NoiseWeights;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.Correlates;
import ngk.internal.selection.inclusion.Decision;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;

/**
 * What the default method found.
 *
 * @param noise the scale of the response and the weights of the rows with which it judged the
 *     variables
 * @param marginal for each variable, about twice the log Bayes factor of its marginal association
 * @param shapes a further search, which only a fit that is reported needs to run
 * @param contradicted the monotone variables whose constraints the data contradict
 */
public record DefaultSelection(
    Problem problem,
    Inclusion inclusion,
    Decision decision,
    SearchEstimates estimates,
    NoiseModel noise,
    double[] marginal,
    ShapeSearch shapes,
    DetailSearch detail,
    int[] contradicted)
    implements Selection {
  public static DefaultSelection of(Problem problem, Inclusion sampled, SearchResult search) {
    Correlates correlates = search.lastRound().candidateSet().correlates();
    SearchEstimates estimates = search.estimates();
    Settings settings = problem.settings();
    // Forced variables are certain, come first, and do not count toward the limit.
    int[] forced = problem.forced();
    double[] strengths = estimates.strengths().clone();
    Vectors.put(strengths, forced, Vectors.filled(forced.length, Double.MAX_VALUE));
    Inclusion inclusion =
        sampled
            .capped(search.constraints().caps())
            .certain(Indices.union(forced, search.detail().certain()));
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
        search.noise(),
        search.marginal(),
        search.shapes(),
        search.detail(),
        search.constraints().contradicted());
  }

  /**
   * The noise model with the weights that the final fit takes.
   *
   * <ul>
   *   <li>A model of covariates alone is a classical fit, and has only the user's weights. So has
   *       one with local detail, if its large errors are structure that the search's terms missed.
   *   <li>On few rows, large errors often show only where the search's terms fit badly, so the
   *       precisions are tempered unless the evidence for them is strong.
   *   <li>On many rows the error of a kernel can be mostly bias, which precisions would move into
   *       the noisy regions. So they are left out, and tried afterwards.
   *   <li>Outliers keep their full weight if they carry part of an effect, or if the user has named
   *       the kernel.
   * </ul>
   */
  public NoiseModel noiseForFinalFit() {
    if (problem.columns().length == 0 || detail.explainsOutliers()) {
      return noise.with(NoiseWeights.equal(problem.rowCount()));
    }
    return tempered(DetailSearch.applies(problem) ? 0 : noise.variance().confidence());
  }

  /**
   * The noise model with precisions, if {@link #noiseForFinalFit} leaves some out that may yet
   * help.
   */
  public Optional<NoiseModel> noiseWithPrecisions() {
    boolean open =
        DetailSearch.applies(problem) && detail.kernel().isEmpty() && problem.columns().length > 0;
    return open
            && noise.variance().confidence() > 0
            && !Vectors.allOne(noise.weights().precisions())
        ? Optional.of(tempered(noise.variance().confidence()))
        : Optional.empty();
  }

  private NoiseModel tempered(double power) {
    NoiseWeights tempered = noise.weights().tempered(power);
    boolean robust = problem.settings().kernel().adaptive() && !tempered.outliersMoveMean();
    return noise.with(robust ? tempered : tempered.withoutRobustness());
  }

  /** At most {@code count} unselected variables, the most probable first. */
  public int[] mostProbableOthers(int count) {
    int[] selected = variables();
    return Indices.first(
        Indices.minus(
            Indices.largest(inclusion.probabilities(), selected.length + count), selected),
        count);
  }

  /** Twice the log odds against a variable, which is on the scale of a deviance. */
  public double evidenceAgainst(int variable) {
    double probability = Vectors.clamp(inclusion.probabilities()[variable], 1e-9, 1 - 1e-9);
    return 2 * Math.log((1 - probability) / probability);
  }

  /** The names of the columns that change the variance of the errors. */
  public List<String> noiseColumns() {
    return problem.table().columns(noise.variance().columns()).stream()
        .map(Column::name)
        .distinct()
        .toList();
  }

  @Override
  public int[] variables() {
    return decision.selected();
  }

  /** Returns true. Chains that disagree are reported separately, and still give a selection. */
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
