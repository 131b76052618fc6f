package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.studies.validate.CalibrationTable;
import ngk.internal.studies.validate.Drift;
import ngk.internal.studies.validate.HeldOutScores;

/**
 * How well a fit predicts rows that it has not seen.
 *
 * @param classes the labels of several classes or causes
 * @param time for survival, the time by which events are predicted, in the response's unit
 * @param quantile the quantile that was fitted
 * @param selection after a cross-validation, the share of the folds in which each column was
 *     selected
 * @param folds the number of folds, or 0 for new rows
 */
public record ValidationRecord(
    HeldOutScores scores,
    CalibrationTable calibration,
    Predictions predictions,
    Drift drift,
    Selection selection,
    List<String> classes,
    Optional<Double> time,
    Optional<Double> quantile,
    double level,
    int folds,
    List<String> warnings) {
  /**
   * The predictions that were scored. {@code link} and {@code mean} are rows by predictors and by
   * outputs.
   *
   * @param rows their positions in the data
   * @param folds each row's fold; none for new rows
   */
  public record Predictions(
      int[] rows, int[] folds, double[] link, double[] mean, double[] lower, double[] upper) {}

  /** A share for each of some columns. */
  public record Selection(List<String> columns, double[] frequencies) {}
}
