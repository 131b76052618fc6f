package ngk.internal.fit.posterior;

import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.model.family.Solver;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Expansion;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Prior;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.Uncertainty;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Proxies;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A model ready for use. It keeps the encoders and factorisations that it has needed, none of which
 * is saved, and may be shared between threads.
 */
public final class Predictor {
  private final Model model;
  private final Inputs inputs;
  private final Design design;
  private final int[][] proxies;
  private final Expansion expansion;

  private Uncertainty uncertainty;
  private double[][] storedEta;
  private double[][] storedVariances;

  public Predictor(Model model) {
    this(
        model,
        Inputs.of(
            model.kernel().term(),
            model.training().columns(),
            model.variableCount(),
            model.background(),
            model.training().rowCount()));
  }

  /** A predictor that shares the features which a fit has computed for the model's stored rows. */
  public Predictor(Model model, Inputs inputs) {
    this.model = model;
    this.inputs = inputs;
    this.design = model.design();
    this.proxies = Proxies.positions(model.training().columns());
    this.expansion =
        new Expansion(
            model.inducingRows().length == 0 ? inputs : inputs.rows(model.inducingRows()),
            model.covariance(),
            model.weights());
  }

  /** A predictor for an exact model whose posterior has just been factorised on these inputs. */
  public Predictor(Model model, Inputs inputs, Uncertainty known) {
    this(model, inputs);
    this.uncertainty = known;
  }

  Inputs inputs() {
    return inputs;
  }

  public Model model() {
    return model;
  }

  /** f and the intercept, without the covariates, the offset and the subjects. */
  public double[][] function(Rows rows, Workers workers) {
    double[][] values = withDetail(inputs.at(columns(rows), rows.count()), workers);
    return Matrices.of(values.length, k -> Vectors.shifted(values[k], model.fixedEffects()[k][0]));
  }

  private double[][] withDetail(Inputs features, Workers workers) {
    double[][] main = expansion.at(features, workers);
    return model
        .detail()
        .map(stored -> Matrices.plus(main, 1, stored.detail().at(features, main, workers)))
        .orElse(main);
  }

  /** The coordinates of some rows in the process of the model's detail, which it must have. */
  double[][] inDetail(Rows rows, Workers workers) {
    Inputs features = inputs.at(columns(rows), rows.count());
    return model
        .detail()
        .orElseThrow()
        .detail()
        .coordinates(features, expansion.at(features, workers));
  }

  /**
   * A column's missing cells are filled from the same row's other cells. A column that has its
   * proxies already keeps them, so that holding a treatment at a value does not move a confounder.
   */
  private List<Column> columns(Rows rows) {
    return Proxies.attached(rows.columns(), proxies);
  }

  /** Some rows whose missing cells keep their fill when other columns change. */
  Rows filled(Rows rows) {
    return new Rows(columns(rows), rows.offset(), rows.dependence());
  }

  /** Turns η at some rows into the predictor that users see. */
  public UnaryOperator<double[][]> reporting(Rows rows) {
    return model.noise().retransformation(inputs.at(columns(rows), rows.count()));
  }

  /** η in the stored rows, with their offsets and random effects. */
  synchronized double[][] storedEta(Workers workers) {
    if (storedEta == null) {
      storedEta =
          eta(
              Rows.of(model.training()),
              model
                  .detail()
                  .map(stored -> Matrices.plus(stored.function(), 1, stored.heldOut()))
                  .orElseGet(() -> expansion.at(inputs, workers)));
    }
    return storedEta;
  }

  synchronized double[][] storedVariances(Workers workers) {
    if (storedVariances == null) {
      storedVariances = uncertainty(workers).ofTrainingRows();
    }
    return storedVariances;
  }

  private double[][] design(Rows rows) {
    return design.at(
        columns(rows).subList(model.variableCount(), model.requiredCount()), rows.count());
  }

  /**
   * The rows as points at which to evaluate the posterior. They keep their known levels if the
   * joint posterior covers the random effects.
   */
  Uncertainty.Points points(Rows rows) {
    boolean joint =
        model.randomEffects().stream().allMatch(effects -> effects.conditional().length == 0);
    Dependence levels = Dependence.ofNewRows(joint ? rows.dependence().groupings() : List.of());
    return new Uncertainty.Points(
        inputs.at(columns(rows), rows.count()).withDependence(levels), design(rows));
  }

  /** The linear predictor η, on the scale of the response's transform. */
  public double[][] eta(Rows rows, Workers workers) {
    return eta(rows, withDetail(inputs.at(columns(rows), rows.count()), workers));
  }

  private double[][] eta(Rows rows, double[][] function) {
    double[][] eta = new double[function.length][];
    double[][] terms = design(rows);
    List<Grouping> groupings = rows.dependence().groupings();
    for (int k = 0; k < eta.length; k++) {
      eta[k] =
          Vectors.plus(
              Matrices.combine(terms, model.fixedEffects()[k], rows.count()), 1, function[k]);
      Vectors.addScaled(eta[k], 1, rows.offset());
      for (int g = 0; g < groupings.size(); g++) {
        Vectors.addScaled(
            eta[k], 1, groupings.get(g).predictor(model.randomEffects().get(g).effects().get(k)));
      }
    }
    return eta;
  }

  /** The precision of a new response in each row, relative to that of the average training row. */
  public double[] precisions(Rows rows, double[] weights) {
    double[] variances = model.noise().variance().byColumns(inputs.at(columns(rows), rows.count()));
    return Vectors.of(weights.length, i -> weights[i] / variances[i]);
  }

  /**
   * The given η of some rows. If the model averages over the posterior, η is shifted so that its
   * mean response equals the posterior mean.
   */
  public double[][] averaged(Rows rows, double[][] eta, Workers workers) {
    return model.averages() ? model.family().averaged(eta, variances(rows, false, workers)) : eta;
  }

  /**
   * The posterior variance of η given the hyperparameters, divided by σ².
   *
   * @param individual whether serial noise and the effects of unknown levels count as uncertain
   */
  public double[][] variances(Rows rows, boolean individual, Workers workers) {
    double[][] ofMain = mainVariances(rows, workers);
    double[][] variances =
        model
            .detail()
            .map(
                stored ->
                    Matrices.plus(
                        ofMain,
                        1,
                        stored.detail().process().variances(inDetail(rows, workers), workers)))
            .orElse(ofMain);
    double[] randomPart = new double[rows.count()];
    List<Grouping> groupings = rows.dependence().groupings();
    for (int g = 0; g < groupings.size(); g++) {
      Vectors.addScaled(randomPart, 1, model.randomEffects().get(g).variances(groupings.get(g)));
    }
    if (individual) {
      double[] parameters = model.covariance().dependence();
      double serial =
          new RowCovariance(model.training().dependence(), parameters).correlatedVariance();
      Vectors.addScaled(
          randomPart,
          1,
          Vectors.shifted(
              new RowCovariance(Dependence.ofNewRows(groupings), parameters)
                  .variances(rows.count(), false),
              serial));
    }
    return Matrices.of(variances.length, k -> Vectors.plus(variances[k], 1, randomPart));
  }

  /** The part of the {@link #variances} that comes from the main function and the fixed effects. */
  public double[][] mainVariances(Rows rows, Workers workers) {
    return uncertainty(workers).atEach(points(rows), workers);
  }

  /**
   * The posterior's uncertainty, computed on first use from the stored rows and what they
   * represent.
   */
  synchronized Uncertainty uncertainty(Workers workers) {
    if (uncertainty == null) {
      Dataset training = model.represented();
      Sample sample =
          Sample.of(
              model.family(),
              inputs.withDependence(training.dependence()),
              design(Rows.of(training)),
              training.response(),
              Vectors.times(training.weights(), model.noise().weights().factors()),
              training.offset());
      Covariance covariance = model.covariance().withDependence(model.representedDependence());
      Prior prior = Prior.of(sample.inputs(), covariance, model.inducingRows(), workers);
      uncertainty =
          model.family().solver() == Solver.NEWTON
              ? Machine.fit(sample, prior, sample.start()).uncertainty()
              : Uncertainty.around(
                  sample, prior, model.averages() ? model.averagedAround() : storedEta(workers));
      uncertainty = model.detail().isPresent() ? uncertainty.ofFeaturesAlone() : uncertainty;
    }
    return uncertainty;
  }
}
