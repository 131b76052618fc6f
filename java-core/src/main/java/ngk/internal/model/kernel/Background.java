package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The columns that were not selected, taken together as one more variable. Its features are those
 * of each column times the root of that column's weight, so it adds a few parameters to a model
 * however many columns there are.
 *
 * @param first the position of its first column among all columns; the others follow
 * @param weights one for each column, with sum 1
 */
public record Background(int first, double[] weights) {
  public static final Background NONE = new Background(0, new double[0]);

  /** The background's number among a component's variables. */
  public static final int VARIABLE = -1;

  public int size() {
    return weights.length;
  }

  /**
   * Returns whether any column has a positive weight. A column of weight 0 is kept only for the
   * model of the noise variance.
   */
  public boolean any() {
    return Vectors.sum(weights) > 0;
  }

  /** Returns the positions of the background's columns. */
  public int[] columns() {
    return Indices.range(first, first + size());
  }

  /**
   * Returns the weighted features of all columns. A missing cell is set to its column's mean and
   * gets no missingness indicator, so being missing carries no information. The last feature is 0
   * on the training rows. It gives new rows back the variance that they lose by this imputation.
   */
  double[][] features(Inputs rows) {
    List<double[]> all = new ArrayList<>();
    double[] unknown = new double[rows.rowCount()];
    for (int b = 0; b < size(); b++) {
      int column = first + b;
      double[][] encoded = rows.encoded(column);
      boolean hasIndicator = rows.hasMissing(column);
      for (int f = 0; f < encoded.length - (hasIndicator ? 1 : 0); f++) {
        all.add(Vectors.scaled(encoded[f], Math.sqrt(weights[b])));
      }
      if (!hasIndicator && rows.column(column).missingCount() > 0) {
        Vectors.addScaled(
            unknown, weights[b] / rows.scalingRows(), rows.column(column).missingIndicator());
      }
    }
    all.add(Vectors.map(unknown, Math::sqrt));
    return all.toArray(new double[0][]);
  }
}
