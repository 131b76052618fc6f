package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ngk.internal.inclusion.Correlates;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.Groups;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Indices;

/** The sites that the sampler is given in one round: proposals, their twins, and main effects. */
record Offer(List<List<Form>> sites, int[] mains, Correlates correlates) {
  /** The most twins of one kernel, whose features are many. */
  private static final int KERNEL_TWINS = 6;

  /**
   * Puts the sites together.
   *
   * @param variables those whose main effects are offered even if no proposal holds them
   */
  static Offer of(
      List<List<Form>> proposals,
      int[] variables,
      int[] members,
      Kernel kernel,
      Clues clues,
      MarginalScan scan) {
    int count = clues.inputs().variableCount();
    int[] held =
        proposals.stream()
            .flatMap(List::stream)
            .flatMapToInt(form -> Arrays.stream(form.variables()))
            .toArray();
    int[] offered = Indices.union(Indices.union(variables, held), members);
    if (offered.length < count && members.length > 0) {
      // A variable behind a correlated member shows nothing in the residuals.
      for (double[] row : scan.correlations(members, Indices.range(0, count))) {
        offered =
            Indices.union(
                offered,
                Arrays.stream(Indices.largest(row, 2 * Tuning.TWINS + 1))
                    .filter(j -> row[j] >= Tuning.PURITY)
                    .toArray());
      }
    }
    Correlates correlates = new Correlates(offered, scan.correlations(offered, offered));
    List<List<Form>> sites = new ArrayList<>();
    int[] mains = new int[count];
    Arrays.fill(mains, -1);
    for (int j : offered) {
      mains[j] = sites.size();
      sites.add(MainEffect.site(j, clues.inputs(), kernel));
    }
    Set<Form> seen = new HashSet<>();
    sites.forEach(seen::addAll);
    for (List<Form> site : proposals) {
      List<Form> fresh = site.stream().filter(seen::add).toList();
      if (!fresh.isEmpty()) {
        sites.add(fresh);
      }
    }
    return new Offer(sites, mains, correlates);
  }

  /**
   * A site, and its first form with each variable in turn replaced by its closest correlates.
   * Without them, whichever of several near copies was proposed would seem certain.
   */
  List<List<Form>> withTwins(List<Form> site, Form form, Groups groups) {
    List<Form> twins = new ArrayList<>();
    for (int rank = 0; rank < Tuning.TWINS; rank++) {
      for (int j : form.variables()) {
        int[] close = Indices.minus(correlates.of(j, Tuning.TWIN_CORRELATION), form.variables());
        if (rank < close.length && groups.together(form.swapped(j, close[rank]).variables())) {
          twins.add(form.swapped(j, close[rank]));
        }
      }
    }
    return form.sized()
        ? Stream.concat(Stream.of(site), twins.stream().map(List::of)).toList()
        : List.of(
            Stream.concat(
                    site.stream()
                        .filter(
                            other ->
                                other.equals(form)
                                    || other.variables().length != form.variables().length),
                    twins.stream().limit(KERNEL_TWINS))
                .distinct()
                .toList());
  }
}
