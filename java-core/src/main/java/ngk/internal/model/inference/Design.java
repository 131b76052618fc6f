package ngk.internal.model.inference;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Moments;
import ngk.internal.model.kernel.Encoder;
import ngk.internal.model.kernel.MissingValueImputer;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The unpenalised design B: an intercept, then each numeric covariate and each level of a factor
 * after its first, all standardised. A missing cell is at its mean given its proxies, and the
 * design has an indicator for it.
 */
public final class Design {
  private static final int NUMBER = -1;

  private record Entry(String name, int covariate, double sd, Encoder encoder) {
    double[] at(List<Column> covariates) {
      return encoder.features(covariates.get(covariate))[0];
    }
  }

  private final List<Entry> terms = new ArrayList<>();
  private final List<String> aliased = new ArrayList<>();
  private final int covariateCount;

  /** Learns the terms. A term that is constant or a combination of earlier ones is left out. */
  public Design(List<Column> covariates, int rowCount) {
    this.covariateCount = covariates.size();
    Subspace span =
        Subspace.spannedBy(new double[][] {Vectors.filled(covariates.isEmpty() ? 1 : rowCount, 1)});
    for (int c = 0; c < covariates.size(); c++) {
      Column column = covariates.get(c);
      Column observed = column.observed();
      int[] levels = column.isFactor() ? column.levelsPresent() : new int[] {NUMBER, NUMBER};
      for (int l = 1; l < levels.length && !observed.isConstant(); l++) {
        Moments moments = moments(values(observed, levels[l]), rowCount);
        String name =
            column.name() + (column.isFactor() ? "[" + column.levels().get(levels[l]) + "]" : "");
        Entry term = new Entry(name, c, moments.norm(), standardised(levels[l], moments, column));
        if (span.add(term.at(covariates))) {
          terms.add(term);
        } else {
          aliased.add(name);
        }
      }
      if (column.missingCount() > 0 && !column.isConstant()) {
        Moments moments = moments(column.missingIndicator(), rowCount);
        Entry missingIndicator =
            new Entry(
                column.name() + "[missing]",
                c,
                moments.norm(),
                rows -> new double[][] {moments.unitLength(rows.missingIndicator())});
        if (span.add(missingIndicator.at(covariates))) {
          terms.add(missingIndicator);
        }
      }
    }
  }

  /** The design of a table whose first columns are variables, and the rest covariates. */
  public static Design of(Dataset table, int variableCount) {
    return new Design(
        table.columns().subList(variableCount, table.columns().size()), table.rowCount());
  }

  /** A number or a level's indicator, standardised. */
  private static Encoder standardised(int level, Moments moments, Column training) {
    return MissingValueImputer.filling(
        training, column -> new double[][] {moments.unitLength(values(column, level))});
  }

  private static double[] values(Column column, int level) {
    return level == NUMBER ? column.values() : column.indicator(level);
  }

  private static Moments moments(double[] values, int rowCount) {
    Moments moments = Moments.of(values);
    return new Moments(moments.mean(), moments.norm() / Math.sqrt(rowCount));
  }

  /** The terms that were left out as combinations of earlier ones. */
  public List<String> aliased() {
    return aliased;
  }

  /** The names of the terms after the intercept. */
  public List<String> names() {
    return terms.stream().map(Entry::name).toList();
  }

  /** How many terms after the intercept belong to all but the last few covariates. */
  public int termsWithoutLast(int covariates) {
    return (int) terms.stream().filter(t -> t.covariate() < covariateCount - covariates).count();
  }

  /** Returns the standard deviation by which each term after the intercept was divided. */
  public double[] spreads() {
    return terms.stream().mapToDouble(Entry::sd).toArray();
  }

  /** One array of row values for each term. */
  public double[][] at(List<Column> covariates, int rowCount) {
    return Matrices.of(
        terms.size() + 1,
        t -> t == 0 ? Vectors.filled(rowCount, 1) : terms.get(t - 1).at(covariates));
  }
}
