package ngk.internal.selection.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.RuleTerm;
import ngk.internal.model.kernel.StepTerm;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.propose.Residuals;
import ngk.internal.selection.terms.Rule;

/**
 * Spreads a rule over the cut points that the data allow. The search keeps only a rule's best cuts,
 * and a model that took them as known would show a jump where the data show at most a steep slope.
 *
 * @param fits the fit of the best state to each sub-likelihood
 */
record StepPositions(List<WorkingModel> fits, State best) {
  /**
   * The log likelihood of a cut is divided by this, since the other terms are held fixed while the
   * cut moves, and would really make up for part of the move.
   */
  private static final double TEMPERATURE = 2;

  /** The most rules of a step. */
  private static final int MOST_RULES = 16;

  /** A rule is left out if its probability is below this share of the best one's. */
  private static final double LEAST_SHARE = 0.05;

  /** Returns the term that a candidate adds to the final model, if any. */
  Optional<FoundTerm> of(CandidateTerm candidate) {
    if (!(candidate instanceof Rule rule)) {
      return candidate.found();
    }
    List<RuleTerm> rules = rule.withMovedCuts().stream().map(Rule::term).toList();
    double[] statistics = new double[rules.size()];
    for (WorkingModel fit : fits) {
      Vectors.addScaled(statistics, 1, statistics(rule, rules, fit));
    }
    double largest = Vectors.max(statistics);
    double[] odds = Vectors.map(statistics, s -> Math.exp((s - largest) / (2 * TEMPERATURE)));
    int[] kept =
        Arrays.stream(Indices.largest(odds, MOST_RULES))
            .filter(r -> odds[r] > LEAST_SHARE)
            .toArray();
    double[] shares = Vectors.take(odds, kept);
    return Optional.of(
        kept.length < 2
            ? rules.get(kept.length == 0 ? 0 : kept[0])
            : new StepTerm(
                Arrays.stream(kept).mapToObj(rules::get).toList(),
                Vectors.scaled(shares, 1 / Vectors.sum(shares))));
  }

  /**
   * Returns the score statistic of each rule against the residuals of a fit without the given one.
   */
  private double[] statistics(Rule given, List<RuleTerm> rules, WorkingModel fit) {
    Inputs rows = fit.sample().inputs();
    Residuals residuals = fit.residuals();
    double[] curvature = residuals.weights();
    double[] step = given.features(rows)[0];
    double variance =
        best.terms().stream()
            .filter(term -> term.candidate().equals(given))
            .mapToDouble(State.Chosen::variance)
            .sum();
    double[] scores =
        Vectors.plus(
            residuals.scores(),
            variance * Vectors.dot(step, residuals.scores()),
            Vectors.times(curvature, step));
    return Vectors.of(
        rules.size(),
        r -> {
          double[] passing = rules.get(r).features(rows)[0];
          double[] centred = Vectors.shifted(passing, -Vectors.weightedMean(passing, curvature));
          double information = Vectors.dot(curvature, Vectors.times(centred, centred));
          return Math.pow(Vectors.dot(centred, scores), 2)
              / (residuals.dispersion() * information + Double.MIN_NORMAL);
        });
  }
}
