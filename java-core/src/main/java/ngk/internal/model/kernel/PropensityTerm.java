package ngk.internal.model.kernel;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Matrices;

/**
 * Predictions of the treatments from the other variables, each a feature. They are combinations of
 * those variables' lines and bends.
 *
 * @param variables the columns that predict
 * @param curved whether they have bends besides their lines
 * @param coefficients for each treatment, one for each of the {@link #lines} and then the {@link
 *     #bends}
 */
public record PropensityTerm(int[] variables, boolean curved, double[][] coefficients)
    implements FixedTerm {
  static final PropensityTerm NONE = new PropensityTerm(new int[0], false, new double[0][]);

  @Override
  public String name() {
    return "propensity";
  }

  /** Each column's line, or a factor's levels. */
  public double[][] lines(Inputs rows) {
    return unmarked(rows.as(Terms.TREND));
  }

  public double[][] bends(Inputs rows) {
    return curved ? unmarked(rows.as(new FlexibleTerm())) : new double[0][];
  }

  /** A missing cell is at the mean and has no mark, since a background column may be absent. */
  private double[][] unmarked(Inputs rows) {
    return Arrays.stream(variables)
        .boxed()
        .flatMap(
            j ->
                Arrays.stream(
                    rows.features(j), 0, rows.features(j).length - (rows.hasMissing(j) ? 1 : 0)))
        .toArray(double[][]::new);
  }

  @Override
  public double[][] features(Inputs rows) {
    double[][] predictors = Matrices.stack(lines(rows), bends(rows));
    return Matrices.of(
        coefficients.length, t -> Matrices.combine(predictors, coefficients[t], rows.rowCount()));
  }

  /**
   * Whether it is curved, the counts of treatments and variables, the variables, the coefficients.
   */
  @Override
  public double[] settings() {
    return Matrices.flatten(
        new double[][] {
          {curved ? 1 : 0, coefficients.length, variables.length},
          Arrays.stream(variables).asDoubleStream().toArray(),
          Matrices.flatten(coefficients)
        });
  }

  @Override
  public Term withSettings(double[] settings) {
    int end = 3 + (int) settings[2];
    return new PropensityTerm(
        Arrays.stream(settings, 3, end).mapToInt(j -> (int) j).toArray(),
        settings[0] == 1,
        Matrices.split(Arrays.copyOfRange(settings, end, settings.length), (int) settings[1]));
  }
}
