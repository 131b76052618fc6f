package ngk.internal.fit.correction;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.ShapeEvidence;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What all the corrections of one call share: the model's stored rows, with their lines and their
 * fit.
 */
public final class StoredRows {
  private final JointPosterior posterior;
  private final ShapeEvidence shapes;
  private final Map<Integer, Population> samples = new ConcurrentHashMap<>();
  private final Lines lines;
  private final double[][] features;
  private final Imputations imputations;
  private final double headcount;

  public StoredRows(JointPosterior posterior, ShapeEvidence shapes) {
    this.shapes = shapes;
    this.posterior = posterior;
    this.lines = new Lines(posterior);
    this.features = lines.at(rows());
    this.headcount = Vectors.sum(Population.of(model()).headcounts());
    // Found now, on all threads, since every correction starts from it.
    posterior.storedEta();
    this.imputations = Imputations.of(posterior, lines, headcount);
  }

  public JointPosterior posterior() {
    return posterior;
  }

  Model model() {
    return posterior.model();
  }

  Rows rows() {
    return Rows.of(model().training());
  }

  public ShapeEvidence shapes() {
    return shapes;
  }

  /** A few people who represent everyone. */
  Population typical(int count) {
    return samples.computeIfAbsent(count, Population.of(model())::sample);
  }

  Lines lines() {
    return lines;
  }

  /** One of the lines, in the stored rows. */
  double[] line(int position) {
    return features[position];
  }

  /** The number of people in all the rows that the model was fitted to. */
  double headcount() {
    return headcount;
  }

  Imputations imputations() {
    return imputations;
  }

  /** The rows with the weights that a correction gives them. */
  Dataset weighted(Dataset rows) {
    return rows.withWeights(Vectors.times(rows.weights(), imputations.weights(rows)));
  }

  /** The reported predictors of the stored rows, as a function of their η. */
  Outputs reported() {
    UnaryOperator<double[][]> reporting = posterior.reporting(rows());
    return eta ->
        reporting.apply(
            model().averages() ? model().family().averaged(eta, posterior.storedVariances()) : eta);
  }
}
