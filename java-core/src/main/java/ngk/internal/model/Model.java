package ngk.internal.model;

import java.util.List;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.inference.Design;
import ngk.internal.inference.Expansion;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Sample;
import ngk.internal.inference.Uncertainty;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * All that prediction needs.
 *
 * @param training the distinct training rows: the selected variables, then the covariates
 * @param covariance over the selected variables, numbered from 0
 * @param inducingRows none for an exact fit
 * @param weights those of the {@link Expansion}
 * @param fixedEffects the intercept, then the standardised covariate terms
 * @param sigma the noise's standard deviation; 1 for two classes
 */
public record Model(
    Family family,
    Kernel kernel,
    Dataset training,
    Covariance covariance,
    int[] inducingRows,
    double[] weights,
    double[] fixedEffects,
    double sigma,
    double residualDf) {
  public int variableCount() {
    return covariance.variables().length;
  }

  public List<Column> variables() {
    return training.columns().subList(0, variableCount());
  }

  Inputs inputs() {
    return Inputs.of(kernel, variables(), training.rowCount());
  }

  Expansion expansion() {
    Inputs inputs = inputs();
    return new Expansion(
        inducingRows.length == 0 ? inputs : inputs.rows(inducingRows), covariance, weights);
  }

  Uncertainty uncertainty(Workers workers) {
    Sample sample = Sample.of(family, kernel, training, variableCount());
    return new Uncertainty(Inducing.fit(sample, covariance, inducingRows, workers), workers);
  }

  public Design design() {
    return new Design(covariates(training.columns()), training.rowCount());
  }

  private List<Column> covariates(List<Column> columns) {
    return columns.subList(variableCount(), columns.size());
  }

  /** η for rows whose columns match those of {@link #training}. */
  public double[] predictor(List<Column> columns, int rows, Workers workers) {
    double[] fixed = Matrices.combine(design().at(covariates(columns), rows), fixedEffects, rows);
    return Vectors.plus(fixed, 1, expansion().at(inputs().at(columns, rows), workers));
  }

  /** The posterior standard deviation of η, given the hyperparameters. */
  public double[] standardErrors(List<Column> columns, int rows, Workers workers) {
    double[][] design = design().at(covariates(columns), rows);
    return deviations(uncertainty(workers).atEach(inputs().at(columns, rows), design));
  }

  double[] deviations(double[] variances) {
    return Vectors.of(variances.length, i -> sigma * Math.sqrt(variances[i]));
  }

  /** How many standard errors a two-sided interval reaches out: Student's t, or normal. */
  public double quantile(double level) {
    double tail = (1 - level) / 2;
    return family == Family.GAUSSIAN
        ? TDistribution.of(Math.max(residualDf, 1)).inverseSurvivalProbability(tail)
        : NormalDistribution.of(0, 1).inverseSurvivalProbability(tail);
  }
}
