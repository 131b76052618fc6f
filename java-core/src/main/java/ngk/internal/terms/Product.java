package ngk.internal.terms;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.FoundTerm;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.ProductTerm;

/** The product of two or three variables' scores, which needs no main effect. */
public record Product(Set<Wave> waves) implements Form {
  /**
   * One factor of a product.
   *
   * @param score its position among the variable's scores; 0 is the straight one
   */
  public record Wave(int variable, int score) {
    public double[] values(Inputs rows) {
      return ProductTerm.factor(rows, variable, score);
    }

    public double logRate() {
      return score == 0 ? 0 : Math.log(Tuning.CURVED_FACTOR);
    }
  }

  private Stream<Wave> sorted() {
    return waves.stream().sorted(Comparator.comparingInt(Wave::variable));
  }

  @Override
  public Optional<FoundTerm> found() {
    return Optional.of(new ProductTerm(variables(), sorted().mapToInt(Wave::score).toArray()));
  }

  @Override
  public double[][] features(Inputs rows) {
    return found().orElseThrow().features(rows);
  }

  @Override
  public int[] variables() {
    return sorted().mapToInt(Wave::variable).toArray();
  }

  @Override
  public double logRate() {
    return Math.log(Tuning.PRODUCT_RATE) + sorted().mapToDouble(Wave::logRate).sum();
  }

  @Override
  public Form swapped(int out, int in) {
    return new Product(
        waves.stream()
            .map(wave -> wave.variable() == out ? new Wave(in, wave.score()) : wave)
            .collect(Collectors.toUnmodifiableSet()));
  }
}
