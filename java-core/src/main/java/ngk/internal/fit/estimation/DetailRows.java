package ngk.internal.fit.estimation;

import java.util.Arrays;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.family.Solver;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.local.Detail;
import ngk.internal.model.local.Embedding;
import ngk.internal.model.local.ResidualRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The rows to which a detail is fitted.
 *
 * @param rows their positions among all rows
 * @param reference the variables of the detail in the model's stored rows
 * @param ofFunction the positions among those variables of the main function's predictors
 * @param residuals the working residuals of the main function
 * @param each the precision of one observation in each row
 */
record DetailRows(
    int[] rows, Inputs reference, int[] ofFunction, ResidualRows residuals, double[][] each) {
  /** The detail holds about this many numbers at most, which bounds the size of a saved model. */
  private static final int MOST_CELLS = 1_600_000;

  /** The detail holds at most this many rows, which bounds its time. */
  private static final int MOST_ROWS = 200_000;

  /**
   * The information is averaged within this many bins of η, and no bin has less than a slight
   * amount.
   */
  private static final int BINS = 40;

  private static final double SLIGHT = 1e-6;

  /** As many rows as a detail in these variables can afford. */
  static DetailRows of(ModelRows rows, Machine machine, double[][] function, int[] variables) {
    int predictors = function.length;
    Inputs reference =
        Embedding.reference(rows.reference().columns(), Matrices.columns(function, rows.kept()));
    int columns = rows.reference().columns().size();
    int[] ofFunction =
        Indices.where(columns + predictors, j -> j >= columns && !reference.column(j).isConstant());
    int width = reference.width(Indices.join(variables, ofFunction)) + 2 * predictors;
    int[] some =
        Indices.union(
            RowSampler.fair(function[0].length, Math.min(MOST_ROWS, MOST_CELLS / width)),
            rows.kept());
    double[][] precisions = Matrices.of(predictors, k -> precisions(machine, k, some));
    Inputs inputs =
        Embedding.at(
            reference, machine.sample().inputs().rows(some), Matrices.columns(function, some));
    Sample observations = rows.problem().forKernels(machine.sample());
    return new DetailRows(
        some,
        reference,
        ofFunction,
        new ResidualRows(inputs, residuals(machine, some, precisions), precisions),
        Matrices.weighted(
            precisions, Vectors.of(some.length, i -> 1 / observations.repeats(some[i]))));
  }

  /** These rows with the residuals of another fit of the main function. */
  DetailRows of(Machine machine) {
    double[][] precisions = residuals.precisions();
    return new DetailRows(
        rows,
        reference,
        ofFunction,
        new ResidualRows(residuals.inputs(), residuals(machine, rows, precisions), precisions),
        each);
  }

  Detail.Fitted fitted(Component kernel, Workers workers) {
    return Detail.of(new Embedding(reference, kernel), residuals, each, workers);
  }

  private static double[][] residuals(Machine machine, int[] rows, double[][] precisions) {
    return Matrices.of(
        precisions.length,
        k -> Vectors.of(rows.length, i -> machine.alpha(k)[rows[i]] / precisions[k][i]));
  }

  /**
   * The expected information in some rows. For ordered classes and survival times the observed one
   * depends on the response, and would give wild working residuals. So it is averaged over rows of
   * about the same η.
   */
  private static double[] precisions(Machine machine, int predictor, int[] rows) {
    double[] weights = Vectors.take(machine.sample().weights(), rows);
    if (machine.sample().family().solver() == Solver.LEAST_SQUARES) {
      return weights;
    }
    double[] observed =
        Vectors.map(Vectors.take(machine.rootPrecisions(predictor), rows), root -> root * root);
    double[] shares = Ranks.of(Vectors.take(machine.eta()[predictor], rows)).uniform();
    double[] expected = new double[rows.length];
    for (int[] bin :
        Ranks.members(Arrays.stream(shares).mapToInt(share -> (int) (share * BINS)).toArray())) {
      double[] ofBin = Vectors.take(weights, bin);
      Vectors.put(
          expected,
          bin,
          Vectors.scaled(
              ofBin, (Vectors.sum(Vectors.take(observed, bin)) + SLIGHT) / Vectors.sum(ofBin)));
    }
    return expected;
  }
}
