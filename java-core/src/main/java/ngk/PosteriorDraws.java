package ngk;

import java.util.List;
import ngk.internal.frontend.result.DrawsRecord;
import ngk.internal.numerics.linalg.Matrices;

/**
 * Joint draws of the predictor or the mean at some rows. They do not include the noise of new
 * responses.
 */
public final class PosteriorDraws {
  private final DrawsRecord result;

  PosteriorDraws(DrawsRecord result) {
    this.result = result;
  }

  /**
   * Returns draws by rows, with {@link #width} values for each row, or for each of its times in
   * turn.
   */
  public double[][] values() {
    return Matrices.split(result.values(), result.count());
  }

  /** Returns how many values a row has: 1, or one for each class. */
  public int width() {
    return result.width();
  }

  /** Returns what the user should know about the rows, such as an unseen level. */
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the draws as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }
}
