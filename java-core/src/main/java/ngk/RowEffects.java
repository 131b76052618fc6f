package ngk;

import java.util.List;
import ngk.internal.frontend.result.RowEffectsRecord;

/**
 * The effect of one variable in single rows, with intervals. Each array has {@link #width} values
 * for each row: one for each of the options' times, and within it for each class or cause.
 */
public final class RowEffects {
  private final RowEffectsRecord result;

  RowEffects(RowEffectsRecord result) {
    this.result = result;
  }

  /** Returns each row's position in the data, counted from 0. */
  public int[] rows() {
    return result.rows().clone();
  }

  /** Returns how many effects a row has. */
  public int width() {
    return Math.max(1, result.times().length) * Math.max(1, result.classes().size());
  }

  /** Returns the differences or ratios. */
  public double[] estimates() {
    return result.estimates().clone();
  }

  /** Returns the standard errors; for a ratio, by the delta method. */
  public double[] standardErrors() {
    return result.standardErrors().clone();
  }

  /** Returns the lower limit of each interval. */
  public double[] lower() {
    return result.lower().clone();
  }

  /** Returns the upper limit of each interval. */
  public double[] upper() {
    return result.upper().clone();
  }

  /** Returns what the user should know, such as that a value lies outside the data. */
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the effects as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }
}
