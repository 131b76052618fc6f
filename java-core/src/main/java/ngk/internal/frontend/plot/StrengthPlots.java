package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.result.InteractionRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** How much the selected variables matter, alone and in pairs. */
public final class StrengthPlots {
  private static final int MOST_BARS = 30;
  private static final int MOST_IN_A_MAP = 20;

  /**
   * The colour scale reaches at least this share of the variance, so that negligible interactions
   * do not look strong.
   */
  private static final double LEAST_TOP = 0.05;

  private StrengthPlots() {}

  public static Figure importance(List<String> selected, double[] importance) {
    int[] shown = Indices.largest(importance, MOST_BARS);
    List<String> names = Names.shortened(Lists.take(selected, shown));
    double[] lengths = Vectors.take(importance, shown);
    return Figure.of(
        5.5 + Names.inches(names),
        1.4 + 0.26 * shown.length,
        Panel.of(
            part("largest", shown.length, selected.size()),
            Axis.around("how much the score worsens without it", lengths, new double[1]),
            Axis.rows(names),
            List.of(Layer.bars(Vectors.of(shown.length, row -> row), lengths))));
  }

  /**
   * A tile for each pair, with the variables of the strongest pairs first. A dot marks a pair that
   * more probably interacts than not.
   */
  public static Figure interactions(List<String> selected, InteractionRecord pairs) {
    double[][] shares = square(selected, pairs, pairs.strength());
    double[][] probabilities = square(selected, pairs, pairs.probability().orElse(new double[0]));
    double[] strongest = new double[selected.size()];
    for (int j = 0; j < shares.length; j++) {
      for (int k = 0; k < j; k++) {
        strongest[j] = Math.max(strongest[j], shares[j][k]);
        strongest[k] = Math.max(strongest[k], shares[j][k]);
      }
    }
    int[] shown = Indices.largest(strongest, MOST_IN_A_MAP);
    int side = shown.length - 1;
    List<int[]> cells = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column <= row; column++) {
        int j = shown[row + 1];
        int k = shown[column];
        cells.add(new int[] {column, row, Math.max(j, k), Math.min(j, k)});
      }
    }
    double[] x = cells.stream().mapToDouble(cell -> cell[0]).toArray();
    double[] y = cells.stream().mapToDouble(cell -> cell[1]).toArray();
    double[] values = cells.stream().mapToDouble(cell -> shares[cell[2]][cell[3]]).toArray();
    int[] likely =
        Indices.where(x.length, c -> probabilities[cells.get(c)[2]][cells.get(c)[3]] > 0.5);
    Layer dots =
        Layer.points(Vectors.take(x, likely), Vectors.take(y, likely)).colour(Colours.ACCENT);
    ColourScale scale =
        ColourScale.of("interaction strength", 0, Math.max(LEAST_TOP, Vectors.max(values)));
    List<String> names = Names.shortened(Lists.take(selected, shown));
    double inches = Math.max(2.6, 0.28 * side);
    Axis across =
        Axis.between("", -0.6, side - 0.4)
            .named(Vectors.of(side, j -> j), names.subList(0, side))
            .turnedToFit(inches);
    return Figure.of(
        inches + 1.8 + Names.inches(names),
        inches + 0.9 + ScorePlots.depth(across),
        Panel.of(
                part("most interacting", shown.length, selected.size()),
                across,
                Axis.rows(names.subList(1, side + 1)),
                List.of(Layer.tiles(x, y, 0.94, 0.94, values, scale), dots.legend("probable")))
            .legendAt("topright")
            .withScale(scale));
  }

  /** The pairs' values below the diagonal. */
  private static double[][] square(
      List<String> selected, InteractionRecord pairs, double[] values) {
    double[][] square = Matrices.zeros(selected.size(), selected.size());
    for (int p = 0; p < values.length; p++) {
      square[selected.indexOf(pairs.second().get(p))][selected.indexOf(pairs.first().get(p))] =
          values[p];
    }
    return square;
  }

  static String part(String which, int shown, int all) {
    return shown < all ? "The " + which + " " + shown + " of " + all : "";
  }
}
