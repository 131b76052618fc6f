package ngk.internal.frontend.plot;

import java.util.List;
import ngk.internal.data.table.Moments;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A column's effect in each interval of time, beside the constant effect that the model gives it.
 */
final class ProportionalityPlot {
  private static final int MOST_BINS = 8;
  private static final int EVENTS_IN_A_BIN = 15;

  private ProportionalityPlot() {}

  static Panel of(Proportionality column) {
    double[] times = column.test().times();
    double[] effects = Vectors.shifted(column.test().departures(), column.effectSd());
    List<int[]> bins =
        Thinning.bins(times, Math.max(2, Math.min(MOST_BINS, times.length / EVENTS_IN_A_BIN)));
    double[] x = Thinning.means(bins, times);
    double[] y = Thinning.means(bins, effects);
    double sd = Moments.of(effects).norm() / Math.sqrt(effects.length);
    double[] halfWidths =
        Vectors.of(x.length, b -> PredictionChecks.Z * sd / Math.sqrt(bins.get(b).length));
    double[] lower = Vectors.plus(y, -1, halfWidths);
    double[] upper = Vectors.plus(y, 1, halfWidths);
    return Panel.of(
        Names.shortened(column.name()) + ", " + column.evidence(),
        Axis.around("time of the events", x),
        Axis.around(
            "effect (log risk per SD), 95% interval",
            lower, upper, new double[] {column.effectSd()}),
        List.of(
            Layer.hline(column.effectSd()).dash("dashed"),
            Layer.segments(x, lower, x, upper),
            Layer.points(x, y)));
  }
}
