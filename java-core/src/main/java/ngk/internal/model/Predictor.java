package ngk.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import ngk.internal.data.Dataset;
import ngk.internal.data.Subjects;
import ngk.internal.inference.Design;
import ngk.internal.inference.Expansion;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Prior;
import ngk.internal.inference.Sample;
import ngk.internal.inference.Uncertainty;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * A model ready for use. It keeps the encoders and factorisations that it has needed, none of which
 * is saved, and may be shared between threads.
 */
public final class Predictor {
  private final Model model;
  private final Inputs inputs;
  private final Design design;
  private final Expansion expansion;
  private final Map<String, Integer> subjects = new HashMap<>();
  private Uncertainty uncertainty;

  public Predictor(Model model) {
    this.model = model;
    this.inputs =
        Inputs.of(
            model.kernel().term(),
            model.training().columns(),
            model.background(),
            model.training().rowCount());
    this.design = model.design();
    this.expansion =
        new Expansion(
            model.inducingRows().length == 0 ? inputs : inputs.rows(model.inducingRows()),
            model.covariance(),
            model.weights());
    model.intercepts().labels().forEach(label -> subjects.put(label, subjects.size()));
  }

  /** For a model whose posterior has just been factored. */
  public Predictor(Model model, Uncertainty known) {
    this(model);
    this.uncertainty = known;
  }

  public Model model() {
    return model;
  }

  /** f and the intercept, without the covariates, the offset and the subjects. */
  public double[][] function(Rows rows, Workers workers) {
    double[][] values = expansion.at(inputs.at(rows.columns(), rows.count()), workers);
    return Matrices.of(values.length, k -> Vectors.shifted(values[k], model.fixedEffects()[k][0]));
  }

  private double[][] design(Rows rows) {
    return design.at(
        rows.columns().subList(model.variableCount(), model.requiredCount()), rows.count());
  }

  Uncertainty.Site site(Rows rows) {
    return new Uncertainty.Site(inputs.at(rows.columns(), rows.count()), design(rows));
  }

  /** Each row's position among the model's subjects, or −1. */
  private int[] known(Subjects given) {
    int[] places =
        given.labels().stream().mapToInt(label -> subjects.getOrDefault(label, -1)).toArray();
    return Arrays.stream(given.ids()).map(id -> id < 0 ? -1 : places[id]).toArray();
  }

  /** η, on the scale of the model's warp. */
  public double[][] link(Rows rows, Workers workers) {
    double[][] link = expansion.at(inputs.at(rows.columns(), rows.count()), workers);
    double[][] terms = design(rows);
    Subjects own = new Subjects(known(rows.subjects()), model.intercepts().labels());
    for (int k = 0; k < link.length; k++) {
      link[k] =
          Vectors.plus(Matrices.combine(terms, model.fixedEffects()[k], rows.count()), 1, link[k]);
      Vectors.addScaled(link[k], 1, rows.offset());
      if (own.any() && !subjects.isEmpty()) {
        Vectors.addScaled(link[k], 1, own.spread(model.intercepts().effects()[k]));
      }
    }
    return link;
  }

  /** A predictor of some rows, moved to where its mean is the posterior's if the model averages. */
  public double[][] averaged(Rows rows, double[][] link, Workers workers) {
    return model.averages() ? model.family().averaged(link, variances(rows, false, workers)) : link;
  }

  /**
   * The posterior variance of η given the hyperparameters, over σ².
   *
   * @param individual whether an unknown subject's own intercept counts as uncertain
   */
  public double[][] variances(Rows rows, boolean individual, Workers workers) {
    double[][] variances = uncertainty(workers).atEach(site(rows), workers);
    int[] known = known(rows.subjects());
    double unknown = individual ? model.covariance().subjectVariance() : 0;
    double[] own =
        Vectors.of(
            rows.count(),
            i ->
                i < known.length && known[i] >= 0
                    ? model.intercepts().variances()[known[i]]
                    : unknown);
    return Matrices.of(variances.length, k -> Vectors.plus(variances[k], 1, own));
  }

  /** The stored rows, weighted as if they were this share of all. */
  Sample sample(double coverage) {
    Dataset training = model.training();
    return Sample.of(
        model.family(),
        inputs.withSubjects(training.subjects()),
        design(Rows.of(training)),
        training.response(),
        Vectors.scaled(training.weights(), 1 / coverage),
        training.offset());
  }

  /** Reference rows stand for all: each weighs more, and their subjects vary less. */
  synchronized Uncertainty uncertainty(Workers workers) {
    if (uncertainty == null) {
      Dataset training = model.training();
      Sample sample = sample(model.coverage());
      Covariance covariance =
          model.covariance().withSubjects(model.covariance().subjectVariance() * model.coverage());
      Prior prior = Prior.of(sample.inputs(), covariance, model.inducingRows(), workers);
      uncertainty =
          model.family().plainNewton()
              ? Machine.fit(sample, prior, sample.start()).uncertainty()
              : Uncertainty.around(
                  sample,
                  prior,
                  model.averages() ? model.averagedAround() : link(Rows.of(training), workers));
    }
    return uncertainty;
  }
}
