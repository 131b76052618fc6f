package ngk.internal.frontend.result;

import java.util.List;
import ngk.internal.frontend.io.Flat;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.studies.cosso.CossoModel;

/** All that COSSO found. */
public record CossoRecord(
    @Flat Basics basics,
    String criterion,
    List<String> components,
    double[] weights,
    double budget,
    double lambda0,
    Path path,
    Spline model) {
  /** The path; {@code weights} is points by components. */
  public record Path(@Flat PathFit fit, double[] budgets, double[] weights) {}

  /** The saved form of a {@link CossoModel}. */
  public record Spline(
      int[] levels,
      double[] minima,
      double[] ranges,
      int[] first,
      int[] second,
      double[] weights,
      double[] basis,
      double[] coefficients,
      double intercept) {
    public static Spline of(CossoModel model) {
      return new Spline(
          model.levels(),
          model.minima(),
          model.ranges(),
          model.first(),
          model.second(),
          model.weights(),
          Matrices.flatten(model.basis()),
          model.coefficients(),
          model.intercept());
    }

    public CossoModel on(int[] selected) {
      return new CossoModel(
          selected,
          levels,
          minima,
          ranges,
          first,
          second,
          weights,
          Matrices.split(basis, selected.length),
          coefficients,
          intercept);
    }

    /** Each selected column's part of the budget. The two columns of a pair share its weight. */
    public double[] spent() {
      double[] spent = new double[levels.length];
      for (int c = 0; c < weights.length; c++) {
        spent[first[c]] += weights[c] / 2;
        spent[second[c] < 0 ? first[c] : second[c]] += weights[c] / 2;
      }
      return spent;
    }
  }
}
