package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.io.Lists;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Solution paths, with the chosen point marked and the selected variables named. */
public final class PathPlots {
  public static final List<String> KINDS = List.of("paths", "path", "bic");

  static final double WIDTH = 6.4;
  static final double HEIGHT = 4.6;

  /** The share of a panel's height that a name takes. */
  private static final double LINE = 0.045;

  private static final int MOST_NAMES = 20;

  private PathPlots() {}

  public static Figure of(Curves curves, String kind) {
    if (curves.values().length == 0) {
      return Figure.saying("This fit has no path.");
    }
    List<Panel> panels = new ArrayList<>();
    if (!kind.equals("bic")) {
      panels.add(againstNorm(curves));
    }
    if (!kind.equals("path")) {
      panels.add(againstTuning(curves));
    }
    return Figure.of(2, WIDTH, HEIGHT, panels);
  }

  static Panel againstNorm(Curves curves) {
    double[] x = curves.norms();
    return panel(curves, x, Axis.around("L1 norm of the " + curves.quantity() + "s", x), List.of());
  }

  private static Panel againstTuning(Curves curves) {
    double[] x = curves.tuning().values();
    Axis across = Axis.around(curves.tuning().name(), x);
    if (x[0] > x[x.length - 1]) {
      across = Axis.between(across.label(), across.at(1), across.at(0));
    }
    Axis left = upward(curves);
    Axis criterionAxis =
        Axis.around(curves.criterion().name() + " (dashed)", curves.criterion().values()).ticked();
    double[] heights = moved(curves.criterion().values(), criterionAxis, left);
    List<Layer> criterion =
        List.of(
            Layer.line(x, heights).colour(Colours.INK).dash("dashed"),
            Layer.point(x[curves.chosen()], heights[curves.chosen()]).colour(Colours.INK));
    return panel(curves, x, across, criterion)
        .withRight(
            Axis.between(criterionAxis.label(), left.at(0), left.at(1))
                .named(
                    moved(criterionAxis.ticks(), criterionAxis, left), criterionAxis.tickLabels()));
  }

  private static double[] moved(double[] values, Axis from, Axis to) {
    return Arrays.stream(values)
        .map(value -> Double.isFinite(value) ? to.at(from.shareOf(value)) : Double.NaN)
        .toArray();
  }

  private static Axis upward(Curves curves) {
    return Axis.around(curves.quantity(), Matrices.flatten(curves.values()), new double[1]);
  }

  private static Panel panel(Curves curves, double[] x, Axis across, List<Layer> onTop) {
    int[] selected = curves.selected();
    int[] entered =
        Indices.where(
            curves.names().size(), j -> Arrays.stream(curves.values()).anyMatch(at -> at[j] != 0));
    List<Layer> layers = new ArrayList<>(List.of(Layer.hline(0).colour(Colours.MUTED)));
    layers.add(curves(curves, x, Indices.minus(entered, selected)).colour(Colours.MUTED).size(0.6));
    for (int s = 0; s < selected.length; s++) {
      layers.add(curves(curves, x, new int[] {selected[s]}).colour(Colours.series(s)));
    }
    layers.add(Layer.vline(x[curves.chosen()]).dash("dotted"));
    layers.addAll(onTop);

    double[] atChosen = curves.values()[curves.chosen()];
    int[] named =
        Indices.largest(
            Vectors.of(selected.length, s -> Math.abs(atChosen[selected[s]])), MOST_NAMES);
    List<String> names = Names.shortened(Lists.take(curves.names(), Indices.take(selected, named)));
    Axis upward = upward(curves);
    double[] ends = Vectors.take(curves.values()[x.length - 1], Indices.take(selected, named));
    double[] heights = spacedApart(Arrays.stream(ends).map(upward::shareOf).toArray());
    for (int i = 0; i < named.length; i++) {
      double y = upward.at(heights[i]);
      String colour = Colours.series(named[i]);
      double[] leader = {x[x.length - 1], across.at(1.02)};
      layers.add(
          Layer.line(leader, new double[] {ends[i], y}).colour(colour).dash("dotted").size(0.5));
      layers.add(Layer.text(across.at(1.03), y, names.get(i)).colour(colour));
    }
    String title =
        (selected.length == 0 ? "None" : selected.length)
            + " selected"
            + (named.length < selected.length ? ", " + named.length + " named" : "")
            + "; dotted: the chosen point";
    double strip = names.isEmpty() ? 0 : Math.min(0.55, Names.inches(names) / (WIDTH - 0.8) + 0.04);
    Axis ticked = across.tickedWithin((WIDTH - 1.2) * (1 - strip));
    return Panel.of(title, ticked.withStrip(strip), upward, layers);
  }

  /** Some curves as one broken line, or as points if the path has only one. */
  private static Layer curves(Curves curves, double[] x, int[] which) {
    if (x.length == 1) {
      return Layer.points(
          Vectors.filled(which.length, x[0]), Vectors.take(curves.values()[0], which));
    }
    return Layer.line(
        Matrices.flatten(Matrices.of(which.length, j -> Vectors.append(x, Double.NaN))),
        Matrices.flatten(
            Matrices.of(which.length, j -> Vectors.append(curves.of(which[j]), Double.NaN))));
  }

  /** Moves heights between 0 and 1 until they are a line apart, and keeps their order. */
  private static double[] spacedApart(double[] wanted) {
    int[] fromTop = Indices.largest(wanted, wanted.length);
    double[] heights = new double[wanted.length];
    double ceiling = 1 - LINE / 2;
    for (int rank = 0; rank < fromTop.length; rank++) {
      double floor = LINE * (fromTop.length - rank - 0.5);
      heights[fromTop[rank]] = Math.max(floor, Math.min(ceiling, wanted[fromTop[rank]]));
      ceiling = heights[fromTop[rank]] - LINE;
    }
    return heights;
  }
}
