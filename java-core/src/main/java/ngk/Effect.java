package ngk;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.result.EffectRecord;
import ngk.internal.numerics.linalg.Matrices;

/**
 * Partial dependence: the predictor averaged over training rows, with one or two variables held at
 * the values of a grid. It is on the scale of {@link Prediction#link}.
 */
public final class Effect {
  private final EffectRecord result;

  Effect(EffectRecord result) {
    this.result = result;
  }

  private Optional<EffectRecord.Axis> axis(int variable) {
    return variable == 0 ? Optional.of(result.x()) : result.y();
  }

  /**
   * Returns the grid of variable 0 or 1; for a factor, positions in its {@link #levels}. A curve's
   * grid ends with NaN if the variable has missing cells.
   */
  public double[] grid(int variable) {
    return axis(variable).map(axis -> axis.grid().clone()).orElse(new double[0]);
  }

  /** Returns the labels of variable 0 or 1, or none if it is numeric. */
  public List<String> levels(int variable) {
    return axis(variable).map(EffectRecord.Axis::levels).orElse(List.of());
  }

  /** Returns the effect at each grid point. On a surface the first variable changes fastest. */
  public double[] values() {
    return result.values().clone();
  }

  /**
   * Returns how many numbers each array has for a point: 1, or the multinomial family's classes.
   */
  public int width() {
    return result.width();
  }

  /** Returns the times of {@link #survival}; none unless the options asked for curves. */
  public double[] times() {
    return result.curves().map(curves -> curves.times().clone()).orElse(new double[0]);
  }

  /** Returns the mean probability of no event yet, grid points by {@link #times}. */
  public double[][] survival() {
    return byPoint(EffectRecord.Curves::survival);
  }

  /** Returns the lower edge of the pointwise band of {@link #survival}; none for a surface. */
  public double[][] survivalLower() {
    return byPoint(EffectRecord.Curves::survivalLower);
  }

  /** Returns the upper edge of the pointwise band of {@link #survival}; none for a surface. */
  public double[][] survivalUpper() {
    return byPoint(EffectRecord.Curves::survivalUpper);
  }

  private double[][] byPoint(Function<EffectRecord.Curves, double[]> part) {
    EffectRecord.Curves curves =
        result
            .curves()
            .orElseThrow(
                () -> Checks.bad("Set the option times or survival to get survival curves."));
    return Matrices.split(part.apply(curves), result.values().length / width());
  }

  /** Returns the lower edge of a curve's pointwise band; none for a surface. */
  public double[] lower() {
    return result.band().map(band -> band.lower().clone()).orElse(new double[0]);
  }

  /** Returns the upper edge of a curve's pointwise band; none for a surface. */
  public double[] upper() {
    return result.band().map(band -> band.upper().clone()).orElse(new double[0]);
  }

  /** Returns the effect as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }
}
