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
 * The terms that the sampler may choose among in one round: proposals, their twins, and main
 * effects.
 *
 * @param alternativeSets lists of rival candidates, of which at most one is in at a time
 * @param mainEffectSets for each variable, the site of its main effects, or −1
 */
public record CandidateSet(
    List<List<CandidateTerm>> alternativeSets, int[] mainEffectSets, Correlates correlates) {
  /** The most twins of one variable that are offered in its place. */
  public static final int MOST_NEAR_DUPLICATES = 3;

  /** The most twins of one kernel, whose features are many. */
  private static final int KERNEL_TWINS = 6;

  /**
   * Puts the sites together.
   *
   * @param variables those whose main effects are offered even if no proposal holds them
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
    int[] offered = Indices.union(Indices.union(variables, held), included);
    if (offered.length < count && included.length > 0) {
      // A variable behind a correlated member shows nothing in the residuals.
      for (double[] row : scan.marginal().correlations(included, Indices.range(0, count))) {
        offered =
            Indices.union(
                offered,
                Arrays.stream(Indices.largest(row, 2 * MOST_NEAR_DUPLICATES + 1))
                    .filter(j -> row[j] >= Correlates.CORRELATED)
                    .toArray());
      }
    }
    Correlates correlates = new Correlates(offered, scan.marginal().correlations(offered, offered));
    List<List<CandidateTerm>> alternativeSets = new ArrayList<>();
    int[] mainEffectSets = new int[count];
    Arrays.fill(mainEffectSets, -1);
    for (int j : offered) {
      mainEffectSets[j] = alternativeSets.size();
      alternativeSets.add(MainEffect.alternatives(j, scan.inputs(), kernel));
    }
    return new CandidateSet(alternativeSets, mainEffectSets, correlates).with(proposals);
  }

  /** The same main effects with other proposals, of which none is offered twice. */
  public CandidateSet with(List<List<CandidateTerm>> proposals) {
    List<List<CandidateTerm>> all =
        new ArrayList<>(
            alternativeSets.subList(
                0, (int) Arrays.stream(mainEffectSets).filter(site -> site >= 0).count()));
    Set<CandidateTerm> seen = new HashSet<>();
    all.forEach(seen::addAll);
    for (List<CandidateTerm> site : proposals) {
      List<CandidateTerm> fresh = site.stream().filter(seen::add).toList();
      if (!fresh.isEmpty()) {
        all.add(fresh);
      }
    }
    return new CandidateSet(all, mainEffectSets, correlates);
  }

  /**
   * A site, and one of its candidates with each variable in turn replaced by its twins. Without
   * them, whichever of several near copies was proposed would seem certain.
   */
  public List<List<CandidateTerm>> withNearDuplicates(
      List<CandidateTerm> site, CandidateTerm chosen, Groups groups) {
    List<CandidateTerm> nearDuplicates = nearDuplicates(chosen, groups);
    if (chosen.hasFreeVariance()) {
      return Stream.concat(Stream.of(site), nearDuplicates.stream().map(List::of)).toList();
    }
    // Joint kernels exclude each other, so they share one site, which keeps one for each set of
    // variables.
    Map<Set<Integer>, CandidateTerm> kernels = new LinkedHashMap<>();
    Stream.concat(
            site.stream()
                .filter(
                    other ->
                        other.equals(chosen)
                            || other.variables().length != chosen.variables().length),
            nearDuplicates.stream().limit(KERNEL_TWINS))
        .forEach(
            candidate ->
                kernels.putIfAbsent(
                    Arrays.stream(candidate.variables()).boxed().collect(Collectors.toSet()),
                    candidate));
    return List.of(List.copyOf(kernels.values()));
  }

  /** Every variable's closest twin comes before any variable's second. */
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
