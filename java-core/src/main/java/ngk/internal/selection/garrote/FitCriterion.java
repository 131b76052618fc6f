package ngk.internal.selection.garrote;

import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** A criterion that needs only a point's misfit and degrees of freedom. */
public record FitCriterion(String name, Formula formula) implements Criterion {
  /** log RSS + df·log(n)/n. For two classes, deviance/n replaces log RSS. */
  public static final FitCriterion BIC =
      new FitCriterion(
          "bic",
          (path, misfit, df, n) ->
              path.sample().family().dispersionRule().criterion(misfit, n) + df * Math.log(n) / n);

  /** Mallows' (RSS + 2·df·σ²)/n, which is AIC/n for two classes. */
  public static final FitCriterion CP =
      new FitCriterion("cp", (path, misfit, df, n) -> (misfit + 2 * df * path.dispersion()) / n);

  /** n·RSS/(n − df)². */
  public static final FitCriterion GCV =
      new FitCriterion("gcv", (path, misfit, df, n) -> n * misfit / ((n - df) * (n - df)));

  /** The criterion at one point. */
  @FunctionalInterface
  public interface Formula {
    double value(GarrotePath path, double misfit, double df, int n);
  }

  @Override
  public double[] values(GarrotePath path, Workers workers) {
    return values(path);
  }

  public double[] values(GarrotePath path) {
    return Vectors.of(
        path.points().size(),
        i -> formula.value(path, path.misfit()[i], path.df()[i], path.sample().count()));
  }
}
