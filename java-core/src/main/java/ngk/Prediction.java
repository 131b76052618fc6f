package ngk;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.numerics.linalg.Matrices;

/**
 * Predictions for new rows. Standard errors and intervals are there only if the options asked for
 * an interval. They take the selected set and its scales as given.
 */
public final class Prediction {
  private final PredictionRecord result;

  Prediction(PredictionRecord result) {
    this.result = result;
  }

  /**
   * Returns the expected response or the quantile; for two classes, the probability of the second;
   * for more classes, the probabilities of all, row after row; for times to an event, the relative
   * risk.
   */
  public double[] mean() {
    return result.mean().clone();
  }

  /**
   * Returns the linear predictor η, such as the log odds, the log of a mean count or the log risk.
   */
  public double[] link() {
    return result.link().clone();
  }

  /** Returns how many numbers {@link #mean} has for a row: 1, or one for each class or cause. */
  public int width() {
    return result.width();
  }

  /** Returns the probability of no event yet, rows by the options' {@code times}. */
  public double[][] survival() {
    return Matrices.split(curves().survival(), rows());
  }

  /**
   * Returns the lower confidence limits of {@link #survival}, which allow for the baseline hazard.
   */
  public double[][] survivalLower() {
    uncertain("the limits of survival");
    return Matrices.split(curves().survivalLower(), rows());
  }

  /** Returns the upper confidence limits of {@link #survival}. */
  public double[][] survivalUpper() {
    uncertain("the limits of survival");
    return Matrices.split(curves().survivalUpper(), rows());
  }

  /** Returns the probability of having ended in each cause, rows by times by causes. */
  public double[][][] incidence() {
    return Arrays.stream(Matrices.split(curves().incidence(), rows()))
        .map(row -> Matrices.split(row, row.length / width()))
        .toArray(double[][][]::new);
  }

  private int rows() {
    return result.mean().length / width();
  }

  private PredictionRecord.Curves curves() {
    return result
        .curves()
        .orElseThrow(() -> Checks.bad("Set the option times to get survival probabilities."));
  }

  /** Returns the standard error of {@link #mean}, without the noise of a new observation. */
  public double[] standardErrors() {
    return uncertain("standard_errors").standardErrors().clone();
  }

  /** Returns the lower end of each interval. */
  public double[] lower() {
    return uncertain("lower").lower().clone();
  }

  /** Returns the upper end of each interval. */
  public double[] upper() {
    return uncertain("upper").upper().clone();
  }

  /** Returns what the user should know, such as that a level is new to the model. */
  public List<String> warnings() {
    return result.warnings();
  }

  private PredictionRecord.Intervals uncertain(String name) {
    return result
        .intervals()
        .orElseThrow(
            () ->
                Checks.bad(
                    "Set the option interval to \"confidence\" or \"prediction\" to get %s.",
                    name));
  }

  /** Returns the predictions as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }
}
