package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.correction.Variance;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Estimand;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.Intervals;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The reported predictor, averaged over the people under each of some changes. Results are
 * predictors by changes. The difference of two points is the contrast between them.
 *
 * <p>Where only a sample of the rows is affordable, each row's baseline, which is its predictor
 * apart from the changed variables, serves as a control variate. So sampling adds no error where
 * the model is additive.
 */
public final class PartialDependence {
  /** The budget of multiplications for the means at all points. */
  private static final double WORK = 6e8;

  private static final int FEWEST_ROWS = 100;

  private final JointPosterior posterior;
  private final Estimator estimator;
  private final int[] columns;
  private final Scale scale;
  private final Population all;
  private final Population sample;
  private final List<Average> averages;

  /** The baselines of the sample's rows. */
  private final double[][] baselines;

  /** All the changes set the same variables. */
  public PartialDependence(StoredRows stored, List<Change> changes) {
    this.posterior = stored.posterior();
    this.scale = Scale.reported(posterior);
    List<Variable> variables = changes.get(0).variables();
    this.estimator = new Estimator(stored, changes, Optional.empty(), scale);
    this.columns =
        variables.stream().flatMapToInt(variable -> Arrays.stream(variable.columns())).toArray();
    this.all = Population.of(posterior.model());
    this.sample = all.within(WORK / changes.size(), FEWEST_ROWS);
    this.baselines = baselines(sample);
    this.averages =
        posterior
            .workers()
            .map(
                changes.size(),
                i -> new Average(estimator, Estimand.mean(all, changes.get(i), scale), sample));
  }

  /** Each row's predictor, less what its values of the variables give a typical row. */
  private double[][] baselines(Population some) {
    if (!sample.sampled()) {
      return Matrices.zeros(scale.width(), some.count());
    }
    Rows rows = some.rows();
    return Matrices.plus(scale.of(rows), -1, scale.of(all.inTypicalRow(rows, columns)));
  }

  private double[] heights(int point, int predictor) {
    return Vectors.plus(averages.get(point).values(predictor), -1, baselines[predictor]);
  }

  public double[][] values() {
    double[][] ofAll = baselines(all);
    return Matrices.of(
        ofAll.length,
        k -> Vectors.of(averages.size(), i -> all.mean(ofAll[k]) + sample.mean(heights(i, k))));
  }

  /** Pointwise confidence intervals around the {@link #values}. */
  public Intervals intervals(double[][] values, double level) {
    List<List<Interval>> byPoint =
        posterior
            .workers()
            .map(
                averages.size(),
                i ->
                    IntStream.range(0, values.length)
                        .mapToObj(k -> estimator.interval(values[k][i], variance(i, k), level))
                        .toList());
    Function<ToDoubleFunction<Interval>, double[][]> field =
        part ->
            Matrices.of(
                values.length,
                k -> Vectors.of(byPoint.size(), i -> part.applyAsDouble(byPoint.get(i).get(k))));
    return new Intervals(
        field.apply(Interval::error), field.apply(Interval::lower), field.apply(Interval::upper));
  }

  private Variance variance(int point, int predictor) {
    Average average = averages.get(point);
    return estimator
        .variance(identified(average.gradient(predictor)), !scale.isLinear() && sample.sampled())
        .plus(
            sample.simulationVariance(heights(point, predictor))
                + RowSampling.ofStoredRows(average, predictor));
  }

  /**
   * The gradient of the part of a curve that the likelihood identifies. A baseline hazard or
   * cutpoints absorb the level of η, so the band is then for the curve less the people's mean. The
   * predictors of several classes are taken relative to their mean.
   */
  private Gradient identified(Gradient gradient) {
    Model model = posterior.model();
    double[][] weights = gradient.total();
    if (model.family().identified(weights.length, model.training().response()) == 0) {
      return gradient.plusObserved(-1, weights);
    }
    if (weights.length == 1) {
      return gradient;
    }
    double[] mean =
        Matrices.combine(
            weights, Vectors.filled(weights.length, 1.0 / weights.length), weights[0].length);
    Change change = gradient.terms().get(0).change();
    return gradient.plus(
        -1,
        new Gradient(List.of(new Gradient.Term(change, Matrices.of(weights.length, k -> mean)))));
  }
}
