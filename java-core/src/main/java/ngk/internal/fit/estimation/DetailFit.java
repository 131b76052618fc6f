package ngk.internal.fit.estimation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import ngk.internal.fit.posterior.StoredDetail;
import ngk.internal.model.family.Solver;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.local.Detail;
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
 * @param main the fit of the main function, with its coefficients adjusted for the detail
 * @param means the detail's posterior mean
 * @param heldOut its mean without one of the row's observations
 * @param variances its variance without that observation, over σ²; 0 in rows that it does not hold
 * @param rows the rows that it holds
 */
public record DetailFit(
    Machine main,
    Detail detail,
    int[] rows,
    double[][] means,
    double[][] heldOut,
    double[][] variances,
    double[][] oneMinusLeverage) {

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
    double[][] function = main.machine().function();
    DetailRows given = DetailRows.of(rows, main.machine(), function, start.get().variables());
    int[] candidates =
        Indices.join(
            Indices.range(0, rows.columns().variableCount()),
            rows.columns().background().columns());
    LocalScales scales =
        LocalSearch.from(
                LocalScales.refitted(
                    given.residuals(), start.get(), given.ofFunction(), FUNCTION_SCALE, workers),
                given.residuals(),
                candidates,
                workers)
            .scales();
    if (!scales.hasStructure()) {
      return Optional.empty();
    }
    Machine machine =
        DetailAdjustment.of(main.machine(), given, scales.kernel(), workers).orElse(main.machine());
    DetailRows adjusted = given.of(machine);
    Detail.Fitted oneStep = adjusted.fitted(scales.kernel(), workers);
    double length =
        gains(adjusted.residuals(), oneStep.heldOut().means())
            ? stepLength(machine, adjusted.rows(), oneStep.heldOut().means())
            : 0;
    return length == 0
        ? Optional.empty()
        : Optional.of(onAllRows(machine, function, adjusted, oneStep.times(length), workers));
  }

  private static DetailFit onAllRows(
      Machine machine,
      double[][] function,
      DetailRows rows,
      Detail.Fitted fitted,
      Workers workers) {
    int predictors = function.length;
    int[] some = rows.rows();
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
              Vectors.times(rows.each()[k], fitted.heldOut().variances()[k]),
              ratio -> 1 / (1 + ratio)));
    }
    return new DetailFit(
        machine, fitted.detail(), some, means, heldOut, variances, oneMinusLeverage);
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
  public FinalMachine addedTo(FinalMachine fit) {
    return new FinalMachine(
        main.plus(means, heldOut, oneMinusLeverage),
        fit.inducing(),
        Matrices.of(
            means.length, k -> Vectors.times(fit.oneMinusLeverage()[k], oneMinusLeverage[k])),
        fit.hyperparameterDf(),
        Optional.of(this));
  }

  /** What a model keeps of this detail, given the positions of its stored rows. */
  StoredDetail stored(int[] kept) {
    return new StoredDetail(
        detail, detail.embedding().function(means.length), Matrices.columns(heldOut, kept));
  }
}
