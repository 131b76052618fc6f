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
 * One round of the search: the terms that were offered, the best state among them, and its fit.
 *
 * @param fits one for each part of the likelihood, as the sampler saw it
 */
record Round(CandidateSet offer, Sampler sampler, Sampler.Pilot pilot, List<WorkingModel> fits) {
  /** A term stays on offer if it was in this often. */
  private static final double KEPT_SHARE = 0.01;

  /** A term that was in this often is also offered with its variables' twins. */
  private static final double TWINNED_SHARE = 0.04;

  /** A rule or product joins the final model if it was in this often. */
  private static final double FOUND_SHARE = 0.15;

  /**
   * The final model expects a rule or product to have this share of its variance in the search,
   * times the square of how often it was in. It was chosen to fit, so it must prove itself again.
   */
  private static final double FOUND_SHRINKAGE = 0.15;

  State best() {
    return pilot.best();
  }

  double gain() {
    return best().logPosterior() - pilot.start();
  }

  /** The proposals that earned another round, with twins for those that are in or often were. */
  List<List<CandidateTerm>> kept(Groups groups) {
    return kept(groups, State.EMPTY);
  }

  /** The same, where the terms of a rival state count as in. */
  List<List<CandidateTerm>> kept(Groups groups, State rival) {
    Set<CandidateTerm> in =
        Stream.concat(best().terms().stream(), rival.terms().stream())
            .map(State.Chosen::candidate)
            .collect(Collectors.toSet());
    List<List<CandidateTerm>> kept = new ArrayList<>();
    for (int s = 0; s < offer.alternativeSets().size(); s++) {
      List<CandidateTerm> site = offer.alternativeSets().get(s);
      if (offer.mainEffectSets()[site.get(0).variables()[0]] != s) {
        boolean often =
            site.size() == 1 && sampler.pool().filled(s, pilot.frequencies()) > TWINNED_SHARE;
        Optional<CandidateTerm> candidate =
            site.stream().filter(own -> often || in.contains(own)).findFirst();
        if (candidate.isPresent()) {
          kept.addAll(offer.withNearDuplicates(site, candidate.get(), groups));
        } else if (sometimesIn(s)) {
          kept.add(site);
        }
      }
    }
    return kept;
  }

  private boolean sometimesIn(int site) {
    return sampler.pool().filled(site, pilot.frequencies()) > KEPT_SHARE;
  }

  /**
   * The kernels that were never in and stand in for none that was. They are costly on many rows.
   */
  Set<CandidateTerm> idle() {
    List<CandidateTerm> in =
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
                    && in.stream()
                        .noneMatch(own -> own.variables().length == candidate.variables().length))
        .collect(Collectors.toSet());
  }

  /**
   * The rules and products that are in or often were, likeliest first, each with the variance that
   * the final model should expect.
   */
  List<State.Chosen> found() {
    Map<CandidateTerm, Integer> sizes =
        best().terms().stream()
            .collect(Collectors.toMap(State.Chosen::candidate, State.Chosen::level));
    List<CandidateTerm> candidates = sampler.pool().candidates();
    double[] frequencies = pilot.frequencies();
    List<State.Chosen> rules = new ArrayList<>();
    for (int f : Indices.largest(frequencies, frequencies.length)) {
      CandidateTerm candidate = candidates.get(f);
      if (candidate.found().isPresent()
          && (frequencies[f] >= FOUND_SHARE || sizes.containsKey(candidate))) {
        State.Chosen term = sampler.pool().chosen(f, sizes.getOrDefault(candidate, 0));
        double trust = FOUND_SHRINKAGE * Math.pow(Math.max(frequencies[f], FOUND_SHARE), 2);
        rules.add(new State.Chosen(candidate, term.level(), trust * term.variance()));
      }
    }
    return rules;
  }

  /** The variables whose main effects were in now and then. */
  int[] contenders() {
    int[] mains = offer.mainEffectSets();
    return Indices.where(mains.length, j -> mains[j] >= 0 && sometimesIn(mains[j]));
  }
}
