package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Unit;
import ngk.internal.frontend.report.TextTable;
import ngk.internal.frontend.result.EffectRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Partial dependence: curves with the rows that support them, and surfaces. */
public final class EffectPlots {
  private static final double WIDTH = 3.8;
  private static final int MOST_LEVELS_NAMED = 20;
  private static final int TITLE_LETTERS = 42;
  private static final int LEVEL_LETTERS = 24;
  private static final int MOST_BINS = 15;
  private static final int ROWS_IN_A_BIN = 20;

  /**
   * The rows' working residuals, score / curvature on the scale of the predictor.
   *
   * @param pooled whether one row says so little, as with classes or counts, that only means over
   *     bins are shown
   */
  public record Residuals(double[] score, double[] curvature, boolean pooled) {}

  /** One variable's effect, its value in each row, and its unit. */
  public record Curve(EffectRecord effect, double[] rows, Unit unit) {
    String label() {
      return Axis.withUnit(Names.shortened(effect.x().name()), unit);
    }

    boolean dated() {
      return unit.kind() == Unit.Kind.MOMENTS;
    }

    String show(double value) {
      return dated()
          ? unit.show(value).substring(0, "yyyy-mm-dd".length())
          : Axis.figures(value, 6);
    }
  }

  private record Drawn(Axis across, List<Layer> layers, double[] extent) {}

  private EffectPlots() {}

  /** A panel for each curve, all on one scale. Several classes show no residuals. */
  public static Figure curves(
      List<Curve> curves, Residuals residuals, String quantity, int selected) {
    List<String> classes = curves.get(0).effect().classes();
    List<Drawn> drawn = curves.stream().map(curve -> draw(curve, residuals, classes)).toList();
    Axis upward = Axis.around(quantity, drawn.stream().map(Drawn::extent).toArray(double[][]::new));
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

  /**
   * Draws one variable's effect. A factor or a column of two values gets points, and missing cells
   * get one more point on the right.
   */
  private static Drawn draw(Curve curve, Residuals residuals, List<String> classes) {
    EffectRecord effect = curve.effect();
    EffectRecord.Band band = effect.band().orElseThrow();
    double[] all = effect.x().grid();
    int[] known = Indices.where(all.length, i -> !Double.isNaN(all[i]));
    double[] grid = Vectors.take(all, known);
    boolean discrete = !effect.x().levels().isEmpty() || grid.length <= 2;
    double step = grid.length > 1 && effect.x().levels().isEmpty() ? grid[1] - grid[0] : 1;
    double gridEnd = grid[grid.length - 1];
    double gap = discrete ? step : (gridEnd - grid[0]) / 4;
    int[] inside =
        Indices.where(
            curve.rows().length, i -> curve.rows()[i] >= grid[0] && curve.rows()[i] <= gridEnd);
    double[] x = Vectors.take(curve.rows(), inside);
    int width = Math.max(1, classes.size());
    List<Layer> layers = new ArrayList<>();
    if (classes.isEmpty()) {
      double[] heights = Vectors.map(x, value -> height(grid, effect.values(), value));
      layers.add(partialResiduals(x, heights, inside, residuals, discrete ? step : 0));
    }
    double[] points = layers.isEmpty() ? new double[0] : layers.get(0).marks().y();
    int[] dots = discrete ? Indices.range(0, all.length) : Indices.range(grid.length, all.length);
    for (int k = 0; k < width; k++) {
      double[] values = column(effect.values(), k, width);
      double[] lower = column(band.lower(), k, width);
      double[] upper = column(band.upper(), k, width);
      double dodge = 0.6 * gap * ((k + 0.5) / width - 0.5);
      double[] at =
          Vectors.map(Vectors.take(all, dots), v -> dodge + (Double.isNaN(v) ? gridEnd + gap : v));
      String name = classes.isEmpty() ? "" : Names.shortened(classes.get(k));
      List<Layer> ofClass = new ArrayList<>();
      if (!discrete) {
        ofClass.add(Layer.band(grid, Vectors.take(lower, known), Vectors.take(upper, known)));
        ofClass.add(
            Layer.line(grid, Vectors.take(values, known))
                .size(1.3)
                .dash(Colours.dash(k))
                .legend(name));
      }
      ofClass.add(
          Layer.segments(at, Vectors.take(lower, dots), at, Vectors.take(upper, dots)).size(1.3));
      ofClass.add(
          Layer.points(at, Vectors.take(values, dots)).size(1.2).legend(discrete ? name : ""));
      String colour = Colours.series(k);
      ofClass.forEach(layer -> layers.add(layer.colour(colour)));
    }
    if (!discrete) {
      layers.add(Layer.rug(Vectors.take(x, Thinning.sample(x))));
    }
    Axis across = across(curve, grid, discrete ? step : 0, inside.length);
    return new Drawn(
        (grid.length < all.length ? across.withMissing(gridEnd + gap, gap) : across)
            .turnedToFit(WIDTH - 0.7),
        layers,
        Axis.range(band.lower(), band.upper(), points));
  }

  /** {@code step} is 0 for a curve, whose label says how many rows lie beyond its grid. */
  private static Axis across(Curve curve, double[] grid, double step, int inside) {
    EffectRecord.Axis variable = curve.effect().x();
    Axis axis = axis(new EffectRecord.Axis(variable.name(), grid, variable.levels()), grid);
    if (!variable.levels().isEmpty()) {
      return axis;
    }
    if (step > 0) {
      return Axis.between(curve.label(), grid[0] - 0.6 * step, grid[grid.length - 1] + 0.6 * step)
          .named(grid, Arrays.stream(grid).mapToObj(curve::show).toList());
    }
    long beyond = Arrays.stream(curve.rows()).filter(Double::isFinite).count() - inside;
    String note = beyond == 0 ? "" : " (" + TextTable.counted((int) beyond, "row") + " beyond)";
    Axis labelled =
        Axis.around(Names.shortened(curve.label(), TITLE_LETTERS - note.length()) + note, grid);
    // R and Python choose the ticks of a date axis themselves, which would leave no room for the
    // tick of missing cells.
    return curve.dated() && curve.effect().x().grid().length > grid.length
        ? labelled.named(
            new double[] {grid[0], grid[grid.length * 3 / 5]},
            List.of(curve.show(grid[0]), curve.show(grid[grid.length * 3 / 5])))
        : labelled.inUnitsOf(variable.name());
  }

  static double[] column(double[] rowByRow, int k, int width) {
    return Vectors.of(rowByRow.length / width, i -> rowByRow[i * width + k]);
  }

  /**
   * The curve at each row plus its working residual, or their weighted means over bins.
   *
   * @param step the distance between a discrete variable's values; 0 for a curve
   */
  private static Layer partialResiduals(
      double[] x, double[] heights, int[] rows, Residuals residuals, double step) {
    double[] weights = Vectors.take(residuals.curvature(), rows);
    double[] partial =
        Vectors.of(x.length, i -> heights[i] + residuals.score()[rows[i]] / weights[i]);
    if (!residuals.pooled()) {
      return Thinning.cloud(Vectors.plus(x, step, Thinning.jitter(x.length, 0.22)), partial)
          .colour(Colours.MUTED)
          .opacity(0.7);
    }
    int count = Math.max(2, Math.min(MOST_BINS, x.length / ROWS_IN_A_BIN));
    List<int[]> bins =
        Thinning.bins(x, step > 0 ? (int) Arrays.stream(x).distinct().count() : count);
    double[] totals = Thinning.means(bins, weights);
    double[] at = Thinning.means(bins, Vectors.times(weights, x));
    double[] sums = Thinning.means(bins, Vectors.times(weights, partial));
    return Layer.points(
            Vectors.of(totals.length, b -> at[b] / totals[b] + 0.15 * step),
            Vectors.of(totals.length, b -> sums[b] / totals[b]))
        .colour(Colours.MUTED)
        .size(0.9);
  }

  /** The curve between its grid points, by linear interpolation. */
  private static double height(double[] grid, double[] values, double x) {
    int found = Arrays.binarySearch(grid, x);
    if (found >= 0 || grid.length == 1) {
      return values[Math.max(0, found)];
    }
    int above = Math.max(1, Math.min(grid.length - 1, -found - 1));
    double share = (x - grid[above - 1]) / (grid[above] - grid[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }

  private static Axis axis(EffectRecord.Axis variable, double[] extent) {
    String label = Names.shortened(variable.name());
    double[] grid = variable.grid();
    if (variable.levels().isEmpty()) {
      return grid.length == 2
          ? Axis.between(label, grid[0] - 0.6 * step(variable), grid[1] + 0.6 * step(variable))
              .named(grid, List.of(Axis.figures(grid[0], 6), Axis.figures(grid[1], 6)))
              .inUnitsOf(variable.name())
          : Axis.around(label, extent).inUnitsOf(variable.name());
    }
    int stride = 1 + (grid.length - 1) / MOST_LEVELS_NAMED;
    double[] ticks = Vectors.take(grid, Indices.where(grid.length, i -> i % stride == 0));
    List<String> names =
        Arrays.stream(ticks).mapToObj(code -> variable.levels().get((int) code)).toList();
    return Axis.between(label, grid[0] - 0.6, grid[grid.length - 1] + 0.6)
        .named(ticks, Names.shortened(names, LEVEL_LETTERS));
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
    int[] known = Indices.where(xRows.length, i -> within(x, xRows[i]) && within(y, yRows[i]));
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

  private static boolean within(double[] grid, double value) {
    return value >= grid[0] && value <= grid[grid.length - 1];
  }

  private static double step(EffectRecord.Axis variable) {
    return variable.levels().isEmpty() && variable.grid().length > 1
        ? variable.grid()[1] - variable.grid()[0]
        : 1;
  }
}
