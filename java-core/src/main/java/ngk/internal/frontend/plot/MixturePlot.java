package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.report.ScaleNames;
import ngk.internal.frontend.result.ContrastRecord;

/** The overall effect of a set of columns as they move together along their quantiles. */
public final class MixturePlot {
  private static final int FEWEST_LEVELS = 3;

  private MixturePlot() {}

  /** Whether a table of contrasts between quantile levels is one set's effect at several levels. */
  public static boolean suits(ContrastRecord table) {
    double[] levels = table.at().values();
    return table.variables().stream().distinct().count() == 1
        && levels.length >= FEWEST_LEVELS
        && Arrays.stream(levels).filter(Double::isFinite).distinct().count() == levels.length;
  }

  public static Figure of(ContrastRecord table, ScaleNames scales) {
    boolean ratio = table.scale().equals("ratio");
    double[] levels = table.at().values();
    double[] lower = ForestPlot.placed(table.lower(), ratio);
    double[] upper = ForestPlot.placed(table.upper(), ratio);
    Axis upward =
        Axis.around(
            ForestPlot.quantity(table.scale(), table.times().length > 0, false, scales),
            lower,
            upper,
            new double[1]);
    return Figure.of(
        6,
        4,
        Panel.of(
            Names.shortened(table.variables().get(0), 40)
                + ", against "
                + table.reference().labels().get(0),
            Axis.around(
                "quantile, with " + Axis.figures(100 * table.level(), 4) + "% intervals", levels),
            ratio ? ForestPlot.logarithmic(upward) : upward,
            List.of(
                Layer.hline(0).dash("dashed"),
                Layer.segments(levels, lower, levels, upper).size(1.3),
                Layer.points(levels, ForestPlot.placed(table.estimates(), ratio)).size(1.2))));
  }
}
