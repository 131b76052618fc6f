package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Ranks;
import ngk.internal.fit.posterior.StoredDetail;
import ngk.internal.model.family.Solver;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.local.Detail;
import ngk.internal.model.local.Embedding;
import ngk.internal.model.local.LocalScales;
import ngk.internal.model.local.LocalSearch;
import ngk.internal.model.local.ResidualRows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DefaultSelection;

/**
 * The {@link Detail} of a final fit, and what it does in the training rows. Arrays are predictors
 * by rows, and cover all rows.
 *
 * @param means the detail's posterior mean
 * @param heldOut its mean without one of the row's observations
 * @param variances its variance without that observation, over σ²; 0 in rows that it does not hold
 * @param rows the rows that it holds
 */
public record DetailFit(
    Detail detail,
    int[] rows,
    double[][] means,
    double[][] heldOut,
    double[][] variances,
    double[][] oneMinusLeverage) {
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

  private static final List<Double> STEP_LENGTHS = List.of(0.0, 0.4, 0.6, 0.8, 1.0, 1.25, 1.5);

  /** The main function starts with at most this scale as a variable of the detail. */
  private static final double FUNCTION_SCALE = 0.5;

  /** The detail is kept if its held-out gain exceeds this many standard errors. */
  private static final double SIGNIFICANT = 2;

  /**
   * Fits the detail, and returns it if it predicts held-out rows better than the main function
   * alone.
   */
  public static Optional<DetailFit> of(
      DefaultSelection selection, ModelRows rows, FinalMachine main, Workers workers) {
    Optional<Component> start =
        selection.detail().kernel().map(kernel -> inModel(kernel, selection.problem(), rows));
    if (start.isEmpty() || start.get().variables().length == 0) {
      return Optional.empty();
    }
    Machine machine = main.machine();
    double[][] function = machine.function();
    int predictors = function.length;
    Inputs reference =
        Embedding.reference(rows.reference().columns(), Matrices.columns(function, rows.kept()));
    int columns = rows.reference().columns().size();
    int[] ofFunction =
        Indices.where(columns + predictors, j -> j >= columns && !reference.column(j).isConstant());
    int width = reference.width(Indices.join(start.get().variables(), ofFunction)) + 2 * predictors;
    int[] some =
        Indices.union(
            RowSampler.fair(function[0].length, Math.min(MOST_ROWS, MOST_CELLS / width)),
            rows.kept());
    double[][] precisions = Matrices.of(predictors, k -> precisions(machine, k, some));
    ResidualRows residuals =
        new ResidualRows(
            Embedding.at(
                reference, machine.sample().inputs().rows(some), Matrices.columns(function, some)),
            Matrices.of(
                predictors,
                k -> Vectors.of(some.length, i -> machine.alpha(k)[some[i]] / precisions[k][i])),
            precisions);
    int[] candidates =
        Indices.join(
            Indices.range(0, rows.columns().variableCount()),
            rows.columns().background().columns());
    LocalScales scales =
        LocalSearch.from(
                LocalScales.refitted(residuals, start.get(), ofFunction, FUNCTION_SCALE, workers),
                residuals,
                candidates,
                workers)
            .scales();
    if (!scales.hasStructure()) {
      return Optional.empty();
    }
    Sample observations = selection.problem().forKernels(machine.sample());
    double[][] each =
        Matrices.weighted(
            residuals.precisions(),
            Vectors.of(some.length, i -> 1 / observations.repeats(some[i])));
    Detail.Fitted oneStep =
        Detail.of(new Embedding(reference, scales.kernel()), residuals, each, workers);
    double length =
        gains(residuals, oneStep.heldOut().means())
            ? stepLength(machine, some, oneStep.heldOut().means())
            : 0;
    if (length == 0) {
      return Optional.empty();
    }
    Detail.Fitted fitted = oneStep.times(length);
    double[][] means = fitted.detail().at(machine.sample().inputs(), function, workers);
    double[][] heldOut = Matrices.of(predictors, k -> means[k].clone());
    double[][] variances = Matrices.zeros(predictors, means[0].length);
    double[][] oneMinusLeverage = Matrices.of(predictors, k -> Vectors.filled(means[k].length, 1));
    for (int k = 0; k < predictors; k++) {
      Vectors.put(heldOut[k], some, fitted.heldOut().means()[k]);
      Vectors.put(variances[k], some, fitted.heldOut().variances()[k]);
      Vectors.put(
          oneMinusLeverage[k],
          some,
          Vectors.map(
              Vectors.times(each[k], fitted.heldOut().variances()[k]), ratio -> 1 / (1 + ratio)));
    }
    return Optional.of(
        new DetailFit(fitted.detail(), some, means, heldOut, variances, oneMinusLeverage));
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

  /**
   * A kernel of the search, on those of its variables that the model has, and by their positions in
   * it.
   */
  private static Component inModel(Component kernel, Problem problem, ModelRows rows) {
    IntUnaryOperator position = j -> Indices.find(rows.columns().positions(), problem.columns()[j]);
    return Covariance.of(List.of(kernel.keeping(j -> position.applyAsInt(j) >= 0)))
        .renumbered(position)
        .components()
        .get(0);
  }

  /** Whether the held-out means lower the weighted squared error significantly. */
  private static boolean gains(ResidualRows residuals, double[][] means) {
    double[] gains = new double[means[0].length];
    for (int k = 0; k < means.length; k++) {
      for (int i = 0; i < gains.length; i++) {
        gains[i] +=
            residuals.precisions()[k][i]
                * means[k][i]
                * (2 * residuals.values()[k][i] - means[k][i]);
      }
    }
    return Vectors.sum(gains)
        > SIGNIFICANT * Math.sqrt(Vectors.sumOfSquares(Vectors.centred(gains)));
  }

  /**
   * Under a link the detail is one step of Newton's method, which can be too long or too short.
   * This is the multiple of it that has the least held-out deviance.
   */
  private static double stepLength(Machine machine, int[] rows, double[][] heldOut) {
    if (machine.sample().family().solver() == Solver.LEAST_SQUARES) {
      return 1;
    }
    Sample sample = machine.sample().rows(rows);
    double[][] eta = Matrices.columns(machine.eta(), rows);
    return STEP_LENGTHS.stream()
        .min(
            Comparator.comparingDouble(
                length -> sample.deviance(Matrices.plus(eta, length, heldOut))))
        .orElseThrow();
  }

  /** The fit of the main function with this detail added. */
  public FinalMachine addedTo(FinalMachine main) {
    return new FinalMachine(
        main.machine().plus(means, heldOut, oneMinusLeverage),
        main.inducing(),
        Matrices.of(
            means.length, k -> Vectors.times(main.oneMinusLeverage()[k], oneMinusLeverage[k])),
        main.hyperparameterDf(),
        Optional.of(this));
  }

  /** What a model keeps of this detail, given the positions of its stored rows. */
  StoredDetail stored(int[] kept) {
    return new StoredDetail(
        detail, detail.embedding().function(means.length), Matrices.columns(heldOut, kept));
  }
}
