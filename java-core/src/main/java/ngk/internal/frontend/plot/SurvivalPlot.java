package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.frontend.result.EffectRecord;
import ngk.internal.numerics.linalg.Vectors;

/** Survival over time, averaged over the rows with one variable held at each of a few values. */
public final class SurvivalPlot {
  /** One variable's curves, with a label for each. */
  public record Curves(String variable, List<String> labels, EffectRecord.Curves found) {}

  private SurvivalPlot() {}

  /** {@code time} is the label of the horizontal axis. */
  public static Figure of(List<Curves> variables, String time, int selected) {
    return Figure.of(
            variables.size() == 4 ? 2 : 3,
            4.2,
            3.5,
            variables.stream().map(curves -> panel(curves, time)).toList())
        .titled(StrengthPlots.part("most important", variables.size(), selected));
  }

  private static Panel panel(Curves curves, String time) {
    EffectRecord.Curves found = curves.found();
    double[] times = found.times();
    double[] across = Vectors.of(2 * times.length - 1, i -> times[(i + 1) / 2]);
    List<Layer> bands = new ArrayList<>();
    List<Layer> lines = new ArrayList<>();
    double highest = 0;
    for (int p = 0; p < curves.labels().size(); p++) {
      bands.add(
          Layer.band(
                  across,
                  steps(found.survivalLower(), p, times.length),
                  steps(found.survivalUpper(), p, times.length))
              .colour(Colours.series(p))
              .opacity(0.15));
      lines.add(
          Layer.line(across, steps(found.survival(), p, times.length))
              .colour(Colours.series(p))
              .dash(Colours.dash(p))
              .legend(Names.shortened(curves.labels().get(p))));
      highest = Math.max(highest, found.survival()[p * times.length + times.length * 2 / 3]);
    }
    bands.addAll(lines);
    return Panel.of(
            Names.shortened(curves.variable()),
            Axis.around(time, times, new double[1]),
            Axis.share("probability of no event"),
            bands)
        .legendAt(highest < 0.6 ? "topright" : "bottomleft");
  }

  /** The corners of one point's curve, on which each value holds until the next time. */
  private static double[] steps(double[] pointsByTimes, int point, int times) {
    return Vectors.of(2 * times - 1, i -> pointsByTimes[point * times + i / 2]);
  }
}
