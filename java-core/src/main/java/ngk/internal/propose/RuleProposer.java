package ngk.internal.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.terms.Bins;
import ngk.internal.terms.Rule;

/** Grows rules of up to three cuts greedily, from a few cuts of each promising variable. */
public record RuleProposer(Bins bins, int mostCuts, Workers workers) implements Proposer {
  /** The outsiders from which rules also start. */
  private static final int SEEDS = 4;

  private static final int MOST_SEEDS = 20;

  @Override
  public List<List<Form>> propose(ResidualScan clues) {
    int[] pool =
        Indices.first(
            clues.pool(Math.max(SEEDS, Tuning.RULE_POOL - clues.members().length)),
            2 * Tuning.RULE_POOL);
    Map<Form, Double> found = new LinkedHashMap<>();
    for (Residuals residuals : clues.residuals()) {
      Grower grower = new Grower(clues, residuals, pool);
      int[] own =
          Indices.union(
              Indices.first(pool, clues.members().length + SEEDS), clues.strongest(SEEDS));
      int[] seeds =
          Indices.take(
              own,
              Indices.largest(
                  Vectors.of(
                      own.length, i -> clues.signs().get(own[i]).gain() + clues.logOdds(own[i])),
                  MOST_SEEDS / clues.residuals().size() + 1));
      workers
          .map(seeds.length, i -> grower.from(seeds[i]))
          .forEach(part -> part.forEach((form, odds) -> found.merge(form, odds, Math::max)));
    }
    return clues.best(found, Tuning.RULES);
  }

  /** A cut, and the score statistic of the rule that it completes. */
  private record Split(Rule.Cut cut, double statistic) {}

  private final class Grower {
    private final ResidualScan clues;
    private final double[] scores;
    private final double[] weights;
    private final double dispersion;
    private final double total;
    private final int[] pool;

    Grower(ResidualScan clues, Residuals residuals, int[] pool) {
      this.clues = clues;
      this.weights = residuals.weights();
      this.total = Vectors.sum(weights);
      this.scores =
          Vectors.plus(residuals.scores(), -Vectors.sum(residuals.scores()) / total, weights);
      this.dispersion = residuals.dispersion();
      this.pool = pool;
    }

    /** The rules that grow from both sides of a variable's best cut, and of its median. */
    Map<Form, Double> from(int variable) {
      Map<Form, Double> found = new LinkedHashMap<>();
      Split first = split(variable, rows(List.of()));
      if (first == null) {
        return found;
      }
      keep(List.of(first.cut()), first.statistic(), found);
      long all = (1L << (bins.of(variable).factor() ? Bins.MISSING : bins.count())) - 1;
      long half =
          bins.of(variable).factor() || bins.of(variable).filled() < 4
              ? first.cut().mask()
              : (1L << (bins.count() / 2)) - 1;
      LongStream.of(first.cut().mask(), half)
          .flatMap(mask -> LongStream.of(mask, all & ~mask))
          .distinct()
          .forEach(mask -> grow(List.of(new Rule.Cut(variable, mask)), 0, found));
      return found;
    }

    private void keep(List<Rule.Cut> cuts, double statistic, Map<Form, Double> found) {
      Rule rule = new Rule(Set.copyOf(cuts), bins);
      // The terms that are in hold part of a rule, so the residuals understate it.
      found.put(rule, clues.logOdds(rule, cuts.size() > 1 ? 1.3 * statistic : 2 * statistic));
    }

    /** Adds the best cut, moves each earlier one to its best place, and goes on if that paid. */
    private void grow(List<Rule.Cut> start, double before, Map<Form, Double> found) {
      if (start.size() == mostCuts) {
        return;
      }
      int[] rows = rows(start);
      Optional<Split> next =
          Arrays.stream(pool)
              .mapToObj(j -> split(j, rows))
              .filter(Objects::nonNull)
              .max(
                  Comparator.comparingDouble(
                      split ->
                          split.statistic() / 2
                              + clues.logOdds(split.cut().variable())
                              - bins.of(split.cut().variable()).logChoices()));
      if (next.isEmpty()) {
        return;
      }
      List<Rule.Cut> cuts = new ArrayList<>(start);
      cuts.add(next.get().cut());
      double statistic = next.get().statistic();
      for (int turn = 0; turn < cuts.size(); turn++) {
        Rule.Cut moved = cuts.remove(0);
        Split better = split(moved.variable(), rows(cuts));
        boolean gains = better != null && better.statistic() > statistic;
        cuts.add(gains ? better.cut() : moved);
        statistic = gains ? better.statistic() : statistic;
      }
      if (statistic > before + 5) {
        keep(cuts, statistic, found);
        grow(cuts, statistic, found);
      }
    }

    private int[] rows(List<Rule.Cut> cuts) {
      int[] rows = Indices.where(weights.length, i -> weights[i] > 0);
      int count = rows.length;
      for (Rule.Cut cut : cuts) {
        byte[] codes = bins.of(cut.variable()).codes();
        int kept = 0;
        for (int at = 0; at < count; at++) {
          rows[kept] = rows[at];
          kept += (int) ((cut.mask() >> codes[rows[at]]) & 1);
        }
        count = kept;
      }
      return Arrays.copyOf(rows, count);
    }

    /** The best cut of a variable among some rows, or null. A factor's levels go by their means. */
    private Split split(int variable, int[] rows) {
      Bins.Binned binned = bins.of(variable);
      byte[] codes = binned.codes();
      double[] sums = new double[Bins.MISSING + 1];
      double[] masses = new double[Bins.MISSING + 1];
      int[] counts = new int[Bins.MISSING + 1];
      for (int i : rows) {
        sums[codes[i]] += scores[i];
        masses[codes[i]] += weights[i];
        counts[codes[i]]++;
      }
      int[] order = Indices.range(0, bins.count());
      if (binned.factor()) {
        int[] present = Indices.where(Bins.MISSING, bin -> counts[bin] > 0);
        order =
            Indices.take(
                present,
                Indices.largest(
                    Vectors.of(present.length, k -> sums[present[k]] / masses[present[k]]),
                    present.length));
      }
      int observed = rows.length - counts[Bins.MISSING];
      long best = 0;
      double largest = 0;
      for (int side = 0; side < 2; side++) {
        double sum = 0;
        double mass = 0;
        int count = 0;
        long mask = 0;
        for (int k = 0; k < order.length; k++) {
          int bin = order[side == 0 ? k : order.length - 1 - k];
          sum += sums[bin];
          mass += masses[bin];
          count += counts[bin];
          mask |= 1L << bin;
          double information = dispersion * mass * (1 - mass / total);
          if (counts[bin] > 0
              && count >= Tuning.RULE_ROWS
              && observed - count >= Tuning.RULE_ROWS
              && sum * sum > largest * information
              && information > 0) {
            largest = sum * sum / information;
            best = mask;
          }
        }
      }
      return best == 0 ? null : new Split(new Rule.Cut(variable, best), largest);
    }
  }
}
