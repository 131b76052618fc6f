package ngk.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.inference.Machine;

/** Searches again with outlying rows downweighted, if there are any. */
record RobustSearch(Scorer scorer, Scans scans) {
  private static final int MAX_ROUNDS = 6;

  /** The search with the last weights, which is {@code first} itself if no row is outlying. */
  Search run(Search first) {
    Search current = first;
    boolean fresh = true;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Search before = current;
      Optional<Search> next = withoutFragile(before);
      if (next.isEmpty() && fresh) {
        next =
            downweighted(before, before.best()).map(weighted -> restarted(weighted, before.best()));
      }
      if (next.isEmpty()) {
        break;
      }
      current = next.get();
      current.finish(false);
      fresh = !Arrays.equals(current.best().variables(), before.best().variables());
      if (!fresh) {
        break;
      }
    }
    return current;
  }

  private Optional<Scorer> downweighted(Search search, Scored fit) {
    List<Machine> machines =
        search.scorer().likelihood().at(fit.covariance(), fit.estimate()).machines();
    return machines.isEmpty()
        ? Optional.empty()
        : Outliers.downweighted(scorer.likelihood().blocks(), machines).map(scorer::on);
  }

  private Search restarted(Scorer weighted, Scored set) {
    Scored start = weighted.optimised(set, Double.POSITIVE_INFINITY);
    return new Search(weighted, scans, new Pruner(weighted).prune(start, start.variables()));
  }

  /**
   * A variable that only isolates an outlier hides it from the model's own residuals. So each is
   * also judged with the rows tamed that are outlying in the model without it.
   */
  private Optional<Search> withoutFragile(Search search) {
    List<Scored> reduced = search.reduced();
    return scorer
        .workers()
        .map(
            reduced.size(),
            i ->
                downweighted(search, reduced.get(i))
                    .flatMap(weighted -> dropped(weighted, search.best(), reduced.get(i))))
        .stream()
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Search> dropped(Scorer weighted, Scored full, Scored reduced) {
    double rough =
        weighted
            .scored(weighted.likelihood().at(full.covariance(), full.estimate()).estimate(false))
            .score();
    Scored without = weighted.optimised(reduced, rough);
    boolean fragile =
        without.score() < rough && without.beats(weighted.optimised(full, without.score()));
    return fragile ? Optional.of(new Search(weighted, scans, without)) : Optional.empty();
  }
}
