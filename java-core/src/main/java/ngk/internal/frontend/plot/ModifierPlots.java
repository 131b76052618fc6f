package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Rounding;
import ngk.internal.frontend.report.ScaleNames;
import ngk.internal.frontend.result.ModifiersRecord;
import ngk.internal.frontend.result.RowEffectsRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** How one variable's effect differs between rows, and which columns modify it. */
public final class ModifierPlots {
  private static final int MOST_BARS = 20;

  /** More rows than this are thinned evenly along their order. */
  private static final int MOST_ROWS = 300;

  private ModifierPlots() {}

  public static Figure modifiers(ModifiersRecord found) {
    if (found.columns().isEmpty()) {
      return Figure.saying("The model holds no other column.");
    }
    int count = Math.min(MOST_BARS, found.columns().size());
    List<String> names = Names.shortened(found.columns().subList(0, count));
    return Figure.of(
        5.5 + Names.inches(names),
        1.4 + 0.26 * count,
        Panel.of(
            StrengthPlots.part("most probable", count, found.columns().size()),
            Axis.share(
                "probability of modifying the effect of " + Names.shortened(found.variable())),
            Axis.rows(names),
            List.of(
                Layer.bars(
                    Vectors.of(count, row -> row), Arrays.copyOf(found.probabilities(), count)),
                Layer.vline(0.5).dash("dashed"))));
  }

  /**
   * The rows' effects in ascending order with their intervals, in a panel for each time and class.
   */
  public static Figure rowEffects(RowEffectsRecord effects, ScaleNames scales) {
    int classes = Math.max(1, effects.classes().size());
    int width = classes * Math.max(1, effects.times().length);
    return Figure.of(
        2,
        width == 1 ? 6 : 4.5,
        4,
        IntStream.range(0, width)
            .mapToObj(
                output -> {
                  String title =
                      Names.shortened(effects.variable())
                          + ", "
                          + Names.shortened(effects.comparison())
                          + (effects.times().length == 0
                              ? ""
                              : ", time " + Rounding.shown(effects.times()[output / classes]))
                          + (effects.classes().isEmpty()
                              ? ""
                              : ", " + Names.shortened(effects.classes().get(output % classes)));
                  return panel(
                      title,
                      effects,
                      Indices.where(effects.estimates().length, i -> i % width == output),
                      scales);
                })
            .toList());
  }

  private static Panel panel(
      String title, RowEffectsRecord effects, int[] entries, ScaleNames scales) {
    int[] order = Ranks.sortedBy(entries, i -> effects.estimates()[i]);
    int count = Math.min(MOST_ROWS, order.length);
    int[] shown =
        IntStream.range(0, count)
            .map(i -> order[(int) ((long) i * (order.length - 1) / Math.max(1, count - 1))])
            .toArray();
    boolean ratio = effects.scale().equals("ratio");
    double[] shares = Vectors.of(count, i -> (i + 0.5) / count);
    double[] lower = ForestPlot.placed(Vectors.take(effects.lower(), shown), ratio);
    double[] upper = ForestPlot.placed(Vectors.take(effects.upper(), shown), ratio);
    Axis upward =
        Axis.around(
            ForestPlot.quantity(
                effects.scale(), effects.times().length > 0, !effects.classes().isEmpty(), scales),
            lower,
            upper,
            new double[1]);
    return Panel.of(
        title,
        Axis.share(
            "share of the rows, in order, with "
                + Axis.figures(100 * effects.level(), 4)
                + "% intervals"),
        ratio ? ForestPlot.logarithmic(upward) : upward,
        List.of(
            Layer.segments(shares, lower, shares, upper).opacity(0.25),
            Layer.hline(0).dash("dashed"),
            Layer.line(shares, ForestPlot.placed(Vectors.take(effects.estimates(), shown), ratio))
                .size(1.4)));
  }
}
