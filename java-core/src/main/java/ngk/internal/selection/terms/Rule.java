package ngk.internal.selection.terms;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.RuleTerm;
import ngk.internal.selection.inclusion.CandidateTerm;

/** A step on the rows whose variables all lie in given bins. */
public record Rule(Set<Cut> cuts, Bins bins) implements CandidateTerm {
  /** The prior rate of all rules on some variables, which their choices of cuts share. */
  private static final double RATE = 0.3;

  /** The bins of one variable that pass, as bits. */
  public record Cut(int variable, long mask) {}

  private Stream<Cut> sorted() {
    return cuts.stream()
        .sorted(Comparator.comparingInt(Cut::variable).thenComparingLong(Cut::mask));
  }

  /** A rule for each of the cuts alone. */
  public Stream<CandidateTerm> eachCut() {
    return sorted().map(cut -> new Rule(Set.of(cut), bins));
  }

  @Override
  public Optional<FoundTerm> found() {
    return Optional.of(
        new RuleTerm(
            sorted()
                .map(cut -> bins.of(cut.variable()).condition(cut.variable(), cut.mask()))
                .toList()));
  }

  @Override
  public double[][] features(Inputs rows) {
    return found().orElseThrow().features(rows);
  }

  @Override
  public int[] variables() {
    return sorted().mapToInt(Cut::variable).distinct().toArray();
  }

  @Override
  public double logRate() {
    return Math.log(RATE) - sorted().mapToDouble(cut -> bins.of(cut.variable()).logChoices()).sum();
  }

  /**
   * The bins of a factor mean nothing to a number, so such a swap gives a rule that is never on
   * offer.
   */
  @Override
  public CandidateTerm swapped(int out, int in) {
    return bins.of(out).factor() != bins.of(in).factor()
        ? new Rule(Set.of(new Cut(in, -1)), bins)
        : new Rule(
            cuts.stream()
                .map(cut -> cut.variable() == out ? new Cut(in, cut.mask()) : cut)
                .collect(Collectors.toUnmodifiableSet()),
            bins);
  }
}
