package ngk.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Background;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.PropensityTerm;
import ngk.internal.linalg.Cholesky;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.search.Findings;

/**
 * Protects the effects of covariates and forced columns from weak confounders. Shrinking many small
 * effects leaves their sum to any unpenalised term that shares their causes (Hahn, Murray and
 * Carvalho 2020). So each such term's own prediction from the other variables joins the model as a
 * feature with a wide prior. A term that they cannot predict adds nothing.
 */
final class Confounding {
  private static final int MOST_ROWS = 3000;

  /** The variances of a prediction that the evidence chooses among, over that of its errors. */
  private static final List<Double> VARIANCES = List.of(0.02, 0.08, 0.3, 1.2, 5.0, 20.0);

  /** A prediction's coefficient has this prior variance, over that of the whole response. */
  private static final double WIDE = 4;

  private Confounding() {}

  /** The final model's terms, with the predictions if there is a background to shrink. */
  static Covariance guarded(
      Covariance terms, Findings findings, Background background, Sample sample, Workers workers) {
    if (!background.any() || sample.design().length == 1) {
      return terms;
    }
    int[] selected = findings.variables();
    int[] forced = findings.problem().forced();
    int[] variables =
        Indices.join(
            Indices.where(selected.length, v -> Indices.find(forced, selected[v]) < 0),
            new int[] {Background.VARIABLE});
    boolean curved = findings.problem().settings().kernel().curved();
    int rows = Math.min(MOST_ROWS, sample.count());
    Inputs inputs = sample.inputs().range(0, rows);
    double[][] predictors =
        new PropensityTerm(variables, curved, new double[0][]).predictors(inputs);
    double[][] treatments =
        Matrices.of(
            sample.design().length - 1,
            t -> Vectors.centred(Arrays.copyOf(sample.design()[t + 1], rows)));
    double[][] coefficients = ridge(predictors, treatments, workers);
    if (coefficients.length == 0) {
      return terms;
    }
    List<Component> all = new ArrayList<>(terms.components());
    all.add(
        new PropensityTerm(variables, curved, coefficients)
            .times(WIDE * (1 + findings.sketch().signal())));
    return terms.with(all);
  }

  /**
   * The ridge coefficients of each target that is better predicted than not, with the penalty of
   * the highest marginal likelihood. It works on whichever is smaller of the two Gram matrices.
   */
  private static double[][] ridge(double[][] features, double[][] targets, Workers workers) {
    int rows = targets[0].length;
    boolean primal = features.length <= rows;
    double[][] gram =
        Products.gram(
            primal ? features : Matrices.transpose(features, features.length, rows), workers);
    double[][] sides = primal ? Products.dots(targets, features, workers) : targets;
    double trace = Vectors.sum(Matrices.rowSquares(features)) + Double.MIN_NORMAL;
    double[] squares = Matrices.rowSquares(targets);
    double[] least = Vectors.map(squares, sum -> rows * Math.log(sum));
    double[][] best = new double[targets.length][];
    boolean improving = true;
    for (int v = 0; v < VARIANCES.size() && improving; v++) {
      double penalty = trace / (rows * VARIANCES.get(v));
      Cholesky factor = Cholesky.of(withRidge(gram, penalty), workers);
      double logDeterminant = factor.logDeterminant() - gram.length * Math.log(penalty);
      improving = false;
      for (int t = 0; t < targets.length; t++) {
        double[] solved = factor.solve(sides[t]);
        double along = Vectors.dot(solved, sides[t]);
        double deviance =
            rows * Math.log(primal ? squares[t] - along : penalty * along) + logDeterminant;
        if (deviance < least[t]) {
          least[t] = deviance;
          best[t] = primal ? solved : Matrices.times(features, solved);
          improving = true;
        }
      }
    }
    return Arrays.stream(best).filter(Objects::nonNull).toArray(double[][]::new);
  }

  private static double[][] withRidge(double[][] gram, double penalty) {
    double[][] matrix = Matrices.of(gram.length, i -> gram[i].clone());
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] += penalty;
    }
    return matrix;
  }
}
