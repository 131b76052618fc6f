package ngk.internal.model.kernel;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Matrices;

/**
 * Predictions of the treatments from the other variables, each a feature. They are combinations of
 * those variables' linear and nonlinear features.
 *
 * @param variables the columns that predict
 * @param curved whether the predictions use nonlinear features besides the linear ones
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

  /** Returns each numeric column's linear feature, and each factor's level indicators. */
  public double[][] lines(Inputs rows) {
    return withoutMissingIndicators(rows.as(Terms.TREND));
  }

  public double[][] bends(Inputs rows) {
    return curved ? withoutMissingIndicators(rows.as(new FlexibleTerm())) : new double[0][];
  }

  /**
   * Returns the variables' features without their missingness indicators, since a background column
   * may be absent. A missing cell is at the mean.
   */
  private double[][] withoutMissingIndicators(Inputs rows) {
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
   * Returns, in order: whether the term is curved, the numbers of treatments and of variables, the
   * variables, and the coefficients.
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
