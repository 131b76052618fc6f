package ngk.internal.fit.posterior;

import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.parallel.Workers;

/**
 * The posterior distribution of the linear predictor η at any rows. Every prediction, interval,
 * effect, contrast, share of variance and draw reads a fit through this interface.
 *
 * <p>η is on the scale of the noise model's transform. Arrays are predictors by rows.
 */
public interface JointPosterior {
  /** A weighted sum of η over some rows, without their random effects. */
  record Sum(Rows rows, double[][] weights) {}

  /** The model's columns, stored rows, family and noise. */
  Model model();

  /** The threads of the call that reads this posterior. */
  Workers workers();

  /** The point estimate of η. */
  double[][] eta(Rows rows);

  /**
   * The given η of some rows, shifted so that the mean response at η equals the posterior mean of
   * the response.
   */
  double[][] averaged(Rows rows, double[][] eta);

  /**
   * The variance of each row's η, divided by σ².
   *
   * @param individual whether serial noise and the effects of unknown subjects count as uncertain
   */
  double[][] relativeVariances(Rows rows, boolean individual);

  /**
   * The precision of a new response in each row, given its weight, relative to an average training
   * row's precision.
   */
  double[] precisions(Rows rows, double[] weights);

  /**
   * The variance of a total that the likelihood identifies, such as a difference of log hazards or
   * of classes' log odds. It allows for how the likelihood couples rows and predictors.
   */
  double contrastVariance(List<Sum> sums);

  /** The covariance of two such totals. */
  double contrastCovariance(List<Sum> first, List<Sum> second);

  /**
   * The variance of the difference of η between each of some rows and its counterpart among as many
   * others, divided by σ².
   */
  double[][] differenceVariances(Rows first, Rows second);

  /** Joint draws of η: for each predictor, draws by rows. */
  List<double[][]> draws(Rows rows, int count, long seed);

  /** The features of the model's stored rows, which are kept once they have been computed. */
  Inputs storedInputs();

  /**
   * η in the model's stored rows, with their offsets and random effects. Callers must not change
   * it.
   */
  double[][] storedEta();

  /** The variance of each stored row's η, divided by σ². Callers must not change it. */
  double[][] storedVariances();

  /** The {@link #contrastVariance} of one sum over all the stored rows, which costs far less. */
  double storedSumVariance(double[][] weights);

  /** Some rows whose missing cells keep their fill when other columns change. */
  Rows filled(Rows rows);

  /**
   * Turns η at some rows into the predictor that users see, which under a transform is the
   * response's mean.
   */
  UnaryOperator<double[][]> reporting(Rows rows);

  /** The reported predictor, whose mean response equals the posterior mean of the response. */
  default double[][] reported(Rows rows) {
    return reporting(rows).apply(averaged(rows, eta(rows)));
  }
}
