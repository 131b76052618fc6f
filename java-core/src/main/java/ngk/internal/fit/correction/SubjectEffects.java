package ngk.internal.fit.correction;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.data.table.Dependence;
import ngk.internal.model.dependence.GroupCovariance;
import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.fit.estimand.Population;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.family.Family;
import java.util.Optional;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.posterior.JointPosterior;

/**
 * Takes the random effects out of an estimate that depends on them, as a mean under a link does. Given the
 * rest of η they are normal, with a mean that falls as the rest rises. So they add a variance of their own,
 * and a weighted sum of the rest over the observed rows.
 */
public final class SubjectEffects {
  private SubjectEffects() {}

  /** What the random effects of the stored rows add to an estimate with this gradient, if there are any. */
  public static Optional<Family.Profiled> of(JointPosterior posterior, Gradient gradient) {
    Model model = posterior.model();
    Dataset rows = model.represented();
    if (rows.dependence().groupings().isEmpty()) {
      return Optional.empty();
    }
    RowCovariance observed = new RowCovariance(rows.dependence(), model.representedDependence());
    Population everyRow = Population.ofRows(model, Indices.range(0, rows.rowCount()));
    List<List<GroupCovariance>> changed = gradient.terms().stream()
        .map(term -> new RowCovariance(Dependence.ofNewRows(term.change().applied(everyRow, true).dependence().groupings()), observed.parameters()).groups())
        .toList();
    double[][] curvature = model.family().slopes(rows.response(), rows.weights(), posterior.storedEta()).curvature();
    double[][] slopes = new double[curvature.length][];
    double variance = 0;
    for (int k = 0; k < curvature.length; k++) {
      double[] withRows = new double[rows.rowCount()];
      for (int g = 0; g < observed.groups().size(); g++) {
        for (int t = 0; t < changed.size(); t++) {
          double[][] effects = changed.get(t).get(g).effects(gradient.terms().get(t).weights()[k]);
          Vectors.addScaled(withRows, 1, observed.groups().get(g).grouping().predictor(effects));
          for (int u = 0; u < changed.size(); u++) {
            variance += Vectors.dot(gradient.terms().get(u).weights()[k], changed.get(u).get(g).grouping().predictor(effects));
          }
        }
      }
      slopes[k] = Vectors.scaled(new Precision(curvature[k], observed).times(withRows), -1);
      variance += Vectors.dot(slopes[k], withRows);
    }
    return Optional.of(new Family.Profiled(slopes, model.sigma() * model.sigma() * Math.max(0, variance)));
  }
}
