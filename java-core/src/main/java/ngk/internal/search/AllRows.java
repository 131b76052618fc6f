package ngk.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import ngk.internal.inference.Estimate;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;

/** After a search on blocks, adds the variables whose effects show only in the whole sample. */
record AllRows(Sample sample, Scorer scorer, long seed) {
  private static final int MAX_ROUNDS = 20;

  /** The covariance with any such variables, whose gains in score are put in {@code importance}. */
  Covariance complete(Covariance start, Map<Integer, Double> importance) {
    Scans scans = new Scans(List.of(sample), scorer.starts().groups(), scorer.workers());
    Covariance current = start;
    Set<Integer> failed = new HashSet<>();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Machine machine = fit(current);
      double score = machine.restrictedDeviance() + scorer.penalty().of(current.variables());
      Optional<Candidate> next = strongest(scans, machine, current.variables(), failed);
      if (next.isEmpty()) {
        break;
      }
      int[] added = Indices.minus(next.get().variables(), current.variables());
      Scored trial = tuned(current, next.get());
      if (trial.score() < score) {
        current = trial.covariance();
        Arrays.stream(added).forEach(j -> importance.put(j, score - trial.score()));
      } else {
        Arrays.stream(added).forEach(failed::add);
      }
    }
    return current;
  }

  private Optional<Candidate> strongest(
      Scans scans, Machine fit, int[] members, Set<Integer> failed) {
    Scans.Findings findings = scans.new Findings(List.of(fit), members);
    ToDoubleFunction<Candidate> margin =
        c ->
            c.evidence()
                - scorer.penalty().of(Indices.union(members, c.variables()))
                + scorer.penalty().of(members);
    return Stream.concat(
            findings.singles(members.length + MAX_ROUNDS).stream(), findings.pairs().stream())
        .filter(
            c ->
                Arrays.stream(Indices.minus(c.variables(), members))
                    .anyMatch(j -> !failed.contains(j)))
        .filter(c -> margin.applyAsDouble(c) > 0)
        .max(Comparator.comparingDouble(margin));
  }

  /** The best of a descending ladder of scales for the new variables. */
  private Scored tuned(Covariance known, Candidate candidate) {
    int[] added = Indices.minus(candidate.variables(), known.variables());
    int[] variables = Indices.union(known.variables(), added);
    int[] orders = Arrays.stream(added).map(candidate::order).toArray();
    List<Covariance> starts =
        scorer
            .starts()
            .forSet(variables, known, new Candidate(added, orders, candidate.interacting(), 0));
    Covariance covariance = starts.get(orders[0] == 1 ? starts.size() - 1 : 0);
    Scored best = scored(covariance);
    for (int rung = 0; rung < 8; rung++) {
      covariance = covariance.rescaled(j -> Indices.find(added, j) >= 0 ? 0.1 : 1);
      Scored next = scored(covariance);
      if (!next.beats(best)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Scored scored(Covariance covariance) {
    return scorer.scored(
        new Estimate(covariance, fit(covariance).restrictedDeviance(), List.of(), true));
  }

  private Machine fit(Covariance covariance) {
    int[] rows = Inducing.rows(sample.inputs(), covariance, seed, scorer.workers());
    return Inducing.fit(sample, covariance, rows, scorer.workers());
  }
}
