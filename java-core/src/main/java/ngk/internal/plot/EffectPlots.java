package ngk.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.result.EffectRecord;

/** Partial dependence: curves with the rows that support them, and surfaces. */
public final class EffectPlots {
  private static final double WIDTH = 3.8;
  private static final int MOST_LEVELS_NAMED = 20;
  private static final int MOST_BINS = 15;
  private static final int ROWS_IN_A_BIN = 20;

  /**
   * The rows' working residuals, score / curvature on the scale of the predictor.
   *
   * @param pooled whether one row says so little, as with classes or counts, that only means over
   *     bins are shown
   */
  public record Residuals(double[] score, double[] curvature, boolean pooled) {}

  /** One variable's effect, and its value in each row. */
  public record Curve(EffectRecord effect, double[] rows) {}

  private record Drawn(Axis across, List<Layer> layers, double[] reach) {}

  private EffectPlots() {}

  /** A panel for each curve, all on one scale. Several classes show no residuals. */
  public static Figure curves(
      List<Curve> curves, Residuals residuals, String quantity, int selected) {
    List<String> classes = curves.get(0).effect().classes();
    List<Drawn> drawn = curves.stream().map(curve -> draw(curve, residuals, classes)).toList();
    Axis upward = Axis.around(quantity, drawn.stream().map(Drawn::reach).toArray(double[][]::new));
    Axis roomy =
        classes.isEmpty() ? upward : upward.withStrip(Math.min(0.4, 0.08 * classes.size()));
    List<Panel> panels = new ArrayList<>();
    for (Drawn one : drawn) {
      List<Layer> layers =
          panels.isEmpty() ? one.layers() : one.layers().stream().map(l -> l.legend("")).toList();
      panels.add(Panel.of("", one.across(), roomy, layers));
    }
    double depth =
        drawn.stream().mapToDouble(one -> ScorePlots.depth(one.across())).max().orElse(0);
    return Figure.of(curves.size() == 4 ? 2 : 3, WIDTH, 3.2 + depth, panels)
        .titled(StrengthPlots.part("most important", curves.size(), selected));
  }

  private static Drawn draw(Curve curve, Residuals residuals, List<String> classes) {
    EffectRecord effect = curve.effect();
    EffectRecord.Band band = effect.band().orElseThrow();
    boolean factor = !effect.x().levels().isEmpty();
    int[] known = Indices.where(curve.rows().length, i -> !Double.isNaN(curve.rows()[i]));
    double[] x = Vectors.take(curve.rows(), known);
    List<Layer> layers = new ArrayList<>();
    if (classes.isEmpty()) {
      layers.add(partialResiduals(effect, x, known, residuals));
    }
    double[] points = layers.isEmpty() ? new double[0] : layers.get(0).marks().y();
    int width = Math.max(1, classes.size());
    for (int k = 0; k < width; k++) {
      double[] grid =
          Vectors.shifted(effect.x().grid(), factor ? 0.6 * ((k + 0.5) / width - 0.5) : 0);
      double[] values = column(effect.values(), k, width);
      double[] lower = column(band.lower(), k, width);
      double[] upper = column(band.upper(), k, width);
      Layer spread =
          factor
              ? Layer.segments(grid, lower, grid, upper).size(1.3)
              : Layer.band(grid, lower, upper);
      Layer centre =
          factor
              ? Layer.points(grid, values).size(1.2)
              : Layer.line(grid, values).size(1.3).dash(Colours.dash(k));
      layers.add(spread.colour(Colours.series(k)));
      layers.add(
          centre
              .colour(Colours.series(k))
              .legend(classes.isEmpty() ? "" : Names.shortened(classes.get(k))));
    }
    if (!factor) {
      layers.add(Layer.rug(Vectors.take(x, Thinning.sample(x))));
    }
    return new Drawn(
        axis(effect.x(), effect.x().grid()).turnedToFit(WIDTH - 0.7),
        layers,
        Axis.range(band.lower(), band.upper(), points));
  }

  static double[] column(double[] rowByRow, int k, int width) {
    return Vectors.of(rowByRow.length / width, i -> rowByRow[i * width + k]);
  }

  /** The curve at each row plus its working residual, or their weighted means over bins. */
  private static Layer partialResiduals(
      EffectRecord effect, double[] x, int[] rows, Residuals residuals) {
    double[] weights = Vectors.take(residuals.curvature(), rows);
    double[] partial =
        Vectors.of(x.length, i -> height(effect, x[i]) + residuals.score()[rows[i]] / weights[i]);
    boolean factor = !effect.x().levels().isEmpty();
    if (!residuals.pooled()) {
      double[] at = factor ? Vectors.plus(x, 1, Thinning.jitter(x.length, 0.22)) : x;
      return Thinning.cloud(at, partial).colour(Colours.MUTED).opacity(0.7);
    }
    int count = Math.max(2, Math.min(MOST_BINS, x.length / ROWS_IN_A_BIN));
    List<int[]> bins = Thinning.bins(x, factor ? effect.x().levels().size() : count);
    double[] totals = Thinning.means(bins, weights);
    double[] at = Thinning.means(bins, Vectors.times(weights, x));
    double[] sums = Thinning.means(bins, Vectors.times(weights, partial));
    return Layer.points(
            Vectors.of(totals.length, b -> at[b] / totals[b] + (factor ? 0.15 : 0)),
            Vectors.of(totals.length, b -> sums[b] / totals[b]))
        .colour(Colours.MUTED)
        .size(0.9);
  }

  /** The curve between its grid points, by straight lines. */
  private static double height(EffectRecord effect, double x) {
    double[] grid = effect.x().grid();
    double[] values = effect.values();
    int found = Arrays.binarySearch(grid, x);
    if (found >= 0 || grid.length == 1) {
      return values[Math.max(0, found)];
    }
    int above = Math.max(1, Math.min(grid.length - 1, -found - 1));
    double share = (x - grid[above - 1]) / (grid[above] - grid[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }

  private static Axis axis(EffectRecord.Axis variable, double[] reach) {
    String label = Names.shortened(variable.name());
    double[] grid = variable.grid();
    if (variable.levels().isEmpty()) {
      return Axis.around(label, reach).inUnitsOf(variable.name());
    }
    int stride = 1 + (grid.length - 1) / MOST_LEVELS_NAMED;
    double[] ticks = Vectors.take(grid, Indices.where(grid.length, i -> i % stride == 0));
    List<String> names =
        Arrays.stream(ticks).mapToObj(code -> variable.levels().get((int) code)).toList();
    return Axis.between(label, grid[0] - 0.6, grid[grid.length - 1] + 0.6)
        .named(ticks, Names.shortened(names));
  }

  /** The joint effect of two variables, with the rows on it; a panel for each class. */
  public static Figure surface(
      EffectRecord effect, double[] xRows, double[] yRows, String quantity) {
    List<String> classes = effect.classes();
    EffectRecord.Axis first = effect.x();
    EffectRecord.Axis second = effect.y().orElseThrow();
    double[] x = first.grid();
    double[] y = second.grid();
    double[] range = Axis.range(effect.values());
    ColourScale scale = ColourScale.of(quantity, range[0], range[1]);
    int[] known = Indices.where(xRows.length, i -> !Double.isNaN(xRows[i] + yRows[i]));
    Layer rows =
        Thinning.cloud(Vectors.take(xRows, known), Vectors.take(yRows, known))
            .colour("#ffffff")
            .size(0.35)
            .opacity(0.8);
    Axis across = axis(first, x).turnedToFit(4);
    Axis upward = axis(second, y);
    int width = Math.max(1, classes.size());
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < width; k++) {
      Layer tiles =
          Layer.tiles(
              Matrices.flatten(Matrices.of(y.length, j -> x)),
              Matrices.flatten(Matrices.of(y.length, j -> Vectors.filled(x.length, y[j]))),
              step(first),
              step(second),
              column(effect.values(), k, width),
              scale);
      String title = classes.isEmpty() ? "" : Names.shortened(classes.get(k));
      panels.add(Panel.of(title, across, upward, List.of(tiles, rows)).withScale(scale));
    }
    return Figure.of(
        2, 6.2 + Names.inches(upward.tickLabels()), 4.6 + ScorePlots.depth(across), panels);
  }

  private static double step(EffectRecord.Axis variable) {
    return variable.levels().isEmpty() ? variable.grid()[1] - variable.grid()[0] : 1;
  }
}
