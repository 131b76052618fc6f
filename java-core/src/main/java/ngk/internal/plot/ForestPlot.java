package ngk.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.linalg.Indices;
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
    return Vectors.of(count, row -> ratio ? Math.log(values[row]) : values[row]);
  }

  /** Ticks at the powers of the least round factor that leaves them room. */
  private static Axis logarithmic(Axis axis) {
    double span = axis.limits()[1] - axis.limits()[0];
    double step =
        Arrays.stream(new double[] {1.01, 1.05, 1.1, 1.25, 1.5, 2, 4, 10})
            .map(Math::log)
            .filter(log -> span / log <= 6)
            .findFirst()
            .orElse(Math.log(10) * Math.ceil(span / 6 / Math.log(10)));
    int[] powers =
        Indices.range(
            (int) Math.ceil(axis.limits()[0] / step),
            (int) Math.floor(axis.limits()[1] / step) + 1);
    double[] ticks = Vectors.of(powers.length, i -> powers[i] * step);
    return axis.named(
        ticks, Arrays.stream(ticks).mapToObj(log -> Axis.figures(Math.exp(log), 3)).toList());
  }
}
