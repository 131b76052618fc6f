package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.List;
import ngk.internal.fit.posterior.Intervals;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The reported predictor, averaged over the training rows with some variables held at given values.
 * Results are predictors by points.
 *
 * <p>Where only a sample of the rows is affordable, each row's baseline, which is its predictor
 * apart from the held variables, serves as a control variate. So sampling adds no error where the
 * model is additive.
 */
public final class PartialDependence {
  /** The budget of multiplications for the means at all points. */
  private static final double WORK = 6e8;

  private static final int FEWEST_ROWS = 100;

  private final JointPosterior posterior;
  private final List<Variable> variables;
  private final double[][] points;
  private final Scale scale;
  private final Population all;
  private final Population sample;

  /** For each point, predictors by rows of the sample, less the rows' baselines. */
  private final List<double[][]> heights;

  /** A point has a coordinate for each variable. */
  public PartialDependence(JointPosterior posterior, List<Variable> variables, double[][] points) {
    this.posterior = posterior;
    this.variables = variables;
    this.points = points;
    this.scale = Scale.reported(posterior.model());
    this.all = Population.of(posterior.model());
    this.sample = all.within(WORK / points.length, FEWEST_ROWS);
    Rows rows = sample.rows();
    double[][] baselines = baselines(sample);
    this.heights =
        posterior
            .workers()
            .map(points.length, i -> Matrices.plus(reported(held(rows, i)), -1, baselines));
  }

  private double[][] reported(Rows rows) {
    return scale.of(posterior.eta(rows));
  }

  private Rows held(Rows rows, int point) {
    Rows held = rows;
    for (int v = 0; v < variables.size(); v++) {
      held = variables.get(v).holding(held, points[point][v]);
    }
    return held;
  }

  /** Each row's predictor, less what its values of the variables give a typical row. */
  private double[][] baselines(Population some) {
    Rows rows = some.rows();
    int[] columns = variables.stream().flatMapToInt(v -> Arrays.stream(v.columns())).toArray();
    return Matrices.plus(reported(rows), -1, reported(all.inTypicalRow(rows, columns)));
  }

  public double[][] values() {
    double[][] baselines = baselines(all);
    return Matrices.of(
        baselines.length,
        k ->
            Vectors.of(
                points.length, i -> all.mean(baselines[k]) + sample.mean(heights.get(i)[k])));
  }

  /** Pointwise confidence intervals around the {@link #values}. */
  public Intervals intervals(double[][] values, double level) {
    double[][] errors = standardErrors();
    double critical = posterior.model().criticalValue(level);
    return new Intervals(
        errors, Matrices.plus(values, -critical, errors), Matrices.plus(values, critical, errors));
  }

  /**
   * The errors come from the posterior, and from which rows the interactions were averaged over.
   */
  private double[][] standardErrors() {
    Population few = all.within(WORK / points.length / 3, FEWEST_ROWS);
    Rows rows = few.rows();
    List<double[]> errors =
        posterior
            .workers()
            .map(
                points.length,
                i -> {
                  Rows held = held(rows, i);
                  double[][] eta = posterior.eta(held);
                  return Vectors.of(
                      scale.width(),
                      k ->
                          Math.sqrt(
                              sample.samplingVariance(heights.get(i)[k])
                                  + posterior.variance(
                                      List.of(
                                          new JointPosterior.Sum(
                                              held, scale.linearised(eta, k, few.weights()))))));
                });
    return Matrices.transpose(errors.toArray(new double[0][]), points.length, scale.width());
  }
}
