package ngk.internal.selection.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.terms.Bins;
import ngk.internal.selection.terms.Rule;

/** Grows rules of up to three cuts greedily, from a few cuts of each promising variable. */
public record RuleProposer(Bins bins, int mostCuts, Workers workers) implements Proposer {
  /** The number of variables that rules are built from. */
  private static final int RULE_POOL = 30;

  /** A rule holds at least this many rows, so that it cannot just set an outlier apart. */
  private static final int RULE_ROWS = 6;

  /** A rule of two cuts must have this score statistic, and a third cut must add as much. */
  private static final double LEAST_GAIN = 5;

  /** The number of excluded variables from which rules also start. */
  private static final int SEEDS = 4;

  private static final int MOST_SEEDS = 20;

  /**
   * A cut and its complement have the same statistic, and rounding must not choose between them.
   */
  private static final double TIE = 1e-6;

  @Override
  public List<List<CandidateTerm>> propose(ResidualScan scan) {
    int[] pool =
        Indices.first(
            scan.pool(Math.max(SEEDS, RULE_POOL - scan.included().length)), 2 * RULE_POOL);
    Map<CandidateTerm, Double> found = new LinkedHashMap<>();
    for (Residuals residuals : scan.residuals()) {
      Grower grower = new Grower(scan, residuals, pool);
      int[] starts =
          Indices.union(Indices.first(pool, scan.included().length + SEEDS), scan.strongest(SEEDS));
      int[] seeds =
          Indices.take(
              starts,
              Indices.largest(
                  Vectors.of(
                      starts.length,
                      i -> scan.tests().get(starts[i]).gain() + scan.logOdds(starts[i])),
                  MOST_SEEDS / scan.residuals().size() + 1));
      workers
          .map(seeds.length, i -> grower.from(seeds[i]))
          .forEach(
              part -> part.forEach((candidate, odds) -> found.merge(candidate, odds, Math::max)));
    }
    return scan.best(found);
  }

  /** A cut, and the score statistic of the rule that it completes. */
  private record Split(Rule.Cut cut, double statistic) {}

  private final class Grower {
    private final ResidualScan scan;
    private final double[] scores;
    private final double[] weights;
    private final double dispersion;
    private final double total;
    private final int[] pool;

    Grower(ResidualScan scan, Residuals residuals, int[] pool) {
      this.scan = scan;
      this.weights = residuals.weights();
      this.total = Vectors.sum(weights);
      this.scores =
          Vectors.plus(residuals.scores(), -Vectors.sum(residuals.scores()) / total, weights);
      this.dispersion = residuals.dispersion();
      this.pool = pool;
    }

    /** A variable's best cut, and the rules that grow from each side of it. */
    Map<CandidateTerm, Double> from(int variable) {
      Map<CandidateTerm, Double> found = new LinkedHashMap<>();
      Split first = split(variable, rows(List.of()));
      if (first == null) {
        return found;
      }
      keep(List.of(first.cut()), first.statistic(), found);
      long all = (1L << (bins.of(variable).factor() ? Bins.MISSING : bins.count())) - 1;
      for (long mask : new long[] {first.cut().mask(), all & ~first.cut().mask()}) {
        grow(List.of(new Rule.Cut(variable, mask)), 0, found);
      }
      return found;
    }

    private void keep(List<Rule.Cut> cuts, double statistic, Map<CandidateTerm, Double> found) {
      Rule rule = new Rule(Set.copyOf(cuts), bins);
      found.put(rule, scan.logOdds(rule, statistic));
    }

    /** Adds the best cut, and continues if it raised the score statistic enough. */
    private void grow(List<Rule.Cut> start, double before, Map<CandidateTerm, Double> found) {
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
                              + scan.logOdds(split.cut().variable())
                              - bins.of(split.cut().variable()).logChoices()));
      if (next.isEmpty()) {
        return;
      }
      List<Rule.Cut> cuts = new ArrayList<>(start);
      cuts.add(next.get().cut());
      double statistic = next.get().statistic();

      if (statistic > before + LEAST_GAIN) {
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

    /**
     * The best cut of a variable among some rows, or null. A factor's levels are ordered by their
     * mean residuals.
     */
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
              && count >= RULE_ROWS
              && observed - count >= RULE_ROWS
              && sum * sum > (1 + TIE) * largest * information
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
