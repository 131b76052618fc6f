package ngk.internal.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.inclusion.Correlates;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.Groups;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Indices;
import ngk.internal.terms.MainEffect;

/** The sites that the sampler is given in one round: proposals, their twins, and main effects. */
public record Offer(List<List<Form>> sites, int[] mains, Correlates correlates) {
  /** The most twins of one kernel, whose features are many. */
  private static final int KERNEL_TWINS = 6;

  /**
   * Puts the sites together.
   *
   * @param variables those whose main effects are offered even if no proposal holds them
   */
  public static Offer of(
      List<List<Form>> proposals,
      int[] variables,
      int[] members,
      Kernel kernel,
      ResidualScan clues,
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
   * A site, and its forms with each variable in turn replaced by its closest correlates. Without
   * them, whichever of several near copies was proposed would seem certain.
   *
   * @param in the form that is in, if any; the others get twins only for near copies
   */
  public List<List<Form>> withTwins(List<Form> site, Optional<Form> in, Groups groups) {
    List<Form> rivals =
        site.stream()
            .filter(
                other ->
                    in.isEmpty()
                        || other.equals(in.get())
                        || other.variables().length != in.get().variables().length)
            .toList();
    Stream<Form> twins =
        Stream.of(
                in.stream().flatMap(form -> twins(form, Tuning.NEAR_COPY, groups)),
                rivals.stream().flatMap(form -> twins(form, Tuning.NEAR_COPY, groups)),
                in.stream().flatMap(form -> twins(form, Tuning.TWIN_CORRELATION, groups)))
            .flatMap(some -> some)
            .distinct();
    if (site.get(0).sized()) {
      return Stream.concat(Stream.of(site), twins.map(List::of)).toList();
    }
    Map<Set<Integer>, Form> kernels = new LinkedHashMap<>();
    Stream.concat(rivals.stream(), twins.limit(KERNEL_TWINS))
        .forEach(
            form ->
                kernels.putIfAbsent(
                    Arrays.stream(form.variables()).boxed().collect(Collectors.toSet()), form));
    return List.of(List.copyOf(kernels.values()));
  }

  private Stream<Form> twins(Form form, double least, Groups groups) {
    List<Form> twins = new ArrayList<>();
    for (int rank = 0; rank < Tuning.TWINS; rank++) {
      for (int j : form.variables()) {
        int[] close = Indices.minus(correlates.of(j, least), form.variables());
        if (rank < close.length && groups.together(form.swapped(j, close[rank]).variables())) {
          twins.add(form.swapped(j, close[rank]));
        }
      }
    }
    return twins.stream();
  }
}
