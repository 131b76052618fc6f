package ngk.internal.selection.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Design;
import ngk.internal.model.kernel.Encoder;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Ranks variables by how much of the response each explains alone. */
public enum Screen {
  /** Sure independence screening: the absolute correlation. */
  SIS,
  /** Nonparametric independence screening: the R² of a line plus four cosines of the ranks. */
  NIS;

  private static final int WAVES = 4;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The usual number of columns to keep, n / log n. */
  public static int defaultKeep(int rows) {
    return Math.max(1, (int) (rows / Math.log(rows)));
  }

  /**
   * The score of each of some columns, after the covariates are projected out. Constants score 0.
   * The rows of one subject share one row's weight.
   */
  public double[] scores(
      Dataset given, int[] columns, int[] covariates, Family family, Workers workers) {
    Dataset table = given.weighted(given.weights());
    int n = table.rowCount();
    Optional<Grouping> subjects = table.dependence().groupings().stream().findFirst();
    double[] sizes =
        subjects.isPresent()
            ? subjects.get().spread(subjects.get().sums(Vectors.filled(n, 1)))
            : Vectors.filled(n, 1);
    double[] roots = Vectors.of(n, i -> Math.sqrt(table.weights()[i] / sizes[i]));
    double[][] design =
        Matrices.weighted(
            new Design(table.columns(covariates), n).at(table.columns(covariates), n), roots);
    double[][] targets = family.targets(table.response(), table.weights(), table.offset());
    double[][] residuals =
        Matrices.of(
            targets.length,
            k ->
                Subspace.spannedBy(design)
                    .residual(Vectors.times(roots, Vectors.centred(targets[k]))));
    double[] totals = Matrices.rowSquares(residuals);
    double[] scores = new double[columns.length];
    workers.forEach(
        scores.length,
        j -> {
          Column column = table.columns().get(columns[j]);
          if (!column.isConstant()) {
            Subspace span = Subspace.spannedBy(design);
            int fixed = span.basis().length;
            terms(column).forEach(term -> span.add(Vectors.times(roots, term)));
            double[][] basis = span.basis();
            double share =
                Vectors.max(
                    Vectors.of(
                        residuals.length,
                        k ->
                            totals[k] > 0
                                ? Vectors.sumOfSquares(Matrices.times(basis, residuals[k]))
                                    / totals[k]
                                : 0));
            // Terms beyond the usual number explain 1/n each by chance, which must not count.
            int extra = basis.length - fixed - (this == SIS ? 1 : 1 + WAVES);
            share = Vectors.clamp(share - Math.max(0, extra) / (double) n, 0, 1);
            scores[j] = this == SIS ? Math.sqrt(share) : share;
          }
        });
    return scores;
  }

  /**
   * Returns a column's regressors. A missing numeric value is set to the mean, and an indicator
   * marks it.
   */
  private List<double[]> terms(Column column) {
    if (column.isFactor()) {
      return Arrays.stream(column.levelsPresent()).mapToObj(column::indicator).toList();
    }
    List<double[]> terms = new ArrayList<>(List.of(Encoder.standard(column).features(column)));
    if (this == NIS) {
      double[] uniform =
          Ranks.of(column.missingCount() == 0 ? column.values() : terms.get(0)).uniform();
      double[] wave = Vectors.of(uniform.length, i -> Math.cos(Math.PI * uniform[i]));
      double[] power = wave;
      for (int order = 0; order < WAVES; order++) {
        terms.add(power);
        power = Vectors.times(power, wave);
      }
    }
    return terms;
  }
}
