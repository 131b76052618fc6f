package ngk.internal.fit.correction;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.dependence.GroupCovariance;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The uncertainty that random effects and correlated noise give a mean under a link. Given the
 * fixed part of η, the random effects are normal, and their mean is a linear function of the
 * residuals from that fixed part. So they add their conditional variance, and a weighted sum of the
 * fixed part over the observed rows.
 */
public final class SubjectEffects {
  private SubjectEffects() {}

  /**
   * What the random effects of the stored rows add to an estimate with this gradient, if there are
   * any.
   */
  public static Optional<Family.Profiled> of(JointPosterior posterior, Gradient gradient) {
    Model model = posterior.model();
    Dataset rows = model.represented();
    if (!rows.dependence().any()) {
      return Optional.empty();
    }
    RowCovariance observed = new RowCovariance(rows.dependence(), model.representedDependence());
    Population everyRow = Population.everyRow(model);
    List<List<GroupCovariance>> changed =
        gradient.terms().stream()
            .map(
                term ->
                    new RowCovariance(
                            Dependence.ofNewRows(
                                term.change().applied(everyRow, true).dependence().groupings()),
                            observed.parameters())
                        .groups())
            .toList();
    double[][] curvature =
        model.family().slopes(rows.response(), rows.weights(), posterior.storedEta()).curvature();
    double[][] slopes = new double[curvature.length][];
    double variance = 0;
    for (int k = 0; k < curvature.length; k++) {
      // Serial and spatial noise stay with their rows under any change.
      double[] total = gradient.total()[k];
      double[] withRows =
          observed.whitenedUnder(Vectors.map(curvature[k], Math::sqrt)).correlatedTimes(total);
      variance += Vectors.dot(total, withRows);
      for (int g = 0; g < observed.groups().size(); g++) {
        for (int t = 0; t < changed.size(); t++) {
          double[][] effects = changed.get(t).get(g).effects(gradient.terms().get(t).weights()[k]);
          Vectors.addScaled(withRows, 1, observed.groups().get(g).grouping().predictor(effects));
          for (int u = 0; u < changed.size(); u++) {
            variance +=
                Vectors.dot(
                    gradient.terms().get(u).weights()[k],
                    changed.get(u).get(g).grouping().predictor(effects));
          }
        }
      }
      slopes[k] = Vectors.scaled(new Precision(curvature[k], observed).times(withRows), -1);
      variance += Vectors.dot(slopes[k], withRows);
    }
    return Optional.of(
        new Family.Profiled(slopes, model.sigma() * model.sigma() * Math.max(0, variance)));
  }
}
