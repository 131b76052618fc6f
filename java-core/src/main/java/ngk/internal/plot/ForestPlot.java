package ngk.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ngk.internal.linalg.Vectors;
import ngk.internal.report.ContrastReport;
import ngk.internal.result.ContrastRecord;

/** A table of contrasts as points with their intervals. Ratios have a logarithmic axis. */
public final class ForestPlot {
  private static final int MOST_ROWS = 40;
  private static final int COMPARISON_LETTERS = 56;
  private static final double INCHES = 4;

  private ForestPlot() {}

  /** {@code predictor} names the scale of the link. */
  public static Figure of(ContrastRecord table, String predictor) {
    int count = Math.min(MOST_ROWS, table.variables().size());
    if (count == 0) {
      return Figure.saying("No variable is selected.");
    }
    boolean ratio = table.scale().equals("ratio");
    double[] rows = Vectors.of(count, row -> row);
    double[] centre = placed(table.estimates(), count, ratio);
    double[] lower = placed(table.lower(), count, ratio);
    double[] upper = placed(table.upper(), count, ratio);
    List<String> names =
        IntStream.range(0, count)
            .mapToObj(
                row ->
                    Names.shortened(table.variables().get(row))
                        + ": "
                        + Names.shortened(table.comparison(row), COMPARISON_LETTERS))
            .toList();
    List<String> figures =
        IntStream.range(0, count)
            .mapToObj(
                row ->
                    ContrastReport.estimate(table, row)
                        + " ("
                        + ContrastReport.interval(table, row)
                        + ")")
            .toList();
    String quantity =
        switch (table.scale()) {
          case "ratio" -> predictor.replace("log ", "").replace("risk", "hazard") + " ratio";
          case "response" -> "difference in mean";
          default -> "difference in " + predictor;
        };
    Axis across =
        Axis.around(
            quantity + ", with " + Axis.figures(100 * table.level(), 4) + "% interval",
            lower,
            upper,
            new double[1]);
    return Figure.of(
        INCHES + 0.6 + Names.inches(names) + Names.inches(figures),
        1.3 + 0.3 * count,
        Panel.of(
                StrengthPlots.part("first", count, table.variables().size()),
                ratio ? logarithmic(across) : across.tickedToFit(INCHES),
                Axis.rows(names),
                List.of(
                    Layer.vline(0).dash("dashed"),
                    Layer.segments(lower, rows, upper, rows).size(1.3),
                    Layer.points(centre, rows).size(1.2)))
            .withRight(Axis.rows(figures)));
  }

  private static double[] placed(double[] values, int count, boolean ratio) {
    return Vectors.of(
        count, row -> ratio ? Math.log(Vectors.clamp(values[row], 1e-300, 1e300)) : values[row]);
  }

  /** Round ratios as ticks: evenly spaced, or 1, 2 and 5 in each decade, or powers of ten. */
  private static Axis logarithmic(Axis axis) {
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
