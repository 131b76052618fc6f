package ngk.internal.inference;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.Column;
import ngk.internal.data.Moments;
import ngk.internal.linalg.Subspace;
import ngk.internal.linalg.Vectors;

/**
 * The unpenalised design B: an intercept, then each numeric covariate and each level of a factor
 * after its first, all standardised.
 */
public final class Design {
  private record Term(String name, int covariate, int level, double mean, double sd) {}

  private final List<Term> terms = new ArrayList<>();
  private final List<String> aliased = new ArrayList<>();

  /** Learns the terms. One that is constant or a combination of earlier ones is left out. */
  public Design(List<Column> covariates, int rowCount) {
    Subspace span = Subspace.spannedBy(new double[][] {Vectors.filled(rowCount, 1)});
    for (int c = 0; c < covariates.size(); c++) {
      Column column = covariates.get(c);
      int[] levels = column.isFactor() ? column.levelsPresent() : new int[] {-1, -1};
      for (int l = 1; l < levels.length && !column.isConstant(); l++) {
        double[] values = values(column, levels[l]);
        Moments moments = Moments.of(values);
        String level = column.isFactor() ? "[" + column.levels().get(levels[l]) + "]" : "";
        if (span.add(moments.unitLength(values))) {
          double sd = moments.norm() / Math.sqrt(rowCount);
          terms.add(new Term(column.name() + level, c, levels[l], moments.mean(), sd));
        } else {
          aliased.add(column.name() + level);
        }
      }
    }
  }

  private static double[] values(Column column, int level) {
    return level < 0 ? column.values() : column.indicator(level);
  }

  /** The terms that were left out as combinations of earlier ones. */
  public List<String> aliased() {
    return aliased;
  }

  /** The names of the terms after the intercept. */
  public List<String> names() {
    return terms.stream().map(Term::name).toList();
  }

  /** What each term after the intercept was divided by. */
  public double[] spreads() {
    return terms.stream().mapToDouble(Term::sd).toArray();
  }

  /** One array of row values for each term. */
  public double[][] at(List<Column> covariates, int rowCount) {
    double[][] design = new double[terms.size() + 1][];
    design[0] = Vectors.filled(rowCount, 1);
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      double[] values = values(covariates.get(term.covariate()), term.level());
      design[t + 1] = new Moments(term.mean(), term.sd()).unitLength(values);
    }
    return design;
  }
}
