package ngk.internal.kernel;

import java.util.Arrays;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * Predictions of the treatments from the other variables, each a feature. They are combinations of
 * those variables' lines and bends.
 *
 * @param variables the variables that predict, with the background among them
 * @param curved whether they have bends besides their lines
 * @param coefficients for each treatment, one for each of {@link #predictors}
 */
public record PropensityTerm(int[] variables, boolean curved, double[][] coefficients)
    implements FixedTerm {
  static final PropensityTerm NONE = new PropensityTerm(new int[0], false, new double[0][]);

  @Override
  public String name() {
    return "propensity";
  }

  /** The lines, and then any bends. A selected variable weighs as much as a few of the others. */
  public double[][] predictors(Inputs rows) {
    double[] scales =
        Vectors.of(
            variables.length,
            v -> variables[v] == Background.VARIABLE ? 1 : 1.0 / (variables.length + 2));
    double[][] lines =
        rows.as(curved ? Terms.TREND : Terms.LINEAR).scaledFeatures(variables, scales);
    return curved
        ? Matrices.stack(lines, rows.as(Terms.BEND).scaledFeatures(variables, scales))
        : lines;
  }

  @Override
  public double[][] features(Inputs rows) {
    double[][] predictors = predictors(rows);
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
