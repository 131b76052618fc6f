package ngk.internal.fit.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The simple features of a model's columns from which a correction is made: a constant, and for
 * each column its line or its levels. A selected numeric column also has a U-shaped feature. Each
 * column's features have a total variance of about 1.
 *
 * <p>An approximate model saves sums of these features, so their definition is part of the model
 * format.
 */
final class Lines {
  /** An approximate model has no lines for a factor of more levels than this. */
  private static final int MOST_SUMMED_LEVELS = 100;

  /** The position of the U shape among a column's scores. */
  private static final int U_SHAPE = 2;

  private final Model model;
  private final Inputs stored;
  private final int[] columns;

  /**
   * For each of the model's columns, the position of its first feature, and then the number of
   * features.
   */
  private final int[] starts;

  Lines(JointPosterior posterior) {
    this.model = posterior.model();
    List<Column> all = model.training().columns();
    this.stored = posterior.storedInputs().as(model.kernel().curved() ? Terms.TREND : Terms.LINEAR);
    // A forced column is stored twice, and has features only the first time.
    Set<String> seen = new HashSet<>();
    this.columns =
        Indices.where(
            all.size(),
            j ->
                seen.add(all.get(j).name())
                    && (model.coverage() == 1 || all.get(j).levels().size() <= MOST_SUMMED_LEVELS));
    this.starts = new int[all.size() + 1];
    starts[0] = 1;
    for (int j = 0; j < all.size(); j++) {
      starts[j + 1] =
          starts[j]
              + (Arrays.binarySearch(columns, j) < 0
                  ? 0
                  : view(stored, j).width(j) + (isCurved(j) ? 1 : 0));
    }
  }

  private Inputs view(Inputs rows, int column) {
    return isCovariate(column) ? rows.as(Terms.LINEAR) : rows;
  }

  boolean isCovariate(int column) {
    return column >= model.variableCount() && column < model.requiredCount();
  }

  private boolean isCurved(int column) {
    return column < model.variableCount()
        && model.kernel().curved()
        && !stored.isFactor(column)
        && stored.as(Terms.SCORE).width(column) > U_SHAPE + 1;
  }

  /** The number of features, of which the constant is the first. */
  int count() {
    return starts[starts.length - 1];
  }

  /** The columns that have features. */
  int[] columns() {
    return columns;
  }

  /** The positions of a column's features. */
  int[] positions(int column) {
    return Indices.range(starts[column], starts[column + 1]);
  }

  /** The positions of a column's features without its U shape. */
  int[] straightPositions(int column) {
    int[] all = positions(column);
    return all.length > 0 && isCurved(column) ? Indices.first(all, all.length - 1) : all;
  }

  /** The features of one column in some rows, in the order of their {@link #positions}. */
  double[][] at(Rows rows, int column) {
    if (starts[column] == starts[column + 1]) {
      return new double[0][];
    }
    Inputs inputs = stored.at(rows.columns(), rows.count());
    double[][] lines = view(inputs, column).features(column);
    double[][] all =
        isCurved(column)
            ? Matrices.stack(lines, inputs.as(Terms.SCORE).features(column)[U_SHAPE])
            : lines;
    return Matrices.of(all.length, f -> Vectors.scaled(all[f], Math.sqrt(stored.rowCount())));
  }

  /** All the features in some rows. */
  double[][] at(Rows rows) {
    List<double[]> features = new ArrayList<>(List.of(Vectors.filled(rows.count(), 1)));
    Arrays.stream(columns).forEach(j -> Collections.addAll(features, at(rows, j)));
    return features.toArray(new double[0][]);
  }
}
