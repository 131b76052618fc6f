package ngk.internal.frontend.input;

import java.util.List;
import java.util.function.ToDoubleFunction;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A number for each level of a factor that has too many levels to fit one by one: the level's mean
 * response, shrunk toward the overall mean by empirical Bayes. Rare and unseen levels are all near
 * 0.
 */
public record LevelScores(List<String> labels, double[] values) {
  /**
   * A training row's score comes from the rows outside its own of so many folds, so that it does
   * not hold the row's response.
   */
  private static final int FOLDS = 10;

  /** The ridge, in rows, when the levels differ no more than chance would make them. */
  private static final double MOST_RIDGE = 200;

  /** The scores for new rows, and the column that takes the factor's place in the fit. */
  record Fitted(LevelScores scores, Column column) {}

  /**
   * Of several targets, such as classes, the one that the levels explain best is used. Rows with
   * equal {@code units} share a fold.
   */
  static Fitted of(Column factor, double[][] targets, double[] weights, int[] units) {
    Grouping levels = Grouping.of(factor);
    double[] scaled = Vectors.scaled(weights, 1 / Vectors.mean(weights));
    double[][] centred =
        Matrices.of(
            targets.length,
            k -> Vectors.shifted(targets[k], -Vectors.weightedMean(targets[k], weights)));
    double[] ridges = Vectors.of(targets.length, k -> ridge(levels, centred[k], scaled));
    int best = Indices.ofLargest(Vectors.scaled(ridges, -1));
    double[] training = new double[weights.length];
    for (int fold = 0; fold < FOLDS; fold++) {
      int held = fold;
      double[] means =
          means(
              levels,
              centred[best],
              Vectors.of(units.length, i -> units[i] % FOLDS == held ? 0 : scaled[i]),
              ridges[best]);
      for (int i : Indices.where(units.length, row -> units[row] % FOLDS == held)) {
        training[i] = levels.ids()[i] < 0 ? Double.NaN : means[levels.ids()[i]];
      }
    }
    return new Fitted(
        new LevelScores(factor.levels(), means(levels, centred[best], scaled, ridges[best])),
        Column.numeric(factor.name(), training));
  }

  private static double[] means(Grouping levels, double[] values, double[] weights, double ridge) {
    double[] sizes = levels.sums(weights);
    double[] sums = levels.sums(Vectors.times(weights, values));
    return Vectors.of(sums.length, l -> sums[l] / (sizes[l] + ridge));
  }

  /**
   * The variance within the levels over that between them, from the covariance of the pairs of rows
   * that share a level.
   */
  private static double ridge(Grouping levels, double[] values, double[] weights) {
    double[] weighted = Vectors.times(weights, values);
    ToDoubleFunction<double[]> overPairs =
        each ->
            Vectors.sumOfSquares(levels.sums(each))
                - Vectors.sum(levels.sums(Vectors.times(each, each)));
    double between = overPairs.applyAsDouble(weighted) / overPairs.applyAsDouble(weights);
    double total = Vectors.dot(weighted, values) / Vectors.sum(weights);
    return between > 0 ? Vectors.clamp(total / between - 1, 0.1, MOST_RIDGE) : MOST_RIDGE;
  }

  /** The scores of some labels. An unseen one gets 0. */
  double[] of(List<String> given) {
    KnownLabels known = new KnownLabels(labels);
    return given.stream()
        .mapToDouble(
            label ->
                label.isBlank()
                    ? Double.NaN
                    : known.find(label) < 0 ? 0 : values[known.find(label)])
        .toArray();
  }
}
