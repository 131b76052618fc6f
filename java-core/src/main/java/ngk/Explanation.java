package ngk;

import java.util.List;
import ngk.internal.frontend.result.ExplanationRecord;
import ngk.internal.numerics.linalg.Matrices;

/** Shapley contributions, which with the base add up to each row's {@link Prediction#link}. */
public final class Explanation {
  private final ExplanationRecord result;

  Explanation(ExplanationRecord result) {
    this.result = result;
  }

  /** Returns the names of the variables and covariates, then of the background and the base. */
  public List<String> parts() {
    return result.parts();
  }

  /** Returns rows by {@link #parts}. With several predictors, a row has {@link #width} lines. */
  public double[][] values() {
    int lines = result.values().length / parts().size();
    return lines == 0 ? new double[0][] : Matrices.split(result.values(), lines);
  }

  /** Returns the number of predictors: 1, or the multinomial family's classes. */
  public int width() {
    return result.width();
  }

  /** Returns what the user should know about the rows, such as an unseen level. */
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the explanation as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }
}
