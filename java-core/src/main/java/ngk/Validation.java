package ngk;

import java.util.List;
import java.util.Map;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.report.ValidationReport;
import ngk.internal.frontend.result.ValidationRecord;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.studies.validate.CalibrationTable;

/** How well a fit predicts rows that it has not seen. It prints as a report. */
public final class Validation {
  private final ValidationRecord result;

  Validation(ValidationRecord result) {
    this.result = result;
  }

  /**
   * Returns those that apply of r2, rmse, deviance, auc, brier, concordance, calibration_slope and
   * coverage.
   */
  public Map<String, Double> scores() {
    return Lists.byName(result.scores().names(), result.scores().estimates());
  }

  /** Returns the standard error of each of the {@link #scores}. */
  public Map<String, Double> standardErrors() {
    return Lists.byName(result.scores().names(), result.scores().standardErrors());
  }

  /**
   * Returns a line for each bin of the predictions: the mean prediction, the mean response, and its
   * lower and upper limit.
   */
  public double[][] calibration() {
    CalibrationTable table = result.calibration();
    return Matrices.transpose(
        new double[][] {table.predicted(), table.observed(), table.lower(), table.upper()},
        4,
        table.outputs().length);
  }

  /** Returns the positions in the data of the rows that were predicted. */
  public int[] rows() {
    return result.predictions().rows().clone();
  }

  /**
   * Returns the predicted means or probabilities of those rows, row after row; for survival, the
   * risks by the time.
   */
  public double[] predictions() {
    return result.predictions().mean().clone();
  }

  /**
   * Returns each column's population stability index between the training rows and the new ones,
   * the largest first.
   */
  public Map<String, Double> drift() {
    return Lists.byName(result.drift().columns(), result.drift().indices());
  }

  /**
   * Returns, after a cross-validation, the share of the folds in which each column was selected.
   */
  public Map<String, Double> selection() {
    return Lists.byName(result.selection().columns(), result.selection().frequencies());
  }

  /** Returns what the user should know, such as that the new rows have an unseen level. */
  public List<String> warnings() {
    return result.warnings();
  }

  /** Returns the validation as named arrays, from which {@link Ngk#plot} draws the calibration. */
  public Fields toFields() {
    return Fields.of(result);
  }

  @Override
  public String toString() {
    return ValidationReport.of(result);
  }
}
