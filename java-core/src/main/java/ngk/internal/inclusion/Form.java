package ngk.internal.inclusion;

import java.util.Optional;
import ngk.internal.kernel.FixedTerm;
import ngk.internal.kernel.RuleTerm;

/**
 * A small term that the sampler may put in or take out: a few features with a normal prior. Equal
 * forms are the same term.
 */
public interface Form extends FixedTerm {
  /** The variables that it holds, each once. */
  int[] variables();

  /** The log of its prior rate, given that those variables are in. */
  double logRate();

  /** The same form with one variable in the place of another. */
  Form swapped(int out, int in);

  /** How many times its rate is divided by the number of variables that are in. */
  default int order() {
    return variables().length - 1;
  }

  /** Whether the sampler chooses its prior variance; if not, the features carry it. */
  default boolean sized() {
    return true;
  }

  /** The rule that it adds to the final model, if any. */
  default Optional<RuleTerm> rule() {
    return Optional.empty();
  }
}
