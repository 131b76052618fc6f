package ngk.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.data.Column;
import ngk.internal.data.Draws;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What a model has found, on the scale of η as users see it: partial dependence, which averages the
 * predictor over training rows with some variables held at given values, and the strength of
 * interactions.
 */
public final class Effects {
  private static final int BACKGROUND = 100;

  /** Pairs of rows that all pairs of variables share out, each taking from 200 to 3,000. */
  private static final int CONTRASTS = 30_000;

  private final Predictor predictor;
  private final Model model;
  private final Workers workers;

  public Effects(Predictor predictor, Workers workers) {
    this.predictor = predictor;
    this.model = predictor.model();
    this.workers = workers;
  }

  /** Evenly spaced values over a variable's range, or a factor's levels. */
  public double[] grid(int variable, int points) {
    Column column = model.variables().get(variable);
    if (column.isFactor()) {
      return Arrays.stream(column.levelsPresent()).asDoubleStream().toArray();
    }
    double low = Vectors.min(column.values());
    double high = Vectors.max(column.values());
    return Vectors.of(points, i -> low + (high - low) * i / (points - 1));
  }

  /** For each predictor, the partial dependence at points whose coordinates are the variables'. */
  public double[][] dependence(int[] variables, double[][] points) {
    return averages(variables, points, model::shown);
  }

  /** For each time, the mean probability at each point of no event until then. */
  public double[][] survival(int[] variables, double[][] points, double[] times) {
    return averages(
        variables,
        points,
        link ->
            Matrices.transpose(
                model.family().survival(link[0], times), link[0].length, times.length));
  }

  private double[][] averages(int[] variables, double[][] points, UnaryOperator<double[][]> scale) {
    List<Column> background = background();
    int count = background.get(0).values().length;
    List<double[]> means =
        workers.map(
            points.length,
            i ->
                Arrays.stream(
                        scale.apply(
                            predictor.function(
                                Rows.of(held(background, variables, points[i]), count), workers)))
                    .mapToDouble(Vectors::mean)
                    .toArray());
    return Matrices.transpose(means.toArray(new double[0][]), points.length, means.get(0).length);
  }

  /** The standard errors of the partial dependence. */
  public double[][] standardErrors(int[] variables, double[][] points, double[][] dependence) {
    List<Column> background = background();
    int count = background.get(0).values().length;
    JointPosterior posterior = new JointPosterior(predictor, workers);
    double[][] variances =
        Matrices.of(
            dependence.length,
            k ->
                Vectors.of(
                    points.length,
                    i ->
                        posterior.variance(
                            List.of(
                                new JointPosterior.Sum(
                                    Rows.of(held(background, variables, points[i]), count),
                                    Matrices.of(
                                        dependence.length,
                                        l -> Vectors.filled(count, l == k ? 1.0 / count : 0)))))));
    return Matrices.of(
        variances.length,
        k ->
            Vectors.of(
                points.length,
                i -> Math.sqrt(variances[k][i]) / model.noise().warp().slope(dependence[k][i])));
  }

  private static List<Column> held(List<Column> background, int[] variables, double[] values) {
    List<Column> columns = new ArrayList<>(background);
    int count = background.get(0).values().length;
    for (int v = 0; v < variables.length; v++) {
      columns.set(
          variables[v], columns.get(variables[v]).withValues(Vectors.filled(count, values[v])));
    }
    return columns;
  }

  private List<Column> background() {
    return rows(
        Indices.first(Draws.permutation(model.training().rowCount(), Draws.stream(0)), BACKGROUND));
  }

  private List<Column> rows(int[] rows) {
    return Rows.of(model.training()).rows(rows).columns();
  }

  /**
   * For variables j above k, the share of f's variance that is in terms with both. For rows x and
   * x', that is E[(f(x) − f(x with x'_j) − f(x with x'_k) + f(x with both))²] / 4 over var f.
   */
  public double[][] interactions() {
    int count = model.variableCount();
    double[][] shares = Matrices.of(count, j -> new double[j]);
    if (count < 2 || !model.kernel().interacting()) {
      return shares;
    }
    int draws = Math.max(200, Math.min(3000, 2 * CONTRASTS / (count * (count - 1))));
    UniformRandomProvider random = Draws.stream(0);
    List<Column> base = rows(random.ints(draws, 0, model.training().rowCount()).toArray());
    List<Column> other = rows(random.ints(draws, 0, model.training().rowCount()).toArray());
    double[] plain = mixed(base, other);
    double[][] single = Matrices.of(count, j -> mixed(base, other, j));
    double total =
        Arrays.stream(Matrices.split(plain, model.weights().length))
            .map(Vectors::centred)
            .mapToDouble(Vectors::sumOfSquares)
            .sum();
    workers.forEach(
        count,
        j -> {
          for (int k = 0; k < j && total > 0; k++) {
            double[] both = Vectors.plus(mixed(base, other, j, k), -1, single[k]);
            double[] contrast = Vectors.plus(Vectors.plus(plain, -1, single[j]), 1, both);
            shares[j][k] = Vectors.sumOfSquares(contrast) / (4 * total);
          }
        });
    return shares;
  }

  private double[] mixed(List<Column> base, List<Column> other, int... replaced) {
    List<Column> columns = new ArrayList<>(base);
    Arrays.stream(replaced).forEach(j -> columns.set(j, other.get(j)));
    return Matrices.flatten(
        model.shown(predictor.function(Rows.of(columns, base.get(0).values().length), workers)));
  }
}
