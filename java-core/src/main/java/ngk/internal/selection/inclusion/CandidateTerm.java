package ngk.internal.selection.inclusion;

import java.util.Optional;
import java.util.OptionalInt;
import ngk.internal.model.kernel.FixedTerm;
import ngk.internal.model.kernel.FoundTerm;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A term that the sampler may add to the model or remove: a few features whose coefficients have a
 * normal prior. Equal candidates are the same term.
 */
public interface CandidateTerm extends FixedTerm {
  /** Returns the term's variables, each once. */
  int[] variables();

  /** Returns the log of the term's prior rate, given that its variables are included. */
  double logRate();

  /**
   * Returns this term with the variable {@code in} in the place of {@code out}, or nothing if the
   * term has no counterpart there. Swapping back must give this term again, or the chain's exchange
   * move would not be reversible.
   */
  Optional<CandidateTerm> swapped(int out, int in);

  /**
   * Returns how many times the term's prior rate is divided by the number of included variables.
   */
  default int order() {
    return variables().length - 1;
  }

  /**
   * Returns nothing if the sampler chooses the term's prior variance. Otherwise the features
   * already carry that variance, and the result is the position in {@link VarianceLevels#RATIOS} at
   * which each of the term's variables is counted.
   */
  default OptionalInt fixedLevel() {
    return OptionalInt.empty();
  }

  default boolean hasFreeVariance() {
    return fixedLevel().isEmpty();
  }

  /** Returns the approximate share of the term's variance that belongs to each of its variables. */
  default double[] credit() {
    return Vectors.filled(variables().length, 1.0 / variables().length);
  }

  /**
   * Returns the candidate whose features this term reweights. Mutually exclusive candidates may
   * share a source.
   */
  default CandidateTerm source() {
    return this;
  }

  /** The relative prior variance of each of the source's {@code width} features; 0 if unused. */
  default double[] relativeVariances(int width, Inputs rows) {
    return Vectors.filled(width, 1);
  }

  /** Returns the term that this candidate adds to the final model, if any. */
  default Optional<FoundTerm> found() {
    return Optional.empty();
  }
}
