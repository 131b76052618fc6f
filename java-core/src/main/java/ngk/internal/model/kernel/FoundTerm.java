package ngk.internal.model.kernel;

import java.util.function.IntUnaryOperator;

/** A term of fixed features that the search found, and that the final model can keep. */
public interface FoundTerm extends FixedTerm {
  /** The distinct variables, ascending. */
  int[] variables();

  FoundTerm renumbered(IntUnaryOperator position);
}
