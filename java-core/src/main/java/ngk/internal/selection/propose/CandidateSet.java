package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.Correlates;
import ngk.internal.selection.terms.MainEffect;

/**
 * The terms that the sampler may choose among in one round: the proposals, their copies on near
 * duplicates, and main effects.
 *
 * @param alternativeSets lists of mutually exclusive candidates
 * @param mainEffectSets for each variable, the position of the set that holds its main effects, or
 *     −1
 */
public record CandidateSet(
    List<List<CandidateTerm>> alternativeSets, int[] mainEffectSets, Correlates correlates) {
  /** The most near duplicates that are tried in the place of one variable. */
  public static final int MOST_NEAR_DUPLICATES = 3;

  /** The most copies of one joint kernel on near duplicates. Each copy has many features. */
  private static final int MOST_KERNEL_SWAPS = 6;

  /**
   * Combines the proposals with the main effects of their variables, of the included variables and
   * of their correlates.
   *
   * @param variables the variables whose main effects are candidates even if no proposal holds them
   */
  public static CandidateSet of(
      List<List<CandidateTerm>> proposals, int[] variables, Kernel kernel, ResidualScan scan) {
    int[] included = scan.included();
    int count = scan.inputs().variableCount();
    int[] held =
        proposals.stream()
            .flatMap(List::stream)
            .flatMapToInt(candidate -> Arrays.stream(candidate.variables()))
            .toArray();
    int[] candidates = Indices.union(Indices.union(variables, held), included);
    if (candidates.length < count && included.length > 0) {
      // The residuals hide the effect of a variable that is correlated with an included one.
      for (double[] row : scan.marginal().correlations(included, Indices.range(0, count))) {
        candidates =
            Indices.union(
                candidates,
                Arrays.stream(Indices.largest(row, 2 * MOST_NEAR_DUPLICATES + 1))
                    .filter(j -> row[j] >= Correlates.CORRELATED)
                    .toArray());
      }
    }
    Correlates correlates =
        new Correlates(candidates, scan.marginal().correlations(candidates, candidates));
    List<List<CandidateTerm>> alternativeSets = new ArrayList<>();
    int[] mainEffectSets = new int[count];
    Arrays.fill(mainEffectSets, -1);
    // The order follows the data and not the columns' positions, and so do the chains' steps.
    double[] gains =
        Arrays.stream(candidates).mapToDouble(j -> scan.tests().get(j).gain()).toArray();
    for (int j : Indices.take(candidates, Indices.largest(gains, gains.length))) {
      mainEffectSets[j] = alternativeSets.size();
      alternativeSets.add(MainEffect.alternatives(j, scan.inputs(), kernel));
    }
    return new CandidateSet(alternativeSets, mainEffectSets, correlates).with(proposals);
  }

  /** Returns a candidate set with these main effects and other proposals. No term appears twice. */
  public CandidateSet with(List<List<CandidateTerm>> proposals) {
    List<List<CandidateTerm>> all =
        new ArrayList<>(
            alternativeSets.subList(
                0, (int) Arrays.stream(mainEffectSets).filter(set -> set >= 0).count()));
    Set<CandidateTerm> seen = new HashSet<>();
    all.forEach(seen::addAll);
    for (List<CandidateTerm> alternatives : proposals) {
      List<CandidateTerm> fresh = alternatives.stream().filter(seen::add).toList();
      if (!fresh.isEmpty()) {
        all.add(fresh);
      }
    }
    return new CandidateSet(all, mainEffectSets, correlates);
  }

  /**
   * Returns a set of alternatives, together with copies of its chosen term in which each variable
   * in turn is replaced by its near duplicates. Without the copies, whichever of several near
   * duplicates was proposed would seem certain.
   */
  public List<List<CandidateTerm>> withNearDuplicates(
      List<CandidateTerm> alternatives, CandidateTerm chosen, Groups groups) {
    List<CandidateTerm> nearDuplicates = nearDuplicates(chosen, groups);
    if (chosen.hasFreeVariance()) {
      return Stream.concat(Stream.of(alternatives), nearDuplicates.stream().map(List::of)).toList();
    }
    // Joint kernels are mutually exclusive. One is kept for each combination of variables.
    Map<Set<Integer>, CandidateTerm> kernels = new LinkedHashMap<>();
    Stream.concat(
            alternatives.stream()
                .filter(
                    other ->
                        other.equals(chosen)
                            || other.variables().length != chosen.variables().length),
            nearDuplicates.stream().limit(MOST_KERNEL_SWAPS))
        .forEach(
            candidate ->
                kernels.putIfAbsent(
                    Arrays.stream(candidate.variables()).boxed().collect(Collectors.toSet()),
                    candidate));
    return List.of(List.copyOf(kernels.values()));
  }

  /**
   * Returns a term's copies on near duplicates. Every variable's closest duplicate comes before any
   * variable's second closest.
   */
  private List<CandidateTerm> nearDuplicates(CandidateTerm candidate, Groups groups) {
    List<CandidateTerm> nearDuplicates = new ArrayList<>();
    for (int rank = 0; rank < MOST_NEAR_DUPLICATES; rank++) {
      for (int j : candidate.variables()) {
        int[] close = Indices.minus(correlates.nearDuplicates(j), candidate.variables());
        if (rank < close.length) {
          candidate
              .swapped(j, close[rank])
              .filter(swapped -> groups.together(swapped.variables()))
              .ifPresent(nearDuplicates::add);
        }
      }
    }
    return nearDuplicates;
  }
}
