package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * What each selected variable adds to a final fit, on a sample of rows: the predictor less its mean
 * over a few quantiles of that variable. Each vector holds all predictors end to end, centred and
 * times the roots of the rows' precisions, in units of the noise's standard deviation.
 *
 * @param rows the positions of the sampled rows among the problem's rows
 * @param residuals the working residuals of the sampled rows
 * @param backgroundShare the background's share of the predictor's variance
 */
public record Contributions(
    int[] rows, double[][] parts, double[] residuals, double backgroundShare) {
  private static final int QUANTILES = 3;

  /** The budget of multiplications, which sets the number of rows. */
  private static final double WORK = 1.5e8;

  public static Contributions of(FinalFit fit, Workers workers) {
    Model model = fit.model();
    Machine machine = fit.machine();
    int count = model.variableCount();
    Inputs inputs = machine.sample().inputs();
    List<Column> all =
        IntStream.range(0, model.training().columns().size()).mapToObj(inputs::column).toList();
    int size =
        (int)
            Vectors.clamp(
                WORK / (QUANTILES * Math.max(1.0, count) * Math.max(1, model.cost())), 100, 2000);
    // The sample must include a variable's rare values, or the variable would seem to add nothing.
    int[] rows = machine.sample().sampler(Indices.range(0, count)).sample(size);
    Rows some = Rows.of(all.stream().map(column -> column.rows(rows)).toList(), rows.length);
    Predictor predictor = fit.predictor();
    double[][] plain = predictor.function(some, workers);
    double unit = 1 / Math.sqrt(machine.dispersion());
    double[][] parts =
        workers
            .map(
                count,
                j -> {
                  double[] sorted = Vectors.sorted(model.variables().get(j).values());
                  double[][] part = plain;
                  for (int a = 0; a < QUANTILES; a++) {
                    Rows held =
                        some.holding(j, sorted[(2 * a + 1) * sorted.length / (2 * QUANTILES)]);
                    part = Matrices.plus(part, -1.0 / QUANTILES, predictor.function(held, workers));
                  }
                  double[][] contribution = part;
                  return Vectors.scaled(
                      Matrices.flatten(
                          Matrices.of(
                              contribution.length,
                              k ->
                                  Vectors.times(
                                      Vectors.centred(contribution[k]),
                                      Vectors.take(machine.rootPrecisions(k), rows)))),
                      unit);
                })
            .toArray(new double[0][]);
    return new Contributions(
        rows,
        parts,
        Vectors.scaled(
            Matrices.flatten(
                Matrices.of(plain.length, k -> Vectors.take(machine.residuals(k), rows))),
            unit),
        backgroundShare(predictor, some, plain, workers));
  }

  /** The background's part is what f loses when the background's columns are unknown. */
  private static double backgroundShare(
      Predictor predictor, Rows rows, double[][] function, Workers workers) {
    Model model = predictor.model();
    if (!model.background().any()) {
      return 0;
    }
    List<Column> columns = new ArrayList<>(rows.columns());
    double[] unknown = Vectors.filled(rows.count(), Double.NaN);
    Arrays.stream(model.background().columns())
        .forEach(j -> columns.set(j, columns.get(j).withValues(unknown)));
    Rows without = Rows.of(columns, rows.count());
    double ofBackground =
        centredSumOfSquares(Matrices.plus(function, -1, predictor.function(without, workers)));
    return ofBackground
        / (ofBackground + centredSumOfSquares(predictor.eta(without, workers)) + Double.MIN_NORMAL);
  }

  private static double centredSumOfSquares(double[][] eta) {
    return Arrays.stream(eta).map(Vectors::centred).mapToDouble(Vectors::sumOfSquares).sum();
  }

  /** For each variable, the variance of its part divided by the noise variance. */
  public double[] variances() {
    return Vectors.scaled(Matrices.rowSquares(parts), 1.0 / rows.length);
  }

  /** For each variable, about how much the deviance of n rows rises without its part. */
  public double[] importance(int n) {
    return Vectors.map(variances(), variance -> n * Math.log1p(variance));
  }
}
