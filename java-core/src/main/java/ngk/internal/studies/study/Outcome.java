package ngk.internal.studies.study;

import java.util.Objects;
import java.util.function.Supplier;

/**
 * The result of one replicate, or of one method in a replicate.
 *
 * @param failure the cause if it failed, and otherwise empty
 */
public record Outcome(double[] values, String failure) {
  public boolean failed() {
    return !failure.isEmpty();
  }

  /** Runs some work, and turns bad data or a singular matrix into a failure. */
  public static Outcome of(Supplier<double[]> work) {
    try {
      return new Outcome(work.get(), "");
    } catch (IllegalArgumentException | ArithmeticException e) {
      return new Outcome(new double[0], Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }
}
