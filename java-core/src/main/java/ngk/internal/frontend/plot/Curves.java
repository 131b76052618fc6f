package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import ngk.internal.frontend.result.CossoRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;

/**
 * The path of any kind of model.
 *
 * @param values points by names
 * @param selected positions in {@code names}
 * @param chosen the point that the criterion chose
 */
public record Curves(
    String quantity,
    double[][] values,
    List<String> names,
    int[] selected,
    int chosen,
    Series tuning,
    Series criterion) {
  /** A quantity at each point of the path. */
  public record Series(String name, double[] values) {}

  public static Curves of(FitRecord fit) {
    FitRecord.Path path = fit.garrote().path();
    return new Curves(
        "scale",
        Matrices.split(path.scales(), path.lambdas().length),
        fit.basics().names(),
        fit.basics().selectedPositions(),
        path.chosen(),
        logOf(path.lambdas()),
        criterion(fit.garrote().criterion(), path.criterion()));
  }

  public static Curves of(CossoRecord fit) {
    CossoRecord.Path path = fit.path();
    return new Curves(
        "weight",
        Matrices.split(path.weights(), path.budgets().length),
        fit.components(),
        nonzero(fit.weights()),
        path.fit().chosen(),
        new Series("budget M", path.budgets()),
        criterion(fit.criterion(), path.fit().criterion()));
  }

  public static Curves of(LassoRecord fit) {
    LassoRecord.Path path = fit.path();
    return new Curves(
        "coefficient",
        Matrices.split(path.coefficients(), path.lambdas().length),
        fit.terms(),
        nonzero(fit.coefficients()),
        path.fit().chosen(),
        logOf(path.lambdas()),
        criterion(fit.criterion(), path.fit().criterion()));
  }

  private static int[] nonzero(double[] values) {
    return Indices.where(values.length, j -> values[j] != 0);
  }

  private static Series logOf(double[] lambdas) {
    return new Series("log λ", Arrays.stream(lambdas).map(Math::log).toArray());
  }

  private static Series criterion(String name, double[] values) {
    String shown =
        switch (name) {
          case "cv" -> "CV error";
          case "cp" -> "Cp";
          default -> name.toUpperCase(Locale.ROOT);
        };
    return new Series(shown, values);
  }

  double[] of(int name) {
    return Arrays.stream(values).mapToDouble(point -> point[name]).toArray();
  }

  double[] norms() {
    return Arrays.stream(values)
        .mapToDouble(point -> Arrays.stream(point).map(Math::abs).sum())
        .toArray();
  }
}
