package ngk.internal.selection.terms;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.ProductTerm;
import ngk.internal.selection.inclusion.CandidateTerm;

/** The product of two or three variables' scores, which needs no main effect. */
public record Product(Set<Multiplicand> multiplicands) implements CandidateTerm {
  /** The prior rate of a product of straight multiplicands. */
  private static final double RATE = 0.3;

  /** Each curved multiplicand multiplies a product's prior rate by this value. */
  private static final double CURVED_RATE = 0.15;

  /**
   * One variable's part in a product.
   *
   * @param score its position among the variable's scores; 0 is the straight one
   */
  public record Multiplicand(int variable, int score) {
    public double[] values(Inputs rows) {
      return ProductTerm.factor(rows, variable, score);
    }

    public double logRate() {
      return score == 0 ? 0 : Math.log(CURVED_RATE);
    }
  }

  private Stream<Multiplicand> sorted() {
    return multiplicands.stream().sorted(Comparator.comparingInt(Multiplicand::variable));
  }

  @Override
  public Optional<FoundTerm> found() {
    return Optional.of(
        new ProductTerm(variables(), sorted().mapToInt(Multiplicand::score).toArray()));
  }

  @Override
  public double[][] features(Inputs rows) {
    return found().orElseThrow().features(rows);
  }

  @Override
  public int[] variables() {
    return sorted().mapToInt(Multiplicand::variable).toArray();
  }

  @Override
  public double logRate() {
    return Math.log(RATE) + sorted().mapToDouble(Multiplicand::logRate).sum();
  }

  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    return Optional.of(
        new Product(
            multiplicands.stream()
                .map(
                    multiplicand ->
                        multiplicand.variable() == out
                            ? new Multiplicand(in, multiplicand.score())
                            : multiplicand)
                .collect(Collectors.toUnmodifiableSet())));
  }
}
