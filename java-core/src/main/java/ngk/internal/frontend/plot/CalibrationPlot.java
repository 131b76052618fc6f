package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.result.ValidationRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.studies.validate.CalibrationTable;

/** A validation's calibration, with a panel for each class or cause. */
public final class CalibrationPlot {
  private static final int MOST_PANELS = 12;

  private CalibrationPlot() {}

  public static Figure of(ValidationRecord found) {
    CalibrationTable table = found.calibration();
    if (table.outputs().length == 0) {
      return Figure.saying("Matched sets and rows with entry times have no calibration.");
    }
    return Figure.of(
        3,
        4.4,
        4.2,
        Arrays.stream(Indices.union(table.outputs()))
            .limit(MOST_PANELS)
            .mapToObj(output -> panel(found, output))
            .toList());
  }

  private static Panel panel(ValidationRecord found, int output) {
    CalibrationTable table = found.calibration();
    int[] bins = Indices.where(table.outputs().length, b -> table.outputs()[b] == output);
    double[] x = Vectors.take(table.predicted(), bins);
    double[] lower = Vectors.take(table.lower(), bins);
    double[] upper = Vectors.take(table.upper(), bins);
    String quantity =
        found.time().map(time -> " risk by the time " + Axis.figures(time, 4)).orElse("");
    String level = ", " + Axis.figures(100 * found.level(), 4) + "% interval";
    boolean ofQuantile = found.quantile().isPresent();
    Axis across =
        ofQuantile
            ? Axis.around("predicted quantile", x)
            : Axis.around("predicted" + quantity, x, lower, upper);
    return Panel.of(
        found.classes().isEmpty() ? "Calibration" : Names.shortened(found.classes().get(output)),
        across,
        ofQuantile
            ? Axis.share("share below" + level)
            : Axis.around("observed" + level, x, lower, upper),
        List.of(
            ofQuantile
                ? Layer.hline(found.quantile().orElseThrow()).dash("dashed")
                : PredictionChecks.diagonal(across),
            Layer.segments(x, lower, x, upper),
            Layer.points(x, Vectors.take(table.observed(), bins))));
  }
}
