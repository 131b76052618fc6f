package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.FixedTerm;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Adds unshrunk terms to a model for the effects that a contrast asks about. The model shrinks an
 * unselected column's effect, and a difference between subgroups, almost to nothing. Such shrinkage
 * predicts well, but the resulting interval would state the prior and not the evidence.
 */
final class UnshrunkTerms {
  /** A line's prior variance relative to that of the whole response, which leaves it unshrunk. */
  private static final double LINE = 4;

  /**
   * A curve's prior variance relative to its sampling variance. A much larger curve would have been
   * selected.
   */
  private static final double CURVE = 20;

  /** Without noise, a line of the response's whole variance would make the matrix singular. */
  private static final double MOST_SIGNAL = 1e4;

  private UnshrunkTerms() {}

  /** The posterior to read: the given one, or a refit with the terms that it lacks. */
  static JointPosterior added(
      JointPosterior posterior, List<Variable> moved, Optional<Subgroups> subgroups) {
    Model model = posterior.model();
    List<Variable> unselected = moved.stream().filter(v -> v.inBackground(model)).toList();
    if (unselected.isEmpty() && subgroups.isEmpty()) {
      return posterior;
    }
    Dataset rows = model.training();
    double[][] eta = posterior.eta(Rows.of(rows));
    // Both variances are on the scale of η, and in units of the dispersion.
    double noise =
        1
            / Vectors.mean(
                model.family().slopes(rows.response(), rows.weights(), eta).curvature()[0]);
    double signal =
        Vectors.sumOfSquares(Vectors.centred(eta[0]))
            / rows.rowCount()
            / (model.sigma() * model.sigma() + Double.MIN_NORMAL);
    boolean curved = model.kernel().curved();
    Term line = curved ? Terms.TREND : Terms.LINEAR;
    double wide = LINE * model.training().rowCount() * Math.min(noise + signal, MOST_SIGNAL);
    List<Component> terms = new ArrayList<>();
    for (Variable variable : unselected) {
      terms.add(ofVariable(line, variable, wide));
      if (curved) {
        terms.add(ofVariable(Terms.CURVE, variable, CURVE * noise));
      }
    }
    subgroups.ifPresent(groups -> terms.add(within(groups, moved, line).times(wide)));
    return posterior.withTerms(terms);
  }

  private static Component ofVariable(Term term, Variable variable, double variance) {
    return new Component(
        term, Component.NO_GROUP, new int[] {variable.columns()[0]}, new double[] {variance}, 1);
  }

  /** In each subgroup, an intercept and a line for each variable. */
  private static FixedTerm within(Subgroups groups, List<Variable> moved, Term line) {
    int[] columns = moved.stream().mapToInt(variable -> variable.columns()[0]).toArray();
    return rows -> {
      double[][] lines =
          Matrices.stack(
              rows.as(line).features(columns),
              Vectors.filled(rows.rowCount(), 1 / Math.sqrt(rows.scalingRows())));
      double[] by = rows.column(groups.by().columns()[0]).values();
      return IntStream.range(0, groups.labels().size())
          .mapToObj(group -> Matrices.weighted(lines, groups.indicator(group, by)))
          .reduce(Matrices::stack)
          .orElseThrow();
    };
  }
}
