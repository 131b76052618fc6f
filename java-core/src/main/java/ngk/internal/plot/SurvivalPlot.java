package ngk.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.result.EffectRecord;

/** Survival over time, averaged over the rows with one variable held at each of a few values. */
public final class SurvivalPlot {
  private static final int MOST_LEVELS = 6;
  private static final double[] QUANTILES = {0.1, 0.5, 0.9};

  /**
   * One variable's curves.
   *
   * @param survival the points of the variable's grid by times
   * @param rows its value in each row
   */
  public record Curves(
      EffectRecord.Axis variable, double[] times, double[] survival, double[] rows) {}

  private SurvivalPlot() {}

  public static Figure of(List<Curves> variables, int selected) {
    return Figure.of(
            variables.size() == 4 ? 2 : 3,
            4.2,
            3.5,
            variables.stream().map(SurvivalPlot::panel).toList())
        .titled(StrengthPlots.part("most important", variables.size(), selected));
  }

  private static Panel panel(Curves curves) {
    EffectRecord.Axis variable = curves.variable();
    double[] times = curves.times();
    int[] points = points(curves);
    List<Layer> layers = new ArrayList<>();
    for (int point : points) {
      double value = variable.grid()[point];
      String label =
          variable.levels().isEmpty()
              ? Axis.figures(
                  observedNear(curves, point), figures(Vectors.take(variable.grid(), points)))
              : Names.shortened(variable.levels().get((int) value));
      // Steps: each value holds until the next time.
      int corners = 2 * times.length - 1;
      layers.add(
          Layer.line(
                  Vectors.of(corners, i -> times[(i + 1) / 2]),
                  Vectors.of(corners, i -> curves.survival()[point * times.length + i / 2]))
              .colour(Colours.series(layers.size()))
              .dash(Colours.dash(layers.size()))
              .legend(label));
    }
    double[] last =
        Arrays.stream(points)
            .mapToDouble(p -> curves.survival()[p * times.length + times.length * 2 / 3])
            .toArray();
    return Panel.of(
            Names.shortened(variable.name()),
            Axis.around("time", times, new double[1]),
            Axis.share("probability of no event"),
            layers)
        .legendAt(Vectors.max(last) < 0.6 ? "topright" : "bottomleft");
  }

  /** The grid is fine, so a curve is named for the observed value that its point stands for. */
  private static double observedNear(Curves curves, int point) {
    double value = curves.variable().grid()[point];
    return Arrays.stream(curves.rows())
        .filter(Double::isFinite)
        .boxed()
        .min(Comparator.comparingDouble(seen -> Math.abs(seen - value)))
        .orElse(value);
  }

  /** The figures that tell some values apart. */
  private static int figures(double[] values) {
    double spread = Vectors.max(values) - Vectors.min(values);
    double size = Math.max(Vectors.max(values), -Vectors.min(values));
    return spread > 0 ? 3 + Math.max(0, (int) Math.log10(size / spread)) : 3;
  }

  /** The commonest levels; both ends of a column of two values; or else three quantiles. */
  private static int[] points(Curves curves) {
    double[] grid = curves.variable().grid();
    double[] sorted = Arrays.stream(curves.rows()).filter(Double::isFinite).sorted().toArray();
    if (!curves.variable().levels().isEmpty()) {
      double[] counts =
          Arrays.stream(grid)
              .map(level -> Arrays.stream(sorted).filter(v -> v == level).count())
              .toArray();
      return Indices.union(Indices.largest(counts, MOST_LEVELS));
    }
    int[] points =
        Indices.union(
            Arrays.stream(QUANTILES)
                .map(share -> sorted[(int) (share * sorted.length)])
                .mapToInt(
                    value ->
                        Indices.ofLargest(Vectors.of(grid.length, i -> -Math.abs(grid[i] - value))))
                .toArray());
    return points.length > 1 ? points : Indices.union(points, 0, grid.length - 1);
  }
}
