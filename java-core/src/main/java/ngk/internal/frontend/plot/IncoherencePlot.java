package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.result.IncoherenceRecord;

/** The incoherence condition over λ and over λ0, then the lasso's path and NGK's. */
public final class IncoherencePlot {
  private IncoherencePlot() {}

  public static Figure of(IncoherenceRecord result) {
    Panel lasso = PathPlots.againstNorm(Curves.of(result.lassoFit()));
    Panel ngk = PathPlots.againstNorm(Curves.of(result.ngkFit()));
    return Figure.of(
        2,
        PathPlots.WIDTH,
        PathPlots.HEIGHT,
        List.of(
            condition(result, "λ", result.lambdas(), result.overLambda(), result.lambda()),
            condition(result, "λ0", result.lambda0s(), result.overLambda0(), result.lambda0()),
            lasso.titled("Lasso by BIC: " + lasso.title()),
            ngk.titled("NGK by BIC: " + ngk.title())));
  }

  private static Panel condition(
      IncoherenceRecord result, String symbol, double[] grid, double[] values, double fitted) {
    double[] x = Arrays.stream(grid).map(Math::log).toArray();
    return Panel.of(
        "",
        Axis.around("log " + symbol, x),
        Axis.around("value of the condition", values, new double[] {0, 1, result.lasso()})
            .withStrip(0.25),
        List.of(
            Layer.line(x, values).legend("NGK"),
            Layer.point(Math.log(fitted), result.ngk()).legend("as fitted"),
            Layer.hline(result.lasso()).colour(Colours.ACCENT).dash("dashed").legend("lasso"),
            Layer.hline(1).dash("dotted").legend("holds up to 1")));
  }
}
