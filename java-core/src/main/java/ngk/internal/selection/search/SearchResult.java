package ngk.internal.selection.search;

import ngk.internal.model.noise.NoiseModel;
import ngk.internal.selection.inclusion.Inclusion;
import ngk.internal.selection.inclusion.Sampler;

/**
 * What the search hands to the sampler: the candidate terms, and what it learned about the noise.
 *
 * @param noise the scale of the response and the weights of the rows with which the terms are
 *     judged
 * @param marginal for each variable, about twice the log Bayes factor of its marginal association
 * @param shapes a further search, which only a fit that is reported needs to run
 */
public record SearchResult(
    Round lastRound,
    SearchEstimates estimates,
    NoiseModel noise,
    double[] marginal,
    ShapeSearch shapes,
    DetailSearch detail,
    Constraints constraints) {
  /** Runs the long chains. Only they use the seed, so their error covers all that it changes. */
  public Inclusion sample(long seed) {
    return lastRound
        .sampler()
        .run(lastRound.pilot(), lastRound.candidateSet().mainEffectSets(), Sampler.STRETCHES, seed);
  }
}
