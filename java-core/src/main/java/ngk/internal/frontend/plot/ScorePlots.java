package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ngk.internal.frontend.io.Lists;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** One value for each column, such as frequencies and screening scores. */
public final class ScorePlots {
  static final double WIDTH = 9;
  private static final double HEIGHT = 4.2;
  private static final int MOST_NAMES = 40;

  /** What the plot needs of a resampling. */
  public record Frequencies(
      List<String> names,
      double[] frequencies,
      double[] standardErrors,
      double threshold,
      Optional<Integer> completed) {}

  /** What the plot needs of a screening. */
  public record Scores(String method, List<String> names, double[] scores, int[] indices) {}

  private ScorePlots() {}

  public static Figure of(Frequencies result) {
    int[] shown = shown(result.frequencies());
    double[] values = Vectors.take(result.frequencies(), shown);
    double[] errors = Vectors.take(result.standardErrors(), shown);
    double[] x = Vectors.of(values.length, j -> j + 1);
    List<Layer> layers =
        spikes(values, Indices.where(x.length, j -> values[j] >= result.threshold()));
    layers.add(
        Layer.segments(
                x,
                Vectors.of(x.length, j -> Math.max(0, values[j] - errors[j])),
                x,
                Vectors.of(x.length, j -> Math.min(1, values[j] + errors[j])))
            .colour(Colours.INK)
            .size(0.7));
    layers.add(Layer.hline(result.threshold()).dash("dashed"));
    String title =
        result.completed().map(count -> count + " replicates; dashed").orElse("Dashed")
            + ": the threshold "
            + Axis.figures(result.threshold(), 3);
    return figure(
        title, result.names(), shown, Axis.share("selection frequency ± standard error"), layers);
  }

  public static Figure of(Scores result) {
    int[] shown = shown(result.scores());
    double[] values = Vectors.take(result.scores(), shown);
    int[] kept = result.indices();
    List<Layer> layers =
        spikes(values, Indices.where(shown.length, j -> Indices.find(kept, shown[j]) >= 0));
    layers.add(Layer.hline(Axis.range(Vectors.take(result.scores(), kept))[0]).dash("dashed"));
    String title =
        result.method().toUpperCase(Locale.ROOT)
            + " kept "
            + kept.length
            + " of "
            + result.names().size();
    String quantity = result.method().equals("sis") ? "absolute correlation" : "marginal R²";
    return figure(
        title, result.names(), shown, Axis.around(quantity, values, new double[1]), layers);
  }

  /** All columns in their order, or the largest if there is no room to name them all. */
  private static int[] shown(double[] values) {
    return values.length <= MOST_NAMES
        ? Indices.range(0, values.length)
        : Indices.largest(values, MOST_NAMES);
  }

  private static Figure figure(
      String title, List<String> names, int[] shown, Axis upward, List<Layer> layers) {
    Axis across = columns(Lists.take(names, shown), new int[0]);
    String part = shown.length < names.size() ? "; the largest " + shown.length + " are shown" : "";
    return Figure.of(WIDTH, HEIGHT + depth(across), Panel.of(title + part, across, upward, layers));
  }

  /** The inches that rotated names take below a panel. */
  static double depth(Axis across) {
    return across.upright() ? Names.inches(across.tickLabels()) : 0;
  }

  /** A spike for each column, counted from 1. The marked ones are larger, and in colour. */
  static List<Layer> spikes(double[] values, int[] marked) {
    double size = values.length <= MOST_NAMES ? 1 : 0.6;
    List<Layer> layers = new ArrayList<>();
    int[] others = Indices.minus(Indices.range(0, values.length), marked);
    addSpikes(layers, values, others, Colours.MUTED, 0.7 * size);
    addSpikes(layers, values, marked, Colours.MAIN, 1.2 * size);
    return layers;
  }

  private static void addSpikes(
      List<Layer> layers, double[] values, int[] columns, String colour, double size) {
    double[] x = Vectors.of(columns.length, j -> columns[j] + 1);
    double[] y = Vectors.take(values, columns);
    layers.add(Layer.segments(x, new double[x.length], x, y).colour(colour).size(0.7));
    layers.add(Layer.points(x, y).colour(colour).size(size));
  }

  /** Names every column, or among many the marked ones that have room. */
  static Axis columns(List<String> names, int[] marked) {
    int count = names.size();
    boolean few = count <= MOST_NAMES;
    int[] named = few ? Indices.range(0, count) : apart(marked, count / 50.0);
    double margin = Math.max(0.6, 0.015 * count);
    Axis axis =
        Axis.between(named.length == 0 ? "position of the column" : "", 1 - margin, count + margin)
            .named(
                Vectors.of(named.length, j -> named[j] + 1),
                Names.shortened(Lists.take(names, named)));
    return axis.turnedToFit(few ? WIDTH - 1 : 0);
  }

  private static int[] apart(int[] marked, double gap) {
    int[] kept = {};
    for (int j : marked) {
      if (Arrays.stream(kept).allMatch(other -> Math.abs(j - other) >= gap)) {
        kept = Indices.union(kept, j);
      }
    }
    return kept;
  }
}
