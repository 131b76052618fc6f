package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.result.ExplanationRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** How the parts of one row lead from the base to its prediction; a panel for each predictor. */
public final class WaterfallPlot {
  private static final int MOST_STEPS = 12;
  private static final int VALUE_LETTERS = 24;
  private static final double INCHES = 3.8;

  private WaterfallPlot() {}

  /** {@code labels} has a label for each part before the base, such as "age = 54". */
  public static Figure of(ExplanationRecord row, List<String> labels, String quantity) {
    double[][] parts = Matrices.split(row.values(), row.width());
    List<String> brief = shortened(row.parts(), labels);
    List<Panel> panels =
        IntStream.range(0, parts.length)
            .mapToObj(
                k ->
                    panel(parts[k], brief, quantity)
                        .titled(parts.length > 1 ? Names.shortened(row.classes().get(k)) : ""))
            .toList();
    List<String> names = panels.stream().flatMap(panel -> panel.y().tickLabels().stream()).toList();
    return Figure.of(
        2, INCHES + 1.2 + Names.inches(names), 1.3 + 0.3 * names.size() / panels.size(), panels);
  }

  /** Shortens each label's name and its value apart, so that neither hides the other. */
  private static List<String> shortened(List<String> parts, List<String> labels) {
    List<String> names = Names.shortened(parts);
    return IntStream.range(0, labels.size())
        .mapToObj(
            j ->
                names.get(j)
                    + Names.shortened(
                        labels.get(j).substring(parts.get(j).length()), VALUE_LETTERS))
        .toList();
  }

  private static Panel panel(double[] parts, List<String> labels, String quantity) {
    double base = parts[labels.size()];
    double prediction = Vectors.sum(parts);
    int[] order =
        Arrays.stream(
                Indices.largest(Vectors.of(labels.size(), j -> Math.abs(parts[j])), labels.size()))
            .filter(j -> parts[j] != 0)
            .toArray();
    int[] shown = Indices.first(order, order.length > MOST_STEPS ? MOST_STEPS - 1 : MOST_STEPS);
    List<String> names = new ArrayList<>(Lists.take(labels, shown));
    double[] steps = Vectors.take(parts, shown);
    if (shown.length < order.length) {
      names.add(order.length - shown.length + " others");
      steps = Vectors.append(steps, prediction - base - Vectors.sum(steps));
    }
    double[] levels = Vectors.filled(steps.length + 1, base);
    List<String> figures = new ArrayList<>(List.of(Axis.figures(base, 4)));
    for (int s = 0; s < steps.length; s++) {
      levels[s + 1] = levels[s] + steps[s];
      figures.add((steps[s] > 0 ? "+" : "") + Axis.figures(steps[s], 3));
    }
    names.add(0, "base");
    names.add("prediction");
    figures.add(Axis.figures(prediction, 4));
    double[] rows = Vectors.of(levels.length, row -> row);
    return Panel.of(
            "",
            Axis.around(quantity, levels).tickedToFit(INCHES),
            Axis.rows(names),
            List.of(
                Layer.segments(levels, rows, levels, Vectors.shifted(rows, 1))
                    .colour(Colours.MUTED)
                    .size(0.6),
                bars(levels, true).colour(Colours.ACCENT),
                bars(levels, false),
                Layer.points(new double[] {base, prediction}, new double[] {0, levels.length})
                    .colour(Colours.INK)))
        .withRight(Axis.rows(figures));
  }

  private static Layer bars(double[] levels, boolean rising) {
    int[] steps = Indices.where(levels.length - 1, s -> (levels[s + 1] > levels[s]) == rising);
    return Layer.bars(
        Vectors.of(steps.length, i -> steps[i] + 1),
        Vectors.take(levels, steps),
        Vectors.of(steps.length, i -> levels[steps[i] + 1]),
        0.38);
  }
}
