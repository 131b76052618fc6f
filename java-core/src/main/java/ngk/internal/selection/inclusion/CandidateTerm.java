package ngk.internal.selection.inclusion;

import java.util.Optional;
import java.util.OptionalInt;
import ngk.internal.model.kernel.FixedTerm;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A small term that the sampler may put in or take out: a few features with a normal prior. Equal
 * candidates are the same term.
 */
public interface CandidateTerm extends FixedTerm {
  /** The variables that it holds, each once. */
  int[] variables();

  /** The log of its prior rate, given that those variables are in. */
  double logRate();

  /**
   * Returns this term with the variable {@code in} in the place of {@code out}, or nothing if the
   * term has no counterpart there. Swapping back must give this term again, or the chain's exchange
   * move would not be reversible.
   */
  Optional<CandidateTerm> swapped(int out, int in);

  /** How many times its rate is divided by the number of variables that are in. */
  default int order() {
    return variables().length - 1;
  }

  /**
   * Where the features carry the prior variance: the position among {@link VarianceLevels#RATIOS}
   * that each of its variables counts as. Empty if the sampler chooses the size.
   */
  default OptionalInt fixedLevel() {
    return OptionalInt.empty();
  }

  default boolean hasFreeVariance() {
    return fixedLevel().isEmpty();
  }

  /** About what share of its variance belongs to each of its variables. */
  default double[] credit() {
    return Vectors.filled(variables().length, 1.0 / variables().length);
  }

  /**
   * The candidate whose features this one weighs. The candidates of one site may share a source.
   */
  default CandidateTerm source() {
    return this;
  }

  /** The relative prior variance of each of the source's {@code width} features; 0 if unused. */
  default double[] relativeVariances(int width, Inputs rows) {
    return Vectors.filled(width, 1);
  }

  /** The term that it adds to the final model, if any. */
  default Optional<FoundTerm> found() {
    return Optional.empty();
  }
}
