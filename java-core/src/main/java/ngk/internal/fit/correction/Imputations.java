package ngk.internal.fit.correction;

import java.util.Arrays;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What the model cannot know about the rows in which an important column is missing. The fill
 * leaves part of that column's effect in their residuals, so a correction gives them less weight.
 *
 * @param columns the selected columns and covariates that have missing cells
 * @param variances for each, the variance of η that its fill does not explain, divided by σ²
 * @param curvature the information about η in one person, times σ²
 */
record Imputations(int[] columns, double[] variances, double curvature) {
  private static final int MOST_COLUMNS = 20;
  private static final int ROWS = 200;

  static Imputations of(JointPosterior posterior, Lines lines, double headcount) {
    Model model = posterior.model();
    Dataset stored = model.represented();
    int[] columns =
        Arrays.stream(lines.columns())
            .filter(j -> j < model.requiredCount() && stored.columns().get(j).missingCount() > 0)
            .limit(MOST_COLUMNS)
            .toArray();
    if (columns.length == 0) {
      return new Imputations(columns, new double[0], 0);
    }
    double[][] curvature =
        model
            .family()
            .slopes(stored.response(), stored.weights(), posterior.storedEta())
            .curvature();
    return new Imputations(
        columns,
        Arrays.stream(columns)
            .mapToDouble(j -> unexplained(posterior, stored.columns().get(j)))
            .toArray(),
        Vectors.sum(Matrices.flatten(curvature)) / curvature.length / headcount);
  }

  /** Blanks the column in rows that have it, and measures how far η moves. */
  private static double unexplained(JointPosterior posterior, Column column) {
    Model model = posterior.model();
    int[] observed = column.observedRows();
    Rows rows =
        Population.ofRows(model, Indices.take(observed, RowSampler.fair(observed.length, ROWS)))
            .rows();
    Rows blanked = rows;
    for (int j : Variable.ofColumn(model, column.name()).orElseThrow().columns()) {
      blanked = blanked.holding(j, Double.NaN);
    }
    double[][] moves = Matrices.plus(posterior.eta(rows), -1, posterior.eta(blanked));
    double squares =
        Arrays.stream(moves).map(Vectors::centred).mapToDouble(Vectors::sumOfSquares).sum();
    return squares
        / (moves.length * rows.count() * model.sigma() * model.sigma() + Double.MIN_NORMAL);
  }

  /** What each row's weight is multiplied by: the share of its variance that is noise. */
  double[] weights(Dataset rows) {
    double[] excess = new double[rows.rowCount()];
    for (int c = 0; c < columns.length; c++) {
      Vectors.addScaled(
          excess, curvature * variances[c], rows.columns().get(columns[c]).missingIndicator());
    }
    return Vectors.map(excess, ratio -> 1 / (1 + ratio));
  }
}
