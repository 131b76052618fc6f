package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ngk.internal.frontend.report.ContrastReport;
import ngk.internal.frontend.report.ScaleNames;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** A table of contrasts as points with their intervals. Ratios have a logarithmic axis. */
public final class ForestPlot {
  private static final double INCHES = 4;

  private ForestPlot() {}

  public static Figure of(ContrastRecord table, ScaleNames scales) {
    if (table.variables().isEmpty()) {
      return Figure.saying("No variable is selected.");
    }
    boolean ratio = table.scale().equals("ratio");
    double[] estimates = placed(table.estimates(), ratio);
    ForestLines lines = ForestLines.of(table, Vectors.map(estimates, Math::abs));
    int[] drawn = Indices.where(lines.rows().length, i -> lines.rows()[i] != ForestLines.HEADING);
    int[] shown = Arrays.stream(drawn).map(line -> lines.rows()[line]).toArray();
    double[] rows = Vectors.of(drawn.length, i -> drawn[i]);
    double[] centre = Vectors.take(estimates, shown);
    double[] lower = Vectors.take(placed(table.lower(), ratio), shown);
    double[] upper = Vectors.take(placed(table.upper(), ratio), shown);
    List<String> names = lines.labels();
    List<String> figures =
        Arrays.stream(shown)
            .mapToObj(
                row ->
                    ContrastReport.estimate(table, row)
                        + " ("
                        + ContrastReport.interval(table, row)
                        + ")")
            .toList();
    Axis across =
        Axis.around(
            quantity(table.scale(), table.times().length > 0, !table.classes().isEmpty(), scales)
                + ", with "
                + Axis.figures(100 * table.level(), 4)
                + "% interval",
            lower,
            upper,
            new double[1]);
    return Figure.of(
        INCHES + 0.6 + Names.inches(names) + Names.inches(figures),
        1.3 + 0.25 * names.size(),
        Panel.of(
                shown.length < estimates.length
                    ? shown.length + " of " + estimates.length + ": each variable's largest"
                    : "",
                ratio ? logarithmic(across) : across.tickedToFit(INCHES),
                Axis.rows(names),
                List.of(
                    Layer.vline(0).dash("dashed"),
                    Layer.segments(lower, rows, upper, rows).size(1.3),
                    Layer.points(centre, rows).size(1.2)))
            .withRight(Axis.rows(names).named(rows, figures)));
  }

  /**
   * The words for a comparison on some scale. {@code timed} is whether it is one of survival, and
   * {@code byClass} whether it has classes or causes.
   */
  static String quantity(String scale, boolean timed, boolean byClass, ScaleNames scales) {
    return switch (scale) {
      case "ratio" -> scales.ratio();
      case "restricted_mean" -> "difference in restricted mean survival time";
      case "response" ->
          "difference in "
              + (timed ? (byClass ? "cumulative incidence" : "survival") : scales.mean());
      default -> "difference in " + scales.predictor();
    };
  }

  static double[] placed(double[] values, boolean ratio) {
    return ratio ? Vectors.map(values, v -> Math.log(Vectors.clamp(v, 1e-300, 1e300))) : values;
  }

  /** Round ratios as ticks: evenly spaced, or 1, 2 and 5 in each decade, or powers of ten. */
  static Axis logarithmic(Axis axis) {
    double low = axis.limits()[0] / Math.log(10);
    double high = axis.limits()[1] / Math.log(10);
    int stride = (int) Math.ceil((high - low) / 5);
    double[] ratios =
        high - low < 0.8
            ? Axis.between("", Math.pow(10, low), Math.pow(10, high)).ticked().ticks()
            : IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                .filter(power -> power % stride == 0)
                .boxed()
                .flatMapToDouble(
                    power ->
                        DoubleStream.of(1, 2, 5)
                            .limit(high - low < 2.4 ? 3 : 1)
                            .map(digit -> digit * Math.pow(10, power)))
                .filter(ratio -> Math.log10(ratio) >= low && Math.log10(ratio) <= high)
                .toArray();
    return axis.named(
        Vectors.map(ratios, Math::log),
        Arrays.stream(ratios).mapToObj(ratio -> Axis.figures(ratio, 6)).toList());
  }
}
