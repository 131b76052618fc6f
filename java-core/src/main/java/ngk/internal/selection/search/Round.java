package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.model.kernel.Groups;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.Sampler;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.propose.CandidateSet;

/**
 * One round of the search: the candidate terms, the best state among them, and its fit.
 *
 * @param fits one fit for each sub-likelihood, as the sampler saw it
 */
record Round(
    CandidateSet candidateSet, Sampler sampler, Sampler.Pilot pilot, List<WorkingModel> fits) {
  /** A term stays a candidate if its inclusion frequency exceeds this. */
  private static final double KEPT_SHARE = 0.01;

  /**
   * A term whose inclusion frequency exceeds this is also proposed with each variable replaced by
   * its near duplicates.
   */
  private static final double NEAR_DUPLICATE_SHARE = 0.04;

  /** A rule or product joins the final model if its inclusion frequency is at least this. */
  private static final double FOUND_SHARE = 0.15;

  /**
   * The final model's prior variance for a rule or product is this share of its variance in the
   * search, times the square of its inclusion frequency. The variance is shrunk because the term
   * was chosen for fitting these same data.
   */
  private static final double FOUND_SHRINKAGE = 0.15;

  State best() {
    return pilot.best();
  }

  double gain() {
    return best().logPosterior() - pilot.start();
  }

  /**
   * Returns the proposed terms that stay candidates for another round. A term that is in the best
   * state, or was often included, also gets versions with its variables' near duplicates.
   */
  List<List<CandidateTerm>> kept(Groups groups) {
    return kept(groups, State.EMPTY);
  }

  /**
   * Returns the terms that stay candidates as {@link #kept(Groups)} does, but treats the terms of
   * another chain's starting state like those of the best state.
   */
  List<List<CandidateTerm>> kept(Groups groups, State otherStart) {
    Set<CandidateTerm> included =
        Stream.concat(best().terms().stream(), otherStart.terms().stream())
            .map(State.Chosen::candidate)
            .collect(Collectors.toSet());
    List<List<CandidateTerm>> kept = new ArrayList<>();
    for (int s = 0; s < candidateSet.alternativeSets().size(); s++) {
      List<CandidateTerm> alternatives = candidateSet.alternativeSets().get(s);
      if (candidateSet.mainEffectSets()[alternatives.get(0).variables()[0]] != s) {
        boolean often =
            alternatives.size() == 1
                && sampler.pool().filled(s, pilot.frequencies()) > NEAR_DUPLICATE_SHARE;
        Optional<CandidateTerm> candidate =
            alternatives.stream().filter(other -> often || included.contains(other)).findFirst();
        if (candidate.isPresent()) {
          kept.addAll(candidateSet.withNearDuplicates(alternatives, candidate.get(), groups));
        } else if (sometimesIncluded(s)) {
          kept.add(alternatives);
        }
      }
    }
    return kept;
  }

  private boolean sometimesIncluded(int set) {
    return sampler.pool().filled(set, pilot.frequencies()) > KEPT_SHARE;
  }

  /**
   * Returns the kernels that were almost never included, and that have a different number of
   * variables from every kernel in the best state, so that they cannot replace one. Such kernels
   * are costly on many rows.
   */
  Set<CandidateTerm> unusedKernels() {
    List<CandidateTerm> included =
        best().terms().stream()
            .map(State.Chosen::candidate)
            .filter(candidate -> !candidate.hasFreeVariance())
            .toList();
    List<CandidateTerm> candidates = sampler.pool().candidates();
    return IntStream.range(0, candidates.size())
        .filter(f -> pilot.frequencies()[f] < KEPT_SHARE)
        .mapToObj(candidates::get)
        .filter(
            candidate ->
                !candidate.hasFreeVariance()
                    && included.stream()
                        .noneMatch(
                            other -> other.variables().length == candidate.variables().length))
        .collect(Collectors.toSet());
  }

  /**
   * Returns the rules and products that are in the best state or were often included, the most
   * frequent first. Each has the variance that the final model should expect.
   */
  List<State.Chosen> found() {
    Map<CandidateTerm, Integer> varianceLevels =
        best().terms().stream()
            .collect(Collectors.toMap(State.Chosen::candidate, State.Chosen::level));
    List<CandidateTerm> candidates = sampler.pool().candidates();
    double[] frequencies = pilot.frequencies();
    List<State.Chosen> rules = new ArrayList<>();
    for (int f : Indices.largest(frequencies, frequencies.length)) {
      CandidateTerm candidate = candidates.get(f);
      if (candidate.found().isPresent()
          && (frequencies[f] >= FOUND_SHARE || varianceLevels.containsKey(candidate))) {
        State.Chosen term = sampler.pool().chosen(f, varianceLevels.getOrDefault(candidate, 0));
        double shrinkage = FOUND_SHRINKAGE * Math.pow(Math.max(frequencies[f], FOUND_SHARE), 2);
        rules.add(new State.Chosen(candidate, term.level(), shrinkage * term.variance()));
      }
    }
    return rules;
  }

  /** Returns the variables whose main effects were included at least occasionally. */
  int[] occasionalMainEffects() {
    int[] mainEffectSets = candidateSet.mainEffectSets();
    return Indices.where(
        mainEffectSets.length, j -> mainEffectSets[j] >= 0 && sometimesIncluded(mainEffectSets[j]));
  }
}
