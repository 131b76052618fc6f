package ngk.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ngk.internal.data.Ranks;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Subspace;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** Tests residuals against products of two or three variables, which need no main effect. */
final class InteractionScan {
  static final int HIGHEST_ORDER = 3;

  private record Wave(int variable, int order, double[] values) {}

  private final List<Ranks> ranks;
  private final Workers workers;
  private final Map<Integer, List<Wave>> known = new ConcurrentHashMap<>();

  InteractionScan(List<Ranks> ranks, Workers workers) {
    this.ranks = ranks;
    this.workers = workers;
  }

  /** Orthogonal cosines of a variable's ranks, each with variance 1. */
  private List<Wave> waves(int variable) {
    double[] uniform = ranks.get(variable).uniform();
    double[] first = Vectors.of(uniform.length, i -> Math.cos(Math.PI * uniform[i]));
    Subspace span = Subspace.spannedBy(new double[][] {Vectors.filled(uniform.length, 1)});
    List<Wave> waves = new ArrayList<>();
    double[] power = first;
    for (int order = 1; order <= HIGHEST_ORDER && span.add(power); order++) {
      waves.add(
          new Wave(variable, order, Vectors.scaled(span.basis()[order], Math.sqrt(first.length))));
      power = Vectors.times(power, first);
    }
    return waves;
  }

  private List<Wave> waves(int[] pool, int highest) {
    return workers.map(pool.length, i -> known.computeIfAbsent(pool[i], this::waves)).stream()
        .flatMap(List::stream)
        .filter(wave -> wave.order() <= highest)
        .toList();
  }

  /** For each variable of the pool and each order, its best partner among the earlier ones. */
  List<Candidate> pairs(double[] residuals, int[] pool, int highest) {
    List<Wave> waves = waves(pool, highest);
    return products(waves, residuals, List.of());
  }

  /** For each two variables of the pool, their best partner among the earlier ones. */
  List<Candidate> triples(double[] residuals, int[] pool) {
    List<Wave> waves = waves(pool, 1);
    return workers
        .map(
            waves.size(),
            i ->
                products(
                    waves.subList(0, i),
                    Vectors.times(residuals, waves.get(i).values()),
                    List.of(waves.get(i))))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Candidate> products(List<Wave> waves, double[] weights, List<Wave> common) {
    double[][] values = Matrices.of(waves.size(), i -> waves.get(i).values());
    double[][] scores = Products.lowerDots(Matrices.eachTimes(values, weights), values, workers);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      int earlier = i - waves.get(i).order() + 1;
      int best = 0;
      for (int j = 1; j < earlier; j++) {
        best = Math.abs(scores[i][j]) > Math.abs(scores[i][best]) ? j : best;
      }
      double statistic = scores[i][best] * scores[i][best] / weights.length;
      if (earlier > 0 && statistic > 9) {
        List<Wave> term = new ArrayList<>(common);
        Collections.addAll(term, waves.get(i), waves.get(best));
        double choices = waves.get(i).order() * waves.get(best).order();
        int[] variables = term.stream().mapToInt(Wave::variable).toArray();
        candidates.add(
            new Candidate(
                variables,
                term.stream().mapToInt(wave -> wave.order() + 1).toArray(),
                variables,
                Candidate.gain(statistic, 1) - 2 * Math.log(choices)));
      }
    }
    return candidates;
  }
}
