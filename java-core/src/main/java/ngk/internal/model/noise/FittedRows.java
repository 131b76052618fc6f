package ngk.internal.model.noise;

import ngk.internal.data.table.Dataset;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The final fit on its own rows, from which the noise model takes σ and the errors.
 *
 * @param table the rows as the user gave them
 * @param given the same rows as a kernel machine sees them, with the user's weights
 * @param oneMinusLeverage one minus the leverage, for each predictor and row
 * @param centre what was taken off the response before the fit
 * @param eta the predictor at which the model predicts, on the scale of the transform
 * @param heldOut each row's η from a fit without that row
 * @param hyperparameterDf the degrees of freedom that fitting the kernels' scales spent
 */
public record FittedRows(
    Dataset table,
    Sample given,
    Kernel kernel,
    Machine machine,
    double[][] oneMinusLeverage,
    double centre,
    double[][] eta,
    double[][] heldOut,
    double hyperparameterDf) {
  /** The residual degrees of freedom, if the hyperparameters were known. */
  public double residualDf() {
    return machine.residualDf(oneMinusLeverage);
  }

  /**
   * The estimate of σ from a weighted sum of squared residuals. The hyperparameters take their
   * degrees of freedom from the residual ones, but never more than half.
   */
  double sigma(double squares) {
    double df = residualDf();
    return Math.sqrt(squares / Math.max(df - hyperparameterDf, df / 2));
  }

  /**
   * How much larger the errors of new rows are than the leave-one-out errors, whose rows also chose
   * the hyperparameters. This is the root of Akaike's final prediction error.
   */
  double optimism() {
    double spent = Math.min(0.5, hyperparameterDf / table.observations());
    return Math.sqrt((1 + spent) / (1 - spent));
  }

  /** Each row's response less its held-out η, on the scale of the transform. */
  public double[] heldOutErrors() {
    return Vectors.plus(Vectors.shifted(machine.sample().y(), centre), -1, heldOut[0]);
  }
}
