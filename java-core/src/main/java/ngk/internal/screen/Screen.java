package ngk.internal.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import ngk.internal.data.Column;
import ngk.internal.data.Moments;
import ngk.internal.data.Ranks;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Subspace;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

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

  /** The usual number to keep, n / log n. */
  public static int defaultKeep(int rows) {
    return Math.max(1, (int) (rows / Math.log(rows)));
  }

  /** Each column's score, after the terms of {@code design} are taken out. Constants score 0. */
  public double[] scores(List<Column> columns, double[] y, double[][] design, Workers workers) {
    double[] rest = Subspace.spannedBy(design).residual(Vectors.centred(y));
    double total = Vectors.sumOfSquares(rest);
    double[] scores = new double[columns.size()];
    workers.forEach(
        scores.length,
        j -> {
          Column column = columns.get(j);
          if (total > 0 && !column.isConstant()) {
            Subspace span = Subspace.spannedBy(design);
            int fixed = span.basis().length;
            terms(column).forEach(span::add);
            double[][] basis = span.basis();
            double share = Vectors.sumOfSquares(Matrices.times(basis, rest)) / total;
            // Terms beyond the usual number explain 1/n each by chance, which must not count.
            int extra = basis.length - fixed - (this == SIS ? 1 : 1 + WAVES);
            share = Math.min(1, Math.max(0, share - Math.max(0, extra) / (double) y.length));
            scores[j] = this == SIS ? Math.sqrt(share) : share;
          }
        });
    return scores;
  }

  private List<double[]> terms(Column column) {
    if (column.isFactor()) {
      return Arrays.stream(column.levelsPresent()).mapToObj(column::indicator).toList();
    }
    List<double[]> terms = new ArrayList<>();
    terms.add(Moments.of(column.values()).unitLength(column.values()));
    if (this == NIS) {
      double[] uniform = Ranks.of(column.values()).uniform();
      double[] wave = Vectors.of(uniform.length, i -> Math.cos(Math.PI * uniform[i]));
      for (double[] power = wave; terms.size() <= WAVES; power = Vectors.times(power, wave)) {
        terms.add(power);
      }
    }
    return terms;
  }
}
