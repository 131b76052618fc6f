package ngk.internal.selection.terms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.RuleTerm;
import ngk.internal.selection.inclusion.CandidateTerm;

/** An indicator of the rows in which each of a few variables lies in given bins. */
public record Rule(Set<Cut> cuts, Bins bins) implements CandidateTerm {
  /**
   * The total prior rate of the rules on one set of variables. It is divided among the possible
   * cuts.
   */
  private static final double RATE = 0.3;

  /**
   * A condition on one variable.
   *
   * @param mask one bit for each bin that passes. At least one bin passes, and the bin {@link
   *     Bins#MISSING}, which is the sign bit, never does.
   */
  public record Cut(int variable, long mask) {
    public Cut {
      if (mask <= 0) {
        throw new IllegalArgumentException(
            "A cut must pass some bins and no missing cell: " + mask);
      }
    }
  }

  private Stream<Cut> sorted() {
    return cuts.stream()
        .sorted(Comparator.comparingInt(Cut::variable).thenComparingLong(Cut::mask));
  }

  /** Returns a rule of one cut for each of this rule's cuts. */
  public Stream<CandidateTerm> eachCut() {
    return sorted().map(cut -> new Rule(Set.of(cut), bins));
  }

  @Override
  public Optional<FoundTerm> found() {
    return Optional.of(term());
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

  /** A rule can be swapped only if each cut of {@code out} has a counterpart on {@code in}. */
  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    List<Cut> swapped = new ArrayList<>();
    for (Cut cut : cuts) {
      Optional<Cut> counterpart =
          cut.variable() == out ? bins.counterpart(cut, in) : Optional.of(cut);
      if (counterpart.isEmpty()) {
        return Optional.empty();
      }
      swapped.add(counterpart.get());
    }
    return Optional.of(new Rule(Set.copyOf(swapped), bins));
  }

  /**
   * Returns this rule, and its versions with one cut of a number moved by up to a quarter of the
   * bins.
   */
  public List<Rule> withMovedCuts() {
    List<Rule> rules = new ArrayList<>(List.of(this));
    for (Cut cut : sorted().filter(cut -> !bins.of(cut.variable()).factor()).toList()) {
      for (long mask : bins.nearby(cut)) {
        Set<Cut> moved = new HashSet<>(cuts);
        moved.remove(cut);
        moved.add(new Cut(cut.variable(), mask));
        rules.add(new Rule(moved, bins));
      }
    }
    return rules;
  }

  /** Returns the rule as a term of the final model. */
  public RuleTerm term() {
    return new RuleTerm(
        sorted()
            .map(cut -> bins.of(cut.variable()).condition(cut.variable(), cut.mask()))
            .toList());
  }
}
